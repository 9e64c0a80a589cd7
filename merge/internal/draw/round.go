package draw

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/labelmerge/labelmerge/internal/inplace"
	"github.com/labelmerge/labelmerge/internal/liststore"
	"github.com/labelmerge/labelmerge/internal/private"
	"github.com/labelmerge/labelmerge/layout"
)

// labelsInTurn is how many labels a goroutine takes at a time, and the least that a trial lays out in one round.
const labelsInTurn = 16

// A round is the labels that a trial lays out at one time.
type round struct {
	labels []Tried
	// lists has the display lists of each turn.
	lists []liststore.Store
	// taken counts the turns that have been begun.
	taken   atomic.Int64
	helpers *errgroup.Group

	// used counts the labels that have been asked for.
	used int
	// holders counts the batches and waiting lists that need the round's memory.
	holders atomic.Int32
}

// Tried is a label that a trial has laid out.
type Tried struct {
	label  Label
	result layout.Label
	round  *round
}

// add puts a label of a waiting record into the round.
func (r *round) add(w *Waiting) *Label {
	tried := inplace.Add(&r.labels)
	tried.label.Record, tried.label.Binding, tried.round = w.Record, w.binding, r
	return &tried.label
}

func (r *round) turns() int { return (len(r.labels) + labelsInTurn - 1) / labelsInTurn }

// start has the labels laid out in the background, by a goroutine for each composer.
func (r *round) start(ctx context.Context, composers []*Composer) {
	r.lists = append(r.lists, make([]liststore.Store, max(r.turns()-len(r.lists), 0))...)
	r.taken.Store(0)
	r.helpers = new(errgroup.Group)
	for _, composer := range composers[:min(len(composers), max(r.turns()-1, 0))] {
		r.helpers.Go(recovering(func() error { return r.work(ctx, composer) }))
	}
}

// finish takes a share of what is left, since waking another goroutine takes as long as several labels do, and waits for the rest.
func (r *round) finish(ctx context.Context, composer *Composer) error {
	return cmp.Or(r.work(ctx, composer), r.helpers.Wait())
}

// stop leaves the turns that have not been begun. Any failure is met again when the labels are next laid out.
func (r *round) stop() {
	r.taken.Store(int64(r.turns()))
	_ = r.helpers.Wait()
}

func (r *round) work(ctx context.Context, composer *Composer) error {
	for turn := int(r.taken.Add(1)) - 1; turn < r.turns() && ctx.Err() == nil; turn = int(r.taken.Add(1)) - 1 {
		r.layOut(turn, composer)
	}
	return ctx.Err()
}

func (r *round) layOut(turn int, composer *Composer) {
	lists, first := &r.lists[turn], turn*labelsInTurn
	lists.Reset()
	giveBack := private.Of(composer.layout).Borrow(lists.Lend())
	defer giveBack()
	for i := range composer.readingAhead(first, min(first+labelsInTurn, len(r.labels)), func(i int) *Label { return &r.labels[i].label }) {
		kept := &r.labels[i].result
		*kept = *composer.Compose(&r.labels[i].label)
		kept.List, kept.Back, kept.Problems = lists.Keep(kept.List), lists.Keep(kept.Back), slices.Clone(kept.Problems)
	}
}
