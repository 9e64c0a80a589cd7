package merge

import (
	"cmp"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/internal/problem"
	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge/internal/hold"
	"github.com/labelmerge/labelmerge/merge/internal/record"
	"github.com/labelmerge/labelmerge/subst"
)

// consider selects a row that has just been read, and passes it on or keeps it to be combined.
func (f *feeder) consider(r record.Record, problems layout.Problems) error {
	f.read++
	table := &f.tables[r.Table.Number]
	if problems.Failed() { // The row's cells are not in their columns, so only its number can select it.
		if f.setup.selection.Rows.Holds(r.Row) {
			f.selected++
			f.reject(r, problems)
			f.combiner.LeaveOut(r, table.selector.Combine)
		}
		return f.ctx.Err()
	}
	selected, err := table.selector.Selects(r, f.envOf(&r))
	copies := 1
	if selected && table.selector.Combine == nil {
		copies, err = table.selector.Copies(r, &f.env, f.setup.copiesEach)
	}
	if err == nil && (!selected || copies == 0) {
		return f.ctx.Err()
	}
	if selected && table.selector.Unique != nil {
		set, keyErr := f.unique.Find(r, table.selector.Unique, f.read)
		if err = cmp.Or(err, keyErr); keyErr == nil && set != f.read {
			f.duplicates++
			return f.ctx.Err()
		}
	}
	if f.selected++; !f.passes(r, problems, err) {
		f.combiner.LeaveOut(r, table.selector.Combine)
		return f.ctx.Err()
	}
	if table.selector.Combine == nil {
		return f.admit(r, r, copies)
	}
	badKey, err := f.combiner.Add(r, table.selector.Combine)
	f.passes(r, nil, badKey)
	return cmp.Or(err, f.ctx.Err())
}

// admitCombined passes on each set as one record, now that all its rows are known.
func (f *feeder) admitCombined() error {
	f.combiner.Seal()
	names := f.setup.names()
	for set := range f.combiner.Len() {
		r, err := f.combiner.Record(set, f.env.Locale)
		if err != nil {
			return err
		}
		selector := f.tables[r.Table.Number].selector
		copies, err := selector.Copies(r, f.envOf(&r), f.setup.copiesEach)
		err = cmp.Or(f.combiner.CheckWhole(r, selector.Combine, names), err)
		if !f.passes(r, nil, err) || copies == 0 {
			continue
		}
		// The combiner has the cells, so only the number of the set need be held.
		if err := f.admit(r, record.Record{Table: r.Table, Row: set}, copies); err != nil {
			return err
		}
	}
	return nil
}

// admit works out a selected record's file name and sort key, and plans it at once if it can. Otherwise it holds toHold, which stands for the record.
func (f *feeder) admit(r, toHold record.Record, copies int) (err error) {
	table := &f.tables[r.Table.Number]
	if table.namesFiles || f.fileName == "" {
		if f.fileName, err = f.setup.namer.Name(table.fileName, &f.env); err != nil {
			err = r.Problem(code.FileName, err)
		}
	}
	var key []byte
	if err == nil {
		key, err = table.selector.SortKey(r)
	}
	if !f.passes(r, nil, err) {
		return f.ctx.Err()
	}
	if f.labels += copies; f.labels > f.job.labelLimit() {
		return problem.Error(code.TooManyLabels, r.Table.Name, "by row %d the job asks for %d labels, and the limit is %d; check the quantities, or print it in parts with --rows",
			r.Row, f.labels, f.job.labelLimit())
	}
	f.holdingAll = f.holdingAll || table.namesFiles
	if needsNoHolding := !f.holdingAll && copies == 1 && f.held.Len() == 0; needsNoHolding {
		f.current, f.currentID = hold.Entry{Record: r, Copies: copies, File: f.fileName}, -1
		return f.plan(-1)
	}
	if err = f.held.Add(hold.Entry{Record: toHold, Copies: copies, File: f.fileName}, key); err != nil || f.holdingAll || f.held.Len() < lookAhead {
		return cmp.Or(err, f.ctx.Err())
	}
	return f.planHeld()
}

// envOf returns the environment in which --where, --copies-from and the output's name are evaluated for a record.
func (f *feeder) envOf(r *record.Record) *subst.Env {
	f.env.Cells = r.Cells
	f.setup.variables.Update(f.env.Variables, f.recordVariables, r, nil)
	return &f.env
}

// passes logs a record's problems and its error, if it has any, and rejects it if they make it bad.
func (f *feeder) passes(r record.Record, problems layout.Problems, err error) bool {
	if err != nil {
		problems = append(problems, problem.List(err)...)
	}
	if len(problems) == 0 {
		return true
	}
	if f.log.Judge(problems) {
		f.reject(r, problems)
		return false
	}
	f.log.Add(r.Table.Number, problems...)
	return true
}

func (f *feeder) reject(r record.Record, problems layout.Problems) {
	r.Locate(problems, func(row record.Record, problems layout.Problems) {
		if f.job.SkipBad {
			f.log.List(row.Table.Number, problems)
		} else {
			f.log.Add(row.Table.Number, problems...)
		}
		if f.job.Rejects != "" {
			f.rejects.Add(row, problems)
		}
	})
}
