package merge

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/render"
	"github.com/labelmerge/labelmerge/subst"
)

// A batch ends with the first page that fills it. Its size depends on the job alone,
// never on the number of workers, which is what keeps the output the same.
const (
	labelsInBatch = 480
	cellsInBatch  = 1 << 15
)

// A batch is whole pages of one file, on their way from the planner through a worker to the file.
type batch struct {
	file   fileID
	labels []label
	// cells holds the records' values, since the reader reuses its own.
	cells []subst.Value
	pages int
	// draw is false for pages that are only checked.
	draw  bool
	share float64

	finished  chan struct{}
	rendered  *render.Batch
	shortened int
	problems  []labelProblems
}

type labelProblems struct {
	layout.Problems
	file int
}

// A conveyor carries batches. There are only so many, so a slow disk holds the reader back.
type conveyor struct {
	free, toWorkers, inOrder chan *batch
}

func (c *conveyor) take(ctx context.Context) (*batch, error) {
	select {
	case b := <-c.free:
		*b = batch{labels: b.labels[:0], cells: b.cells[:0], finished: b.finished}
		return b, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// send never waits, since each channel has room for every batch.
func (c *conveyor) send(b *batch) {
	c.inOrder <- b
	c.toWorkers <- b
}

func (e *engine) runPipeline(ctx context.Context) (tally, error) {
	workers := cmp.Or(e.Workers, runtime.GOMAXPROCS(0))
	depth := 2*workers + 2
	c := &conveyor{make(chan *batch, depth), make(chan *batch, depth), make(chan *batch, depth)}
	for range depth {
		c.free <- &batch{finished: make(chan struct{}, 1)}
	}

	group, ctx := errgroup.WithContext(ctx)
	planner := newPlanner(ctx, e, c)
	group.Go(guarded(func() error {
		defer close(c.inOrder)
		defer close(c.toWorkers)
		return planner.run()
	}))
	for range workers {
		group.Go(guarded(func() error { return e.work(ctx, c.toWorkers) }))
	}
	group.Go(guarded(func() error { return e.collect(ctx, c) }))
	err := group.Wait()
	return planner.tally, err
}

// guarded turns a panic into an error, so that a damaged font or file cannot leave temporary files behind.
func guarded(stage func() error) func() error {
	return func() (err error) {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("labelmerge has a fault; please report it with the template and the data: %v\n%s", cause, debug.Stack())
			}
		}()
		return stage()
	}
}

func (e *engine) work(ctx context.Context, batches <-chan *batch) error {
	composer, renderer := e.newComposer(), render.NewRenderer(e.files.options)
	for b := range batches {
		draw, page := b.draw && !e.ledger.failed.Load(), 0
		for i := range b.labels {
			if err := ctx.Err(); err != nil {
				return err
			}
			l := &b.labels[i]
			composed := composer.compose(l)
			if len(composed.Problems) > 0 {
				b.problems = append(b.problems, labelProblems{slices.Clone(composed.Problems), l.table.number})
			}
			if composed.Shortened {
				b.shortened++
			}
			if !draw {
				continue
			}
			if l.page != page {
				page = l.page
				renderer.NewPage()
				renderer.Draw(e.sheet.cropMarks, e.sheet.toPaper)
			}
			renderer.Draw(composed.List, e.sheet.slots[l.slot])
			renderer.Draw(e.sheet.outline, e.sheet.slots[l.slot])
		}
		if draw {
			var err error
			if b.rendered, err = renderer.Finish(); err != nil {
				return err
			}
		}
		b.finished <- struct{}{}
	}
	return nil
}

// collect writes the batches in the order they were planned.
func (e *engine) collect(ctx context.Context, c *conveyor) error {
	for b := range c.inOrder {
		select {
		case <-b.finished:
		case <-ctx.Done():
			return ctx.Err()
		}
		for _, found := range b.problems {
			e.labelLedger.add(found.file, found.Problems...)
		}
		e.report.Labels += len(b.labels)
		e.report.Pages += b.pages
		e.report.Shortened += b.shortened
		if b.rendered != nil && !e.ledger.failed.Load() {
			if err := e.files.append(b); err != nil {
				return err
			}
		}
		if e.Progress != nil {
			e.Progress(e.report.Labels, b.share)
		}
		c.free <- b
	}
	return nil
}

// A composer lays out planned labels, for one goroutine.
type composer struct {
	*layout.Composer
	variables *variables
	values    []subst.Value
}

func (e *engine) newComposer() *composer {
	return &composer{Composer: e.plan.NewComposer(), variables: &e.variables, values: e.variables.initial()}
}

func (c *composer) compose(l *label) layout.Label {
	c.variables.update(c.values, l)
	composed := c.Compose(l.table.binding, l.cells, c.values)
	for i := range composed.Problems {
		composed.Problems[i].Position = l.position()
	}
	return composed
}
