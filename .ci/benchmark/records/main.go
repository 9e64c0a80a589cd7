// Records writes a table of invented addresses. The same arguments always give the same records.
//
//	records [-japanese] COUNT OUT.csv|OUT.xlsx
package main

import (
	"encoding/csv"
	"errors"
	"flag"
	"io"
	"iter"
	"log"
	"os"
	"path/filepath"
	"strconv"
)

func main() {
	log.SetFlags(0)
	inJapanese := flag.Bool("japanese", false, "write the addresses in kanji")
	flag.Parse()
	count, err := strconv.Atoi(flag.Arg(0))
	if err != nil || flag.NArg() != 2 {
		log.Fatal("usage: records [-japanese] COUNT OUT.csv|OUT.xlsx")
	}
	invent := westernAddress
	if *inJapanese {
		invent = japaneseAddresses()
	}
	if err := save(flag.Arg(1), table(count, invent)); err != nil {
		log.Fatal(err)
	}
}

func save(path string, rows iter.Seq[[]string]) error {
	write := writeCSV
	if filepath.Ext(path) == ".xlsx" {
		write = writeWorkbook
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(write(file, rows), file.Close())
}

func writeCSV(w io.Writer, rows iter.Seq[[]string]) error {
	out := csv.NewWriter(w)
	out.UseCRLF = true
	for row := range rows {
		if err := out.Write(row); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
