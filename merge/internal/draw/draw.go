// Package draw lays out and renders planned labels in parallel workers, and gives the finished pages back in order.
package draw

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"runtime/debug"

	"golang.org/x/sync/errgroup"

	"github.com/labelmerge/labelmerge/internal/private"
	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge/internal/plan"
	"github.com/labelmerge/labelmerge/merge/internal/problemlog"
	"github.com/labelmerge/labelmerge/merge/internal/record"
	"github.com/labelmerge/labelmerge/merge/internal/sheet"
	"github.com/labelmerge/labelmerge/merge/internal/variables"
	"github.com/labelmerge/labelmerge/render"
)

// A Stage says what to draw, and where the results go. Log, Write and Progress are used from one goroutine.
type Stage struct {
	Design    *layout.Plan
	Variables *variables.Set
	Sheet     *sheet.Sheet
	Render    render.Options
	// Workers is 0 for one on each processor.
	Workers int

	// Log gets the labels' problems. Once it has failed, labels are only checked.
	Log *problemlog.Log
	// Write gets the pages that were drawn. It must not use what was rendered after it has returned.
	Write func(Pages) error
	// Progress may be nil.
	Progress func(labels int, share float64)
	// Watch, if not nil, sees each label that is laid out. The workers call it, in no fixed order.
	Watch func(l *Label, shrunk float64)
}

// Pages are some finished pages of one file.
type Pages struct {
	File          plan.File
	Count, Labels int
	Rendered      *render.Batch
	// Heights lists each page's height, if the stock is endless.
	Heights []float64
}

// Totals count all that was laid out, drawn or not.
type Totals struct{ Labels, Pages, Shortened int }

// Run calls feed, which is to add the labels to the queue, and returns when all are written or anything has failed.
func (s Stage) Run(ctx context.Context, feed func(context.Context, *Queue) error) (totals Totals, err error) {
	workers := s.workers()
	group, ctx := errgroup.WithContext(ctx)
	q := newQueue(ctx, workers+3)
	group.Go(recovering(func() error {
		defer close(q.inOrder)
		defer close(q.toWorkers)
		err := feed(ctx, q)
		if err == nil {
			q.send()
		}
		return err
	}))
	for range workers {
		group.Go(recovering(func() error { return s.work(ctx, q.toWorkers) }))
	}
	group.Go(recovering(func() error { return s.collect(ctx, q, &totals) }))
	err = group.Wait()
	return totals, err
}

func (s *Stage) workers() int { return cmp.Or(s.Workers, runtime.GOMAXPROCS(0)) }

// recovering turns a panic into an error, so that a damaged font or file cannot leave temporary files behind.
func recovering(step func() error) func() error {
	return func() (err error) {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("labelmerge has a fault; please report it with the template and the data: %v\n%s", cause, debug.Stack())
			}
		}()
		return step()
	}
}

func (s *Stage) work(ctx context.Context, batches <-chan *batch) error {
	composer, renderer := NewComposer(s.Design, s.Variables), render.NewRenderer(s.Render)
	for b := range batches {
		drawn, page := b.drawn && !s.Log.Failed(), 0
		for i := range composer.readingAhead(0, len(b.labels), func(i int) *Label { return &b.labels[i] }) {
			if err := ctx.Err(); err != nil {
				return err
			}
			l := &b.labels[i]
			composed := composer.Compose(l)
			if len(composed.Problems) > 0 {
				l.Record.Locate(composed.Problems, func(row record.Record, problems layout.Problems) {
					b.problems = append(b.problems, labelProblems{problems, row.Table.Number})
				})
			}
			if s.Watch != nil {
				s.Watch(l, Shrunk(composed))
			}
			if composed.Shortened {
				b.shortened++
			}
			if !drawn {
				continue
			}
			side := s.Sheet.Side(l.Place.Back)
			if l.Place.Side() != page {
				page = l.Place.Side()
				height := s.Sheet.PageHeight(composed.Height)
				if renderer.NewPageOfHeight(height); s.Render.Endless {
					b.result.Heights = append(b.result.Heights, height)
				}
				renderer.Draw(side.CropMarks, side.Correction)
			}
			renderer.Draw(composed.List, side.Slots[l.Place.Slot])
			renderer.Draw(side.Outline(composed.Height), side.Slots[l.Place.Slot])
		}
		for _, r := range b.rounds {
			r.holders.Add(-1)
		}
		if drawn {
			var err error
			if b.result.Rendered, err = renderer.Finish(); err != nil {
				return err
			}
		}
		b.finished <- struct{}{}
	}
	return nil
}

// collect writes the batches in the order they were planned.
func (s *Stage) collect(ctx context.Context, q *Queue, totals *Totals) error {
	for b := range q.inOrder {
		select {
		case <-b.finished:
		case <-ctx.Done():
			return ctx.Err()
		}
		for _, found := range b.problems {
			s.Log.Add(found.table, found.Problems...)
		}
		totals.Labels += b.result.Labels
		totals.Pages += b.result.Count
		totals.Shortened += b.shortened
		if b.result.Rendered != nil && !s.Log.Failed() {
			if err := s.Write(b.result); err != nil {
				return err
			}
			if memory := private.Of(b.result.Rendered).Releaser; memory != nil {
				memory.Release()
			}
		}
		if s.Progress != nil {
			s.Progress(totals.Labels, b.share)
		}
		q.free <- b
	}
	return nil
}

// Shrunk returns the least share of its size at which one of a label's texts was set, or 0 if none had to shrink.
func Shrunk(label *layout.Label) float64 { return private.Of(label).Shrunk }
