package draw

import (
	"context"
	"slices"

	"github.com/labelmerge/labelmerge/internal/inplace"
	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge/internal/plan"
	"github.com/labelmerge/labelmerge/merge/internal/record"
	"github.com/labelmerge/labelmerge/subst"
)

// A batch ends with the first page that fills it. Its size depends on the job alone,
// never on the number of workers, which is what keeps the output the same.
const (
	labelsInBatch = 240
	cellsInBatch  = 1 << 15
	bytesInBatch  = 1 << 18
)

// Small batches share a short job fairly among the workers. A long job's later ones have twice the labels, since each has costs of its own.
const smallBatches = 20

// A load measures a batch. It counts cells and bytes too, so that wide tables and long cells make smaller batches.
type load struct{ labels, cells, bytes int }

func (l *load) add(r *record.Record) {
	l.labels, l.cells = l.labels+1, l.cells+len(r.Cells)
	for i := range r.Cells {
		l.bytes += len(r.Cells[i].String())
	}
}

func (l *load) isFull(labels int) bool {
	return l.labels >= labels || l.cells >= cellsInBatch || l.bytes >= bytesInBatch
}

// A batch is whole pages of one file, on their way from the planner through a worker to the file.
type batch struct {
	result Pages
	labels []Label
	// cells holds the records' values, since the reader reuses its own.
	cells []subst.Value
	load  load
	// rounds are those of a trial in which the labels were laid out.
	rounds []*round
	// drawn is false for pages that are only checked.
	drawn bool
	share float64

	finished  chan struct{}
	shortened int
	problems  []labelProblems
}

type labelProblems struct {
	layout.Problems
	table int
}

// A Queue gathers labels into batches for the workers. There are only so many batches, so a slow disk holds the reader back.
type Queue struct {
	ctx                      context.Context
	free, toWorkers, inOrder chan *batch
	open                     *batch
	lastPage, sent           int
	// Share tells how much of the job has been planned, or is negative if that is not known.
	Share func() float64
}

func newQueue(ctx context.Context, depth int) *Queue {
	q := &Queue{
		ctx: ctx, free: make(chan *batch, depth), toWorkers: make(chan *batch, depth), inOrder: make(chan *batch, depth),
		Share: func() float64 { return -1 },
	}
	for range depth {
		q.free <- &batch{finished: make(chan struct{}, 1)}
	}
	return q
}

// Add takes the labels in the order of their pages. If drawn is false for a page's labels, they are only checked.
// tried is nil unless a trial has laid the label out.
func (q *Queue) Add(r *record.Record, binding *Binding, place *plan.Place, tried *Tried, drawn bool) error {
	if place.Side() != q.lastPage {
		if err := q.startPage(place, drawn); err != nil {
			return err
		}
	}
	b := q.open
	if b.load.add(r); !place.Again {
		b.result.Labels++
	}
	l := inplace.Add(&b.labels)
	l.Record.Table, l.Record.Row, l.Record.Members, l.Binding = r.Table, r.Row, r.Members, binding
	if l.Place = *place; tried != nil && b.keep(tried.round) {
		l.Tried = tried
	}
	// A tried label needs no cells, unless its record is combined: Watch cannot look those up in the data.
	if l.Tried == nil || r.Members != nil {
		b.cells = append(b.cells, r.Cells...)
		l.Record.Cells = b.cells[len(b.cells)-len(r.Cells):]
	}
	return nil
}

// keep stops a trial from reusing a round's memory until the batch is drawn. It returns false if the batch has as many as it may.
// That happens only where bad records are frequent, and the labels of any further round are then laid out again.
func (b *batch) keep(r *round) bool {
	const mostRounds = 4
	if slices.Contains(b.rounds, r) {
		return true
	}
	if len(b.rounds) == mostRounds {
		return false
	}
	b.rounds = append(b.rounds, r)
	r.holders.Add(1)
	return true
}

func (q *Queue) startPage(place *plan.Place, drawn bool) error {
	if b := q.open; b != nil {
		labels := labelsInBatch
		if q.sent >= smallBatches {
			labels *= 2
		}
		if b.load.isFull(labels) || b.result.File != place.File || b.drawn != drawn {
			q.send()
		}
	}
	if q.open == nil {
		select {
		case b := <-q.free:
			*b = batch{
				result: Pages{File: place.File}, drawn: drawn,
				labels: b.labels[:0], cells: b.cells[:0], rounds: b.rounds[:0], finished: b.finished,
			}
			q.open = b
		case <-q.ctx.Done():
			return q.ctx.Err()
		}
	}
	q.lastPage = place.Side()
	q.open.result.Count++
	return nil
}

// send never waits, since each channel has room for every batch.
func (q *Queue) send() {
	b := q.open
	if b == nil {
		return
	}
	b.share, q.open, q.sent = q.Share(), nil, q.sent+1
	q.inOrder <- b
	q.toWorkers <- b
}
