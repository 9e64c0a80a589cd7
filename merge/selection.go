package merge

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/subst"
)

// A selection is the job's options that say which records are printed, how often and in what order.
type selection struct {
	rows                ranges
	where               *subst.Text
	sort                []sortColumn
	copiesFrom, breakOn string
}

type sortColumn struct {
	name       string
	descending bool
}

// A selector is a selection matched to one table. A column that is not asked for is -1.
type selector struct {
	where               *subst.Bound
	sort                []int
	copiesFrom, breakOn int
}

func newSelection(job *Job) (s selection, err error) {
	s.copiesFrom, s.breakOn = job.CopiesFrom, job.BreakOn
	if s.rows, err = parseRanges("rows", job.Rows); err != nil {
		return s, err
	}
	if job.Where != "" {
		if s.where, err = subst.ParseCondition(job.Where); err != nil {
			return s, usagef("where", "%v", err)
		}
	}
	for name := range strings.SplitSeq(job.Sort, ",") {
		column := sortColumn{name: strings.TrimSpace(name)}
		if i := strings.LastIndexByte(column.name, ':'); i >= 0 {
			if direction := strings.ToLower(strings.TrimSpace(column.name[i+1:])); direction == "asc" || direction == "desc" {
				column = sortColumn{column.name[:i], direction == "desc"}
			}
		}
		if column.name != "" {
			s.sort = append(s.sort, column)
		}
	}
	return s, nil
}

func (s *selection) names() []string {
	names := []string{s.copiesFrom, s.breakOn}
	for _, column := range s.sort {
		names = append(names, column.name)
	}
	if s.where != nil {
		names = append(names, s.where.Names(nil)...)
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

func (s *selection) bind(scope *subst.Scope) (bound selector, err error) {
	column := func(flag, name string) int {
		if name == "" {
			return -1
		}
		index, missing := scope.Column(name)
		if missing != nil && err == nil {
			err = fmt.Errorf("--%s: %w", flag, missing)
		}
		return index
	}
	if s.where != nil {
		if bound.where, err = s.where.Bind(scope); err != nil {
			return bound, fmt.Errorf("--where: %w", err)
		}
	}
	bound.copiesFrom, bound.breakOn = column("copies-from", s.copiesFrom), column("break-on", s.breakOn)
	for _, key := range s.sort {
		bound.sort = append(bound.sort, column("sort", key.name))
	}
	return bound, err
}

// copiesOf returns the number of labels that a record is to get: 0 if it is not selected.
func (p *planner) copiesOf(r *record) (int, error) {
	s := &r.table.selector
	if !p.selection.rows.holds(r.row) && r.table.number > 0 {
		return 0, nil
	}
	if s.where != nil {
		if holds, err := s.where.Holds(p.envOf(r)); err != nil || !holds {
			return 0, err
		}
	}
	if s.copiesFrom < 0 {
		return p.copiesEach, nil
	}
	cell, name := r.cells[s.copiesFrom], r.table.columns[s.copiesFrom]
	if cell.Empty() {
		return 0, &subst.Error{Field: name, Message: "the quantity is empty; write how many labels to print, or 0 for none"}
	}
	quantity, err := cell.AsNumber(r.table.notation(s.copiesFrom), p.plan.Locale())
	switch {
	case err != nil:
		return 0, &subst.Error{Field: name, Message: err.Error()}
	case quantity < 0 || quantity != math.Trunc(quantity):
		return 0, &subst.Error{Field: name, Message: fmt.Sprintf("the quantity is %s; it must be a whole number, or 0 for no label", cell)}
	case quantity > maxCopiesInColumn || quantity*float64(p.copiesEach) > maxCopies:
		return 0, &subst.Error{Field: name, Message: fmt.Sprintf(
			"the quantity is %s, and the limit for one record is %d; is this the right column?", cell, min(maxCopiesInColumn, maxCopies/p.copiesEach))}
	}
	return int(quantity) * p.copiesEach, nil
}

func (t *table) notation(column int) (notation subst.Notation) {
	if column < len(t.notations) {
		notation = t.notations[column]
	}
	return notation
}

// problemOf turns an error about one of a record's values into its problem.
func (r *record) problemOf(err error) layout.Problem {
	fault, _ := errors.AsType[*subst.Error](err)
	fault = cmp.Or(fault, &subst.Error{Message: err.Error()})
	return layout.Problem{Position: r.position(), Severity: layout.SeverityError, Field: fault.Field, Message: fault.Message}
}
