package merge

import (
	"cmp"
	"context"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge/source"
	"github.com/labelmerge/labelmerge/subst"
)

// A label is one copy of a record, and its place.
type label struct {
	record
	// copy and index, the label's place in the job, count from 0; page counts from 1.
	copy, index int
	page, slot  int
}

// A tally counts what the planner has handed out, which is what the counters run on.
type tally struct{ labels, records, pages int }

// The planner decides, in one pass and one goroutine, which labels there are and where each goes.
type planner struct {
	*engine
	ctx context.Context
	tally
	placer placer

	reader *source.Reader
	// tablesRead and heldShare tell how far the job has come.
	tablesRead int
	heldShare  float64
	copiesEach int
	env        subst.Env
	// holding is true if all records must be read before the first is placed.
	holding bool
	held    holder
	// trial, if not nil, lays each record out before it gets a place, so that a bad one leaves no gap.
	trial *composer

	fileName  string
	lastBreak string
}

func newPlanner(ctx context.Context, e *engine, c *conveyor) *planner {
	p := &planner{engine: e, ctx: ctx, copiesEach: max(e.Copies, 1), heldShare: -1}
	p.env = subst.Env{Variables: e.variables.initial(), Locale: e.plan.Locale()}
	p.placer = placer{planner: p, conveyor: c}
	if slots := len(e.sheet.slots); len(e.Data) == 0 && e.Copies == 0 {
		p.copiesEach = (cmp.Or(e.Sheets, 1)-1)*slots + len(e.sheet.freeOnFirst)
	} else if e.Sheets > 0 {
		p.copiesEach = e.Sheets * slots
	}
	if e.SkipBad || e.Rejects != "" {
		p.trial = e.newComposer()
	}
	return p
}

func (p *planner) run() error {
	if p.copiesEach > maxCopies {
		return usagef("sheets", "that is %d labels of one record, and the limit is %d", p.copiesEach, maxCopies)
	}
	if len(p.Data) == 0 {
		t := &table{name: p.Design.File}
		if err := p.bind(t, p.Design.Dir); err != nil {
			return err
		}
		if err := p.consider(&record{table: t}, nil); err != nil {
			return err
		}
	}
	for i, data := range p.Data {
		if err := p.readTable(i+1, data); err != nil {
			return err
		}
		p.tablesRead++
	}
	p.reader = nil
	if err := p.placeHeld(); err != nil {
		return err
	}
	return p.placer.finish()
}

// consider selects a record that has just been read, and places or holds it.
func (p *planner) consider(r *record, warnings layout.Problems) error {
	p.report.Records++
	copies, err := p.copiesOf(r)
	if err == nil && copies == 0 {
		return p.ctx.Err()
	}
	p.report.Selected++
	r.copies = copies
	name := p.fileName
	if err == nil && (r.table.namesFiles || name == "") {
		name, err = p.files.nameFor(r.table.fileName, p.envOf(r))
	}
	var keys []byte
	if err == nil {
		keys, err = p.held.sortKeys(r, p.plan.Locale())
	}
	if err != nil {
		warnings = append(warnings, r.problemOf(err))
	}
	if len(warnings) > 0 {
		if p.ledger.judge(warnings) {
			return p.reject(r, warnings)
		}
		p.ledger.add(r.table.number, warnings...)
	}
	if p.holding = p.holding || keys != nil || p.Collate || r.table.namesFiles; p.holding {
		p.held.add(r, name, keys)
		return p.ctx.Err()
	}
	p.fileName = name
	_, err = p.place(r, 0, r.copies)
	return err
}

// considerBroken deals with a row that the reader could not split into its columns.
func (p *planner) considerBroken(t *table, fault *source.Error) error {
	if p.report.Records++; !p.selection.rows.holds(fault.Row) {
		return p.ctx.Err()
	}
	p.report.Selected++
	r := record{table: t, row: fault.Row}
	for _, cell := range fault.Cells {
		r.cells = append(r.cells, subst.String(cell))
	}
	return p.reject(&r, layout.Problems{t.readProblem(fault)})
}

func (p *planner) reject(r *record, problems layout.Problems) error {
	if p.SkipBad {
		p.ledger.list(r.table.number, problems)
	} else {
		p.ledger.add(r.table.number, problems...)
	}
	if p.Rejects != "" {
		p.rejects.add(r, problems)
	}
	return p.ctx.Err()
}

func (p *planner) envOf(r *record) *subst.Env {
	p.env.Cells = r.cells
	p.env.Variables[rowVariable] = whole(r.row)
	return &p.env
}

// place gives a place to a record's copies from first up to end, and tells whether the record was good.
func (p *planner) place(r *record, first, end int) (good bool, err error) {
	newSheet, breakValue := p.Group && !p.Collate, p.lastBreak
	if column := r.table.selector.breakOn; column >= 0 {
		breakValue = r.cells[column].String()
		newSheet = newSheet || breakValue != p.lastBreak
	}
	if first == 0 {
		r.ordinal = p.records
		if problems := p.try(r, end, newSheet); problems != nil {
			return false, p.reject(r, problems)
		}
		p.records++
	}
	if p.lastBreak = breakValue; newSheet {
		err = p.placer.endSheet()
	}
	for n := first; n < end && err == nil; n++ {
		err = p.placer.add(&label{record: *r, copy: n, index: p.labels})
		p.labels++
	}
	return true, err
}

// try lays out a record's next copies with the numbers they would get, and returns its problems if it is bad.
func (p *planner) try(r *record, copies int, newSheet bool) layout.Problems {
	if p.trial == nil {
		return nil
	}
	if len(r.table.varying) == 0 {
		copies = 1
	}
	for n := 0; n < copies && p.ctx.Err() == nil; n++ {
		l := label{record: *r, copy: n, index: p.labels + n, page: p.placer.pageAhead(n, newSheet)}
		if problems := p.trial.compose(&l).Problems; p.ledger.judge(problems) {
			return problems
		}
	}
	return nil
}

func (p *planner) placeHeld() error {
	files := p.held.sorted(p.selection.sort)
	total, done := 0, 0
	for _, h := range p.held.records {
		total += int(h.copies)
	}
	for _, records := range files {
		if err := p.placer.endSheet(); err != nil {
			return err
		}
		p.fileName = p.held.names[records[0].file]
		// A collated job goes round once for each copy, and any other once in all.
		for round := 0; len(records) > 0; round++ {
			remaining := records[:0]
			for _, h := range records {
				r, end := p.held.open(h), int(h.copies)
				if p.Collate {
					end = round + 1
				}
				p.heldShare, done = float64(done)/float64(total), done+end-round
				good, err := p.place(&r, round, end)
				if err != nil {
					return err
				}
				if h.ordinal = r.ordinal; good && end < r.copies {
					remaining = append(remaining, h)
				}
			}
			if records = remaining; p.Group {
				if err := p.placer.endSheet(); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// share tells how much of the job has been planned, or is negative if that is not known.
func (p *planner) share() float64 {
	switch {
	case p.holding:
		return p.heldShare
	case len(p.Data) == 0:
		return float64(p.labels) / float64(p.copiesEach)
	case p.reader == nil:
		return 1
	case p.reader.Progress() < 0:
		return -1
	}
	return (float64(p.tablesRead) + p.reader.Progress()) / float64(len(p.Data))
}
