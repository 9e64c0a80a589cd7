package merge

import (
	"cmp"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/labelmerge/labelmerge/layout"
)

const (
	maxListedErrors = 100_000
	maxListedOthers = 10_000
)

// A ledger collects the problems that one goroutine meets. The planner and the collector have
// one each, so that which problems are listed does not depend on which of them is ahead.
type ledger struct {
	strict bool
	// failed is shared, and set once nothing can be written. The workers then only go on checking.
	failed *atomic.Bool

	entries                  []entry
	listed                   map[entry]bool
	errors, others, unlisted int
	// bad has a bit for each row of each file, so that a record counts once however many copies fail.
	bad        map[[2]int]uint64
	badRecords int
}

// An entry's file is 0 for the template and the job, and from 1 for the data.
type entry struct {
	layout.Problem
	file int
}

func newLedger(strict bool, failed *atomic.Bool) ledger {
	return ledger{strict: strict, failed: failed, listed: map[entry]bool{}, bad: map[[2]int]uint64{}}
}

// judge applies Strict to problems, and tells whether any is an error. Any goroutine may call it.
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
	if file > 0 && problems.Failed() && problems[0].Line > 0 {
		word, bit := [2]int{file, problems[0].Line / 64}, uint64(1)<<(problems[0].Line%64)
		if l.bad[word]&bit != 0 {
			return
		}
		l.bad[word] |= bit
		l.badRecords++
	}
	for _, p := range problems {
		count, most := &l.others, maxListedOthers
		if p.Severity == layout.SeverityError {
			count, most = &l.errors, maxListedErrors
		}
		switch e := (entry{p, file}); {
		case l.listed[e]:
		case *count < most:
			*count++
			l.entries, l.listed[e] = append(l.entries, e), true
		default:
			l.unlisted++
		}
	}
}

// fillReport lists the problems of both ledgers by file and row.
func fillReport(report *Report, a, b *ledger) {
	entries := slices.Concat(a.entries, b.entries)
	slices.SortStableFunc(entries, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.file, b.file), cmp.Compare(a.Line, b.Line))
	})
	for _, e := range entries {
		report.Problems = append(report.Problems, e.Problem)
	}
	report.Unlisted, report.Bad = a.unlisted+b.unlisted, a.badRecords
	for word, rows := range b.bad {
		report.Bad += bits.OnesCount64(rows &^ a.bad[word])
	}
}
