package draw

import (
	"context"
	"slices"

	"github.com/labelmerge/labelmerge/internal/inplace"
	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge/internal/plan"
	"github.com/labelmerge/labelmerge/merge/internal/record"
	"github.com/labelmerge/labelmerge/merge/internal/variables"
	"github.com/labelmerge/labelmerge/subst"
)

// A Trial lays labels out before their records get places, so that a bad record leaves no gap and uses up no number.
//
// It works ahead of the planner on all processors, and its results are the ones that are drawn, so a label is laid out once.
// What a counter shows depends on how many earlier records are bad. The trial guesses that none is, and starts again when one was.
type Trial struct {
	planner   *plan.Planner
	variables *variables.Set
	// composer is for the planner's goroutine, and helpers are for the others.
	composer *Composer
	helpers  []*Composer

	// Records join the newer list. The older one is given to the planner while the newer is laid out.
	older, newer waitingList
	// current is the index of the older list's record that is with the planner, or -1.
	current int
	// numbered is true once any record's labels have shown a counter.
	numbered bool

	rounds []*round
	// running is the round that is being laid out, or nil.
	running *round
	// reach limits the size of a round with counters, and streak counts the labels since a guess was wrong.
	reach, streak int
	// fellShort is true if one round did not serve all of the last list.
	fellShort bool
}

// A waitingList is a batch's worth of records, and the latest round that has labels of them.
type waitingList struct {
	records []Waiting
	cells   []subst.Value
	load    load
	round   *round
}

// Waiting is a record that has no place yet.
type Waiting struct {
	Request plan.Record
	Record  record.Record
	binding *Binding
	// Its labels are those of its list's round from first up to end.
	first, end int
}

// NewTrial returns a trial that works ahead of a planner. Abandon must be called when the job ends.
func (s *Stage) NewTrial(planner *plan.Planner) *Trial {
	t := &Trial{planner: planner, variables: s.Variables, composer: NewComposer(s.Design, s.Variables), current: -1, reach: labelsInBatch}
	for range s.workers() - 1 {
		t.helpers = append(t.helpers, NewComposer(s.Design, s.Variables))
	}
	return t
}

// Abandon stops the work in the background, which is on the newer records, and forgets its results.
func (t *Trial) Abandon() {
	if t.running != nil {
		t.running.stop()
	}
	t.running = nil
	t.newer.hold(nil)
}

// Add keeps a copy of a record, and tells whether it is time to call Advance.
func (t *Trial) Add(request plan.Record, r *record.Record, binding *Binding) (full bool) {
	list := &t.newer
	list.cells = append(list.cells, r.Cells...)
	w := inplace.Add(&list.records)
	w.Request, w.Record, w.binding = request, *r, binding
	w.Record.Cells = list.cells[len(list.cells)-len(r.Cells):]
	list.load.add(r)
	t.numbered = t.numbered || binding.Numbered
	return list.load.isFull(labelsInBatch)
}

// Advance starts on the newer records, and meanwhile gives the older ones in order to admit, which is to add each to the planner.
func (t *Trial) Advance(ctx context.Context, admit func(*Waiting) error) error {
	if err := t.finishRound(ctx); err != nil {
		return err
	}
	// Where guesses fail, one that reaches past all the older records would nearly always be thrown away.
	if !t.fellShort && len(t.newer.records) > 0 {
		t.startRound(ctx, &t.newer, 0, t.older.records)
	}
	var err error
	for t.current, t.fellShort = 0, false; t.current < len(t.older.records) && err == nil; t.current++ {
		err = admit(&t.older.records[t.current])
	}
	t.older.hold(nil)
	t.older, t.newer, t.current = t.newer, waitingList{records: t.older.records[:0], cells: t.older.cells[:0]}, -1
	return err
}

// Drain gives all the waiting records to admit.
func (t *Trial) Drain(ctx context.Context, admit func(*Waiting) error) error {
	if err := t.Advance(ctx, admit); err != nil {
		return err
	}
	return t.Advance(ctx, admit)
}

// Try returns the problems of a label of the record that is being admitted. They are valid until the next call.
func (t *Trial) Try(ctx context.Context, place *plan.Place) (layout.Problems, error) {
	tried := t.Result(place)
	if tried == nil && place.Copy == 0 {
		t.Abandon()
		t.startRound(ctx, &t.older, t.current, nil)
		if err := t.finishRound(ctx); err != nil {
			return nil, err
		}
		tried = t.Result(place)
	}
	if tried != nil {
		tried.round.used++
		t.streak++
		return tried.result.Problems, nil
	}
	// No round has the label, as happens to the late copies of a record with very many.
	w := &t.older.records[t.current]
	return t.composer.Compose(&Label{Record: w.Record, Place: *place, Binding: w.binding}).Problems, nil
}

// Result returns the label for a place if the trial has it, or else nil.
func (t *Trial) Result(place *plan.Place) *Tried {
	if t.current < 0 || t.older.round == nil || t.older.records[t.current].Request.ID != place.ID {
		return nil
	}
	w := &t.older.records[t.current]
	i := w.first
	if w.binding.Numbered {
		i += place.Copy
	}
	if i >= w.end || !t.variables.Agree(w.binding.Varying, &t.older.round.labels[i].label.Place, place) {
		return nil
	}
	return &t.older.round.labels[i]
}

// hold makes a round, which may be nil, the list's own in place of the last.
func (list *waitingList) hold(r *round) {
	if list.round != nil {
		list.round.holders.Add(-1)
	}
	if list.round = r; r != nil {
		r.holders.Add(1)
	}
}

func (t *Trial) finishRound(ctx context.Context) (err error) {
	if t.running != nil {
		err = t.running.finish(ctx, t.composer)
	}
	t.running = nil
	return err
}

// startRound starts on the labels that a list's records from first on would get if neither they nor those before them were bad.
func (t *Trial) startRound(ctx context.Context, list *waitingList, first int, before []Waiting) {
	// Where bad records are frequent, little is laid out at once, so that little is thrown away.
	if last := list.round; last != nil && last.used < len(last.labels) {
		t.reach, t.streak = min(max(t.streak/2, labelsInTurn), labelsInBatch), 0
	} else {
		t.reach = min(2*t.reach, labelsInBatch)
	}
	t.fellShort = t.fellShort || list.round != nil
	list.hold(nil)
	list.hold(t.emptyRound())
	r, records := list.round, list.records[first:]
	if t.numbered {
		t.chooseNumbered(r, records, before)
	} else {
		// Without counters a record's labels are all alike and no guess can be wrong, so one label of each record will do.
		for i := range records {
			records[i].first, records[i].end = i, i+1
			r.add(&records[i])
		}
	}
	t.running = r
	r.start(ctx, t.helpers)
}

// emptyRound reuses a round that nothing holds, or makes one.
func (t *Trial) emptyRound() *round {
	i := slices.IndexFunc(t.rounds, func(r *round) bool { return r.holders.Load() == 0 })
	if i < 0 {
		i, t.rounds = len(t.rounds), append(t.rounds, &round{labels: make([]Tried, 0, max(len(t.older.records), len(t.newer.records)))})
	}
	r := t.rounds[i]
	r.labels, r.used = r.labels[:0], 0
	return r
}

func (t *Trial) chooseNumbered(r *round, records, before []Waiting) {
	var chosen load
	var w *Waiting
	guess := t.planner.Guess(func(preview plan.Preview) {
		if w == nil {
			return
		}
		for place := range preview.Places {
			r.add(w).Place = place
			if chosen.add(&w.Record); !w.binding.Numbered || chosen.isFull(labelsInBatch) {
				break
			}
		}
	})
	for i := range before {
		guess(before[i].Request)
	}
	for i := range records {
		w = &records[i]
		if w.first = len(r.labels); w.first < t.reach && !chosen.isFull(labelsInBatch) {
			guess(w.Request)
		}
		w.end = len(r.labels)
	}
}
