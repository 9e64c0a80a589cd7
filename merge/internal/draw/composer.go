package draw

import (
	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge/internal/plan"
	"github.com/labelmerge/labelmerge/merge/internal/record"
	"github.com/labelmerge/labelmerge/merge/internal/variables"
	"github.com/labelmerge/labelmerge/subst"
)

// A Label is one copy of a record, and its place.
type Label struct {
	Record  record.Record
	Place   plan.Place
	Binding *Binding
	// Tried, if not nil, is the label as a trial has laid it out already.
	Tried *Tried
}

// A Binding is the design matched to one table's columns.
type Binding struct {
	Layout *layout.Binding
	// Varying lists the variables that the design reads and that change from label to label.
	Varying []int
	// Numbered is true if any of them depends on the label's place.
	Numbered bool
}

// A Composer lays out labels, for one goroutine.
type Composer struct {
	layout    *layout.Composer
	variables *variables.Set
	values    []subst.Value
	label     layout.Label
}

// NewComposer returns a composer for a design.
func NewComposer(design *layout.Plan, set *variables.Set) *Composer {
	return &Composer{layout: design.NewComposer(), variables: set, values: set.Values()}
}

// Compose returns a label that is valid until the next call. Its List is the side that its place is on, and its problems have no position yet.
func (c *Composer) Compose(l *Label) *layout.Label {
	label := &c.label
	if l.Tried != nil {
		*label = l.Tried.result
	} else {
		c.variables.Update(c.values, l.Binding.Varying, &l.Record, &l.Place)
		*label = c.layout.Compose(l.Binding.Layout, l.Record.Cells, c.values)
	}
	if l.Place.Back {
		label.List = label.Back
	}
	if l.Place.Again {
		// The problems of both sides were reported with the front.
		label.Problems, label.Shortened = nil, false
	}
	return label
}
