package merge

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge/internal/output"
)

// ErrNoRecords is returned when there is nothing to print, so that nothing was written.
var ErrNoRecords = errors.New("no records to print")

// A Report tells what a job did, or for a job that failed or was only checked, what it would have done.
type Report struct {
	// Status is "ok"; "partial" if bad records were skipped; "empty" if there was nothing to print; or "failed".
	Status string `json:"status"`
	// Records counts the rows read. Selected counts those left by Rows, Where and a quantity of 0,
	// and Bad those of them that could not be printed.
	Records  int `json:"records"`
	Selected int `json:"selected"`
	Bad      int `json:"bad"`
	Labels   int `json:"labels"`
	Pages    int `json:"pages"`
	// Shortened counts the labels whose text was cut off by overflow = "ellipsis" or "clip".
	Shortened int       `json:"shortened"`
	Files     []File    `json:"files"`
	Counters  []Counter `json:"counters"`
	// Problems are sorted by file and row. Unlisted counts those beyond 100,000 errors or 10,000 others.
	Problems layout.Problems `json:"problems"`
	Unlisted int             `json:"unlisted_problems"`
}

// Save writes the report as JSON. The file appears whole or not at all.
func (r Report) Save(path string) error {
	// Lists are written even when they are empty, so that scripts need no special case.
	r.Files, r.Counters = append([]File{}, r.Files...), append([]Counter{}, r.Counters...)
	r.Problems = append(layout.Problems{}, r.Problems...)
	var file bytes.Buffer
	encoder := json.NewEncoder(&file)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(r); err != nil {
		return err
	}
	if err := output.WriteFile(context.Background(), path, file.Bytes()); err != nil {
		return errorAt(path, output.Explain(err))
	}
	return nil
}

// A File is one that was written. Its Path is empty if it went to the job's Writer.
type File struct {
	Path   string `json:"path"`
	Labels int    `json:"labels"`
	Pages  int    `json:"pages"`
}

// A Counter gives the first number that a job used, and the first that it left unused.
type Counter struct {
	Name  string `json:"name"`
	First string `json:"first"`
	Next  string `json:"next"`
}

const (
	maxListedErrors = 100_000
	maxListedOthers = 10_000
)

// A ledger collects a job's problems from all its goroutines.
type ledger struct {
	strict bool
	// failed is set once nothing can be written, so that the workers need only go on checking.
	failed atomic.Bool

	mu                        sync.Mutex
	entries                   []entry
	errors, others            int
	unlisted, unlistedRecords int
}

// An entry's file is 0 for the template and the job, and from 1 for the data.
type entry struct {
	layout.Problem
	file int
}

// judge applies Strict to problems, and tells whether any is an error.
func (l *ledger) judge(problems layout.Problems) (bad bool) {
	for i := range problems {
		if l.strict && problems[i].Severity == layout.SeverityWarning {
			problems[i].Severity = layout.SeverityError
		}
	}
	return problems.Failed()
}

// add lists problems, of which any error fails the job.
func (l *ledger) add(file int, problems ...layout.Problem) {
	if l.judge(problems) {
		l.failed.Store(true)
	}
	l.list(file, problems)
}

// list is add for a record that is skipped, and so does not fail the job.
func (l *ledger) list(file int, problems layout.Problems) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for i, p := range problems {
		count, most := &l.others, maxListedOthers
		if p.Severity == layout.SeverityError {
			count, most = &l.errors, maxListedErrors
		}
		if *count < most {
			*count++
			l.entries = append(l.entries, entry{p, file})
			continue
		}
		l.unlisted++
		if p.Severity == layout.SeverityError && !problems[:i].Failed() {
			l.unlistedRecords++
		}
	}
}

// fill puts the problems into the report, each once however many copies of its record met it.
func (l *ledger) fill(report *Report) {
	slices.SortStableFunc(l.entries, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.file, b.file), cmp.Compare(a.Line, b.Line))
	})
	report.Unlisted, report.Bad = l.unlisted, l.unlistedRecords
	seen := map[entry]bool{}
	var previous, lastBad entry
	for _, e := range l.entries {
		if e.file != previous.file || e.Line != previous.Line {
			seen = map[entry]bool{}
		}
		if previous = e; seen[e] {
			continue
		}
		seen[e] = true
		report.Problems = append(report.Problems, e.Problem)
		if e.file > 0 && e.Line > 0 && e.Severity == layout.SeverityError && (e.file != lastBad.file || e.Line != lastBad.Line) {
			report.Bad++
			lastBad = e
		}
	}
}

func errorAt(file, message string) layout.Problem {
	return layout.Problem{Position: layout.Position{File: file}, Severity: layout.SeverityError, Message: message}
}
