package merge

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/internal/problem"
	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge/internal/draw"
	"github.com/labelmerge/labelmerge/merge/internal/hold"
	"github.com/labelmerge/labelmerge/merge/internal/input"
	"github.com/labelmerge/labelmerge/merge/internal/output"
	"github.com/labelmerge/labelmerge/merge/internal/plan"
	"github.com/labelmerge/labelmerge/merge/internal/problemlog"
	"github.com/labelmerge/labelmerge/merge/internal/record"
	"github.com/labelmerge/labelmerge/merge/internal/rejects"
	"github.com/labelmerge/labelmerge/merge/internal/sets"
	"github.com/labelmerge/labelmerge/subst"
)

// lookAhead is how many records with copies are read before any is drawn, so that a job that is far too large is refused at once.
const lookAhead = 10_000

// A feeder takes records from the input through selection and the plan to the workers, in one pass and one goroutine.
type feeder struct {
	job     *Job
	setup   *setup
	log     *problemlog.Log
	guard   *output.Guard
	writing bool

	ctx     context.Context
	queue   *draw.Queue
	planner *plan.Planner
	// tables are indexed by their numbers.
	tables []boundTable
	env    subst.Env
	// trial, if not nil, lays each record out before it gets a place, so that a bad one leaves no gap.
	trial   *draw.Trial
	rejects rejects.List

	// recordVariables lists the variables, such as @row, that change with each record and that the options read.
	recordVariables []int
	unique          sets.Index
	combiner        sets.Combiner

	// holdingAll is true if every record must be read before the first is planned.
	holdingAll bool
	held       hold.Store
	// current is the record that was planned last, and currentID its place in held, or -1 if it was never there.
	current   hold.Entry
	currentID int
	fileName  string
	// trialErr keeps a failure during a trial, since the planner's Accept cannot return one.
	trialErr error

	read, selected, duplicates, labels int
	// hidesPages is true if a label lies on a page that its PNG does not show.
	hidesPages bool
}

func newFeeder(job *Job, s *setup, stage *draw.Stage, log *problemlog.Log, guard *output.Guard, writing bool) *feeder {
	f := &feeder{job: job, setup: s, log: log, guard: guard, writing: writing, tables: make([]boundTable, len(job.Data)+1), currentID: -1}
	f.env = subst.Env{Variables: s.variables.Values(), Locale: s.design.Locale()}
	f.recordVariables = s.variables.OfRecord(slices.Concat(s.selection.Names(), s.namer.Names()))
	f.held.Compare = s.selection.Order()
	f.holdingAll = s.plan.Defers() || f.held.Compare != nil
	f.planner = plan.New(s.plan, f.put)
	if job.SkipBad || job.Rejects != "" {
		f.trial, f.planner.Accept = stage.NewTrial(f.planner), f.try
	}
	return f
}

func (f *feeder) close() {
	if f.trial != nil {
		f.trial.Abandon()
	}
	f.held.Close()
	f.combiner.Close()
	f.rejects.Close()
}

func (f *feeder) run(ctx context.Context, queue *draw.Queue) error {
	f.ctx, f.queue = ctx, queue
	if len(f.job.Data) == 0 {
		table := &record.Table{Name: f.job.Design.File}
		if err := f.bind(table, f.job.Design.Dir); err != nil {
			return err
		}
		if err := f.consider(record.Record{Table: table}, nil); err != nil {
			return err
		}
	}
	for i, data := range f.job.Data {
		// The trial is drained after each file, so that its bad rows are reported even if the next file ends the job.
		if err := cmp.Or(f.readTable(i+1, data), f.drain()); err != nil {
			return err
		}
	}
	if err := f.admitCombined(); err != nil {
		return err
	}
	// Once all is read the number of labels is known, which tells better than the files how far the job has come.
	queue.Share = func() float64 { return float64(f.planner.Next().Label) / float64(f.labels) }
	if err := f.planHeld(); err != nil {
		return err
	}
	return f.planner.Finish()
}

func (f *feeder) readTable(number int, data Data) error {
	options := f.job.Read
	options.Locale, options.Wanted = f.setup.design.Locale(), f.setup.names()
	reader, err := input.Open(f.ctx, input.Data(data), number, options, f.setup.selection.Rows, func(p layout.Problem) { f.log.Add(number, p) })
	if err != nil {
		return err
	}
	defer reader.Close()
	if len(reader.Table.Columns) == 0 {
		return nil
	}
	f.rejects.Tables = append(f.rejects.Tables, reader.Table)
	if err := f.bind(reader.Table, f.job.folderOf(data)); err != nil {
		return err
	}
	f.queue.Share = func() float64 {
		if share := reader.Progress(); share >= 0 {
			return (float64(number-1) + share) / float64(len(f.job.Data))
		}
		return -1
	}
	for {
		r, problems, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			// The pages planned so far are still checked, so that their problems are listed too.
			f.log.Add(number, problem.List(err)...)
			return f.ctx.Err()
		}
		if err := f.consider(r, problems); err != nil {
			return err
		}
	}
}

// planHeld plans all the records that are held, and lets them go unless the planner may still ask for them.
func (f *feeder) planHeld() error {
	err := f.held.Sort()
	for id := 0; id < f.held.Len() && err == nil; id++ {
		err = f.plan(id)
	}
	if err == nil {
		err = f.drain()
	}
	if !f.holdingAll {
		f.held.Close()
		f.currentID = -1
	}
	return err
}

// plan gives a held record, or with -1 the current one, to the planner. If there is a trial, the record first waits there.
func (f *feeder) plan(id int) error {
	if err := f.fetch(id); err != nil {
		return err
	}
	e := &f.current
	table := &f.tables[e.Table.Number]
	request := plan.Record{ID: id, Copies: e.Copies, File: e.File, Section: table.selector.Section(e.Record)}
	switch {
	case f.trial == nil:
		return cmp.Or(f.planner.Add(request), f.ctx.Err())
	case f.trial.Add(request, &e.Record, &table.binding):
		return f.trial.Advance(f.ctx, f.planTried)
	}
	return f.ctx.Err()
}

// drain plans the records that wait for their trial.
func (f *feeder) drain() error {
	if f.trial == nil {
		return nil
	}
	return f.trial.Drain(f.ctx, f.planTried)
}

// planTried plans a record that has waited for its trial. The trial will reuse its cells, so it must not stay the current record.
func (f *feeder) planTried(w *draw.Waiting) error {
	f.current.Record, f.currentID = w.Record, w.Request.ID
	err := cmp.Or(f.planner.Add(w.Request), f.trialErr, f.ctx.Err())
	f.currentID = -1
	return err
}

// fetch makes a record the current one.
func (f *feeder) fetch(id int) (err error) {
	if id == f.currentID {
		return nil
	}
	if f.current, err = f.held.Entry(id); err == nil && f.combiner.Len() > 0 {
		f.current.Record, err = f.combiner.Record(f.current.Row, f.env.Locale)
	}
	f.currentID = id
	return err
}

// try lays out a record's next labels with the numbers they would get, and rejects the record if any is bad.
func (f *feeder) try(preview plan.Preview) bool {
	for place := range preview.Places {
		var problems layout.Problems
		if f.trialErr = f.fetch(place.ID); f.trialErr == nil {
			problems, f.trialErr = f.trial.Try(f.ctx, &place)
		}
		if f.trialErr != nil {
			return false
		}
		if f.log.Judge(problems) {
			f.reject(f.current.Record, problems)
			return false
		}
		if !f.tables[f.current.Table.Number].binding.Numbered || f.ctx.Err() != nil {
			break
		}
	}
	return true
}

// put takes a place from the planner, and queues its label for the workers.
func (f *feeder) put(place *plan.Place) error {
	if err := f.fetch(place.ID); err != nil {
		return err
	}
	r := &f.current.Record
	table := &f.tables[r.Table.Number]
	var tried *draw.Tried
	if f.trial != nil {
		tried = f.trial.Result(place)
	}
	shown := !f.setup.format.OnePage || place.PageInFile == 1
	// A PNG is usually a preview of one page. If it is named after a record, the user expects that record in it.
	if isFirstOfRecord := !place.Again && place.Copy == 0; !shown && isFirstOfRecord && table.namesFiles {
		f.log.Add(r.Table.Number, problem.At(r.Position(), problem.Warning(code.LabelNotShown, "",
			"this label is in no file, since a PNG shows one page and earlier records fill %s; add ${@row} to the name, or add --split 1", place.File.Name)))
	}
	f.hidesPages = f.hidesPages || !shown
	return f.queue.Add(r, &table.binding, place, tried, f.writing && shown)
}
