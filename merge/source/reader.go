// Package source reads records from delimited text.
package source

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"

	"github.com/labelmerge/labelmerge/subst"
)

// A Reader yields the records of one file. It is not safe for concurrent use.
type Reader struct {
	csv     *csv.Reader
	columns []string
	first   []string
	row     int
	format  Format
}

// Open reads enough of r to know its columns.
func Open(r io.Reader, opts Options) (*Reader, error) {
	reader := &Reader{csv: csv.NewReader(r)}
	reader.csv.FieldsPerRecord, reader.csv.LazyQuotes = -1, true
	if opts.Delimiter != 0 {
		reader.csv.Comma = opts.Delimiter
	}
	reader.format = Format{Kind: "delimited", Encoding: "UTF-8", Separator: string(reader.csv.Comma)}
	first, err := reader.csv.Read()
	if errors.Is(err, io.EOF) {
		return nil, &Error{Message: "the file is empty"}
	} else if err != nil {
		return nil, &Error{Row: 1, Message: err.Error()}
	}
	first[0] = strings.TrimPrefix(first[0], "\ufeff")
	if opts.HeaderRow == NoHeader {
		reader.columns, reader.first = make([]string, len(first)), first
	} else {
		reader.columns, reader.row, reader.format.HeaderRow = first, 1, 1
	}
	return reader, nil
}

// Columns returns the columns' names.
func (r *Reader) Columns() []string { return r.columns }

// Notations returns what each column has shown of how it writes numbers and dates.
func (r *Reader) Notations() []subst.Notation { return make([]subst.Notation, len(r.columns)) }

// Read fills cells with the next record and returns its row.
func (r *Reader) Read(cells []subst.Value) (row int, err error) {
	texts := r.first
	if r.first = nil; texts == nil {
		if texts, err = r.csv.Read(); err != nil {
			return 0, err
		}
	}
	r.row++
	if len(texts) > len(cells) {
		return r.row, &Error{Row: r.row, Message: "more values than columns", RowOnly: true, Cells: texts}
	}
	clear(cells)
	for i, text := range texts {
		cells[i] = subst.String(strings.TrimSpace(text))
	}
	return r.row, nil
}

// Notices returns what has been noticed since the last call.
func (r *Reader) Notices() []Notice { return nil }

// Format tells how the data is being read.
func (r *Reader) Format() Format { return r.format }

// Progress returns the share of the data read, or -1 if its size is unknown.
func (r *Reader) Progress() float64 { return -1 }

// Close releases what the Reader holds.
func (r *Reader) Close() error { return nil }
