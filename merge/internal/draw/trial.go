package draw

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/labelmerge/labelmerge/internal/inplace"
	"github.com/labelmerge/labelmerge/internal/liststore"
	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge/internal/plan"
	"github.com/labelmerge/labelmerge/merge/internal/record"
	"github.com/labelmerge/labelmerge/merge/internal/variables"
	"github.com/labelmerge/labelmerge/subst"
)

// labelsInTurn is how many labels a goroutine takes at a time, and the least that a trial lays out in one round.
const labelsInTurn = 16

// A Trial lays labels out before their records get places, so that a bad record leaves no gap and uses up no number.
//
// It works ahead of the planner on all processors, and its results are the ones that are drawn, so a label is laid out once.
// What a counter shows depends on how many earlier records are bad. The trial guesses that none is, and starts again when one was.
type Trial struct {
	planner   *plan.Planner
	variables *variables.Set
	composers []*Composer
	// spare lays out a label that the workers have not, such as a late copy of a record with very many.
	spare *Composer

	waiting []Waiting
	load    load
	cells   []subst.Value
	// numbered is true once any record's labels have shown a counter.
	numbered bool
	// current is the index of the waiting record that is with the planner, or -1.
	current int

	// ahead is the latest of rounds, and used counts its labels that have been asked for. reach limits the size of a round with counters.
	rounds      []*round
	ahead       *round
	used, reach int
}

// A round is the labels that a trial lays out at one time.
type round struct {
	labels []Tried
	// lists has the display lists of each turn.
	lists []liststore.Store
	// batches counts those that have labels of this round. Only the planner's goroutine uses it.
	batches int
}

// Waiting is a record that has no place yet.
type Waiting struct {
	Request plan.Record
	Record  record.Record
	binding *Binding
	// Its labels are those of the latest round from first up to end.
	first, end int
}

// Tried is a label that a trial has laid out.
type Tried struct {
	label  Label
	result layout.Label
	round  *round
}

// NewTrial returns a trial that works ahead of a planner.
func (s *Stage) NewTrial(planner *plan.Planner) *Trial {
	t := &Trial{planner: planner, variables: s.Variables, spare: NewComposer(s.Design, s.Variables), current: -1, ahead: &round{}, reach: labelsInBatch}
	for range s.workers() {
		t.composers = append(t.composers, NewComposer(s.Design, s.Variables))
	}
	return t
}

// Add keeps a copy of a record, and tells whether enough are waiting to be drained.
func (t *Trial) Add(request plan.Record, r *record.Record, binding *Binding) (full bool) {
	t.cells = append(t.cells, r.Cells...)
	w := inplace.Add(&t.waiting)
	w.Request, w.Record, w.binding = request, *r, binding
	w.Record.Cells = t.cells[len(t.cells)-len(r.Cells):]
	t.load.add(r)
	t.numbered = t.numbered || binding.Numbered
	return t.load.isFull(labelsInBatch)
}

// Drain gives the waiting records in order to admit, which is to add each to the planner.
func (t *Trial) Drain(admit func(*Waiting) error) (err error) {
	for t.current = 0; t.current < len(t.waiting) && err == nil; t.current++ {
		err = admit(&t.waiting[t.current])
	}
	t.waiting, t.cells, t.load, t.current = t.waiting[:0], t.cells[:0], load{}, -1
	return err
}

// Try returns the problems of a label of the record that is being admitted. They are valid until the next call.
func (t *Trial) Try(ctx context.Context, place *plan.Place) (layout.Problems, error) {
	tried := t.Result(place)
	if tried == nil && place.Copy == 0 {
		if err := t.workAhead(ctx); err != nil {
			return nil, err
		}
		tried = t.Result(place)
	}
	if tried != nil {
		t.used++
		return tried.result.Problems, nil
	}
	w := &t.waiting[t.current]
	return t.spare.Compose(&Label{Record: w.Record, Place: *place, Binding: w.binding}).Problems, nil
}

// Result returns the label for a place if the trial has it, or else nil.
func (t *Trial) Result(place *plan.Place) *Tried {
	if t.current < 0 || t.waiting[t.current].Request.ID != place.ID {
		return nil
	}
	w := &t.waiting[t.current]
	i := w.first
	if w.binding.Numbered {
		i += place.Copy
	}
	if i >= w.end || !t.variables.Agree(w.binding.Varying, &t.ahead.labels[i].label.Place, place) {
		return nil
	}
	return &t.ahead.labels[i]
}

// workAhead lays out the next labels, from the current record on.
func (t *Trial) workAhead(ctx context.Context) error {
	t.chooseLabels()
	r := t.ahead
	turns := (len(r.labels) + labelsInTurn - 1) / labelsInTurn
	r.lists = append(r.lists, make([]liststore.Store, max(turns-len(r.lists), 0))...)
	var taken atomic.Int64
	work := func(composer *Composer) func() error {
		return recovering(func() error {
			for turn := int(taken.Add(1)) - 1; turn < turns && ctx.Err() == nil; turn = int(taken.Add(1)) - 1 {
				r.layOut(turn, composer)
			}
			return ctx.Err()
		})
	}
	var others errgroup.Group
	for i := 1; i < min(len(t.composers), turns); i++ {
		others.Go(work(t.composers[i]))
	}
	// This goroutine works too, since waking another takes as long as several labels do.
	return cmp.Or(work(t.composers[0])(), others.Wait())
}

func (r *round) layOut(turn int, composer *Composer) {
	lists, first := &r.lists[turn], turn*labelsInTurn
	lists.Reset()
	for i := range composer.readingAhead(first, min(first+labelsInTurn, len(r.labels)), func(i int) *Label { return &r.labels[i].label }) {
		kept := &r.labels[i].result
		*kept = *composer.Compose(&r.labels[i].label)
		kept.List, kept.Back, kept.Problems = lists.Keep(kept.List), lists.Keep(kept.Back), slices.Clone(kept.Problems)
	}
}

// startRound empties a round that no batch needs, or makes one.
func (t *Trial) startRound() {
	i := slices.IndexFunc(t.rounds, func(r *round) bool { return r.batches == 0 })
	if i < 0 {
		i, t.rounds = len(t.rounds), append(t.rounds, &round{})
	}
	t.ahead, t.used = t.rounds[i], 0
	t.ahead.labels = t.ahead.labels[:0]
}

// add puts a label of a waiting record into the round.
func (r *round) add(w *Waiting) *Label {
	tried := inplace.Add(&r.labels)
	tried.label.Record, tried.label.Binding, tried.round = w.Record, w.binding, r
	return &tried.label
}

// chooseLabels starts a round with the labels that the waiting records would get if none were bad.
func (t *Trial) chooseLabels() {
	if t.numbered {
		t.chooseNumbered()
		return
	}
	// Without counters a record's labels are all alike and no guess can be wrong, so one label of each record will do.
	t.startRound()
	for i := t.current; i < len(t.waiting); i++ {
		w := &t.waiting[i]
		w.first, w.end = len(t.ahead.labels), len(t.ahead.labels)+1
		t.ahead.add(w)
	}
}

func (t *Trial) chooseNumbered() {
	// Where bad records are frequent, little is laid out at once, so that little is thrown away.
	if t.used < len(t.ahead.labels) {
		t.reach = max(t.used/2, labelsInTurn)
	} else {
		t.reach = min(2*t.reach, labelsInBatch)
	}
	t.startRound()
	var chosen load
	var w *Waiting
	guess := t.planner.Guess(func(preview plan.Preview) {
		for place := range preview.Places {
			t.ahead.add(w).Place = place
			if chosen.add(&w.Record); !w.binding.Numbered || chosen.isFull(labelsInBatch) {
				break
			}
		}
	})
	for i := t.current; i < len(t.waiting); i++ {
		w = &t.waiting[i]
		if w.first = len(t.ahead.labels); w.first < t.reach && !chosen.isFull(labelsInBatch) {
			guess(w.Request)
		}
		w.end = len(t.ahead.labels)
	}
}
