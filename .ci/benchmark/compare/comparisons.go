package main

import (
	"fmt"
	"os"
	"os/exec"
	"strconv"
)

// output is the file that every job writes.
const output = "labels.pdf"

// A comparison is one row of the table.
type comparison struct {
	name       string
	subject    job
	rival      *job // nil if the subject stands alone
	growth     bool // the rival is the same job with fewer records, so the ratio is of cost, not of speed
	runsFactor int  // a very short job needs more runs for a steady median
}

// A job is one command, which prints one label a record.
type job struct {
	title   string
	data    dataset
	command []string
}

type dataset struct {
	records  int
	format   string
	japanese bool
}

func comparisons(scale float64) []comparison {
	sized := func(records int, format string) dataset {
		return dataset{records: max(1, int(float64(records)*scale)), format: format}
	}
	csv, xlsx, parcels := sized(100_000, "csv"), sized(100_000, "xlsx"), sized(10_000, "csv")
	sheet := dataset{records: 30, format: "csv"}
	kanji := dataset{records: csv.records, format: "csv", japanese: true}
	return []comparison{
		{name: "address", subject: labelmerge("address", csv), rival: baseline("address", csv)},
		{name: "xlsx", subject: labelmerge("address", xlsx), rival: baseline("address", csv)},
		{name: "shipping", subject: labelmerge("shipping", parcels), rival: baseline("shipping", parcels)},
		{name: "startup", subject: labelmerge("address", sheet), rival: baseline("address", sheet), runsFactor: 10},
		{name: "million", subject: labelmerge("address", sized(1_000_000, "csv")), rival: new(labelmerge("address", csv)), growth: true},
		{name: "million-xlsx", subject: labelmerge("address", sized(1_000_000, "xlsx")), rival: new(labelmerge("address", xlsx)), growth: true},
		{name: "cores", subject: labelmerge("address", csv).with("-j", "2"), rival: new(labelmerge("address", csv).with("-j", "1"))},
		{name: "japanese", subject: labelmerge("address", kanji).with("--locale", "ja")},
	}
}

func (c comparison) jobs() []job {
	if c.rival == nil {
		return []job{c.subject}
	}
	return []job{c.subject, *c.rival}
}

func labelmerge(design string, data dataset) job {
	return job{design + ", " + data.String(), data, []string{"./labelmerge", design + ".tpl", data.file(), "-q", "-o", output}}
}

func baseline(design string, data dataset) *job {
	return &job{"gofpdf, CSV", data, []string{"./baseline", design, data.file(), output}}
}

func (j job) with(flag, value string) job {
	j.title += fmt.Sprintf(", `%s %s`", flag, value)
	j.command = append(j.command, flag, value)
	return j
}

func (d dataset) file() string {
	if d.japanese {
		return fmt.Sprintf("japanese-%d.%s", d.records, d.format)
	}
	return fmt.Sprintf("records-%d.%s", d.records, d.format)
}

// create leaves the work to another process, because Linux counts this one's peak memory into that of every program it starts.
func (d dataset) create() error {
	if _, err := os.Stat(d.file()); err == nil {
		return nil
	}
	_, err := execute([]string{"./records", "-japanese=" + strconv.FormatBool(d.japanese), strconv.Itoa(d.records), d.file()})
	return err
}

func hasJapaneseFont() bool {
	fonts, err := exec.Command("fc-list", ":lang=ja", "family").Output()
	return err == nil && len(fonts) > 0
}
