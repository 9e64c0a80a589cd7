// Package merge prints records as labels.
//
// [Run] reads each record, decides where its labels go, lays them out in parallel workers and
// streams the pages into a file. Every record comes out as a correct label, or the [Report] says
// which row, which field and why. A job that fails writes nothing and leaves earlier files as they were.
//
// Memory does not grow with the job, except that Sort, Collate, stack order and an Output that
// names a column must hold the records. The bytes written do not depend on the number of workers.
package merge

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge/source"
)

// Limits that catch a slip, such as a barcode in the quantity column, before it fills a disk.
const (
	maxCopiesInColumn = 100_000
	maxCopies         = 10_000_000
	maxWorkers        = 256
)

// A Job says what to print. Only Design and one of Output and Writer are needed.
// Fields that match a flag of the labelmerge command mean what that flag does.
type Job struct {
	Design *layout.Design
	// Data are read one after another. With none, the design is printed as one record.
	Data []Data
	// Read says how to read them. Its Wanted and Locale are filled in by Run.
	Read source.Options
	// Locale is a language tag that replaces the design's fixed one.
	Locale string
	// ImageRoot is a further folder that image paths in the data may reach.
	ImageRoot string
	// Define sets variables, or the first value of counters.
	Define map[string]string

	// Rows selects records by their row, as in "2-10,15" or "20-".
	Rows string
	// Where is a condition that records must meet.
	Where string
	// Sort lists columns, as in "ZIP,Name:desc".
	Sort string

	// Copies is the number of labels for each record, multiplied by its CopiesFrom column.
	// If it and Sheets are 0, it is 1; with no Data, one sheet is filled.
	Copies     int
	CopiesFrom string
	// Sheets, in place of Copies, fills that many sheets with each record.
	Sheets int
	// Collate prints 1, 2, 3, 1, 2, 3 in place of 1, 1, 2, 2, 3, 3.
	Collate bool
	// Group starts a sheet for each record's copies, or for each collated set.
	Group bool
	// BreakOn starts a sheet whenever that column changes.
	BreakOn string

	// First is the first free position on the first sheet, from 1, and Used lists others that are gone.
	First int
	Used  string
	// Order is "across" (the default), "down" or "stack".
	Order string
	// OffsetX and OffsetY move each page right and down, in points, after ScaleX and ScaleY
	// have stretched it from its top left corner. A scale of 0 means 1.
	OffsetX, OffsetY, ScaleX, ScaleY float64
	Outline, CropMarks, Reverse      bool

	// SkipBad prints the good records and leaves out the others, where by default nothing is written.
	SkipBad bool
	// Strict makes errors of warnings.
	Strict bool
	// Rejects names a CSV file for the bad records, which is written even if the job fails.
	Rejects string
	// State names a file that carries the counters from one job to the next.
	State string
	// Split, if not 0, is the most pages in one file.
	Split int
	// Pages selects the pages to write, as in "3-5".
	Pages string

	// Output is the file to write, a PNG if its name ends in ".png" and otherwise a PDF. It may hold fields.
	Output string
	// Writer, in place of Output, is given the PDF once all of it is ready.
	Writer io.Writer
	// DPI is the resolution of a PNG; 0 means 150.
	DPI float64

	// Workers is the number of goroutines that lay out pages; 0 means one for each processor.
	Workers int
	// Now is the date of the PDF and of ${@today}; the zero time means the present.
	Now time.Time
	// Progress, if not nil, is called from one goroutine at a time as pages are finished.
	// Its share runs from 0 to 1, and is negative if the size of the job is not known.
	Progress func(labels int, share float64)
}

// Data is one source of records: delimited text, XLSX or JSON.
type Data struct {
	// Name is the path of the file or, if Reader is not nil, only what messages call it.
	Name   string
	Reader io.Reader
}

// A UsageError is a field of a Job that can never be right, whatever the data.
type UsageError struct {
	// Flag is the name of the command's flag for that field, without hyphens in front.
	Flag    string
	Message string
}

func (e *UsageError) Error() string { return "--" + e.Flag + ": " + e.Message }

func usagef(flag, format string, args ...any) error {
	return &UsageError{flag, fmt.Sprintf(format, args...)}
}

// check finds the faults that need no file to be read.
func (j *Job) check() error {
	for _, count := range []struct {
		flag        string
		value, most int
	}{
		{"copies", j.Copies, maxCopies}, {"sheets", j.Sheets, maxCopies}, {"first", j.First, maxCopies},
		{"split", j.Split, maxCopies}, {"jobs", j.Workers, maxWorkers},
	} {
		if count.value < 0 || count.value > count.most {
			return usagef(count.flag, "%d is out of range; give a number from 1 to %d", count.value, count.most)
		}
	}
	for _, scale := range []float64{j.ScaleX, j.ScaleY} {
		if scale != 0 && !(scale >= 0.1 && scale <= 10) {
			return usagef("scale", "%g%% is out of range; give 10%% to 1000%%, where 100%% changes nothing", scale*100)
		}
	}
	switch {
	case j.Order != "" && j.Order != "across" && j.Order != "down" && j.Order != "stack":
		return usagef("order", "%q is not an order; use across, down or stack", j.Order)
	case j.Copies > 0 && j.Sheets > 0:
		return usagef("sheets", "it cannot be used with --copies; give one or the other")
	case j.DPI != 0 && !(j.DPI >= 10 && j.DPI <= 2400):
		return usagef("dpi", "%g is out of range; give 10 to 2400", j.DPI)
	case j.Writer != nil && j.Split > 0:
		return usagef("split", "it makes several files, so it needs a file name after -o")
	case j.State != "" && j.Pages != "":
		return usagef("pages", "with --state it would print new numbers, not the lost ones; leave --state out and give the earlier run's first number with -D NAME=NUMBER")
	}
	return nil
}

// ranges is a list such as 2-10,15,20-. The empty list holds every number.
type ranges []struct{ first, last int }

const openEnd = 1<<31 - 1

func parseRanges(flag, text string) (ranges, error) {
	if text == "" {
		return nil, nil
	}
	parts := strings.Split(strings.ReplaceAll(text, "–", "-"), ",")
	list := make(ranges, len(parts))
	for i, part := range parts {
		from, to, isRange := strings.Cut(part, "-")
		if !isRange {
			to = from
		}
		first, err := strconv.Atoi(strings.TrimSpace(from))
		last, lastErr := strconv.Atoi(strings.TrimSpace(to))
		if isRange && strings.TrimSpace(to) == "" {
			last, lastErr = openEnd, nil
		}
		if err != nil || lastErr != nil || first < 1 || last < first {
			return nil, usagef(flag, "cannot read %q; give numbers from 1 and rising ranges, as in 2-10,15,20-", strings.TrimSpace(part))
		}
		list[i].first, list[i].last = first, last
	}
	return list, nil
}

func (list ranges) holds(n int) bool {
	for _, r := range list {
		if r.first <= n && n <= r.last {
			return true
		}
	}
	return list == nil
}
