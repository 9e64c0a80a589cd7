package merge

import (
	"fmt"
	"slices"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/subst"
)

// A table is one data file, with the design and the job's options matched to its columns.
type table struct {
	name string
	// number counts the data files from 1. It is 0 for the one record of a job with no data.
	number    int
	columns   []string
	notations []subst.Notation
	binding   *layout.Binding
	// varying lists the variables that the design reads and that change from label to label.
	varying  []int
	selector selector
	// fileName is nil if the output's name has no fields. namesFiles is true if they differ between records.
	fileName   *subst.Bound
	namesFiles bool
}

// A record is one row of a table.
type record struct {
	table *table
	row   int
	cells []subst.Value
	// copies is the number of labels asked for.
	copies int
	// ordinal counts the printed records from 0.
	ordinal int
}

func (r *record) position() layout.Position { return layout.Position{File: r.table.name, Line: r.row} }

// bind matches everything that names a column to a table's columns.
func (e *engine) bind(t *table, folder string) error {
	folders := []string{folder, e.ImageRoot}
	if e.ImageRoot == "" {
		folders = folders[:1]
	}
	var problems layout.Problems
	t.binding, problems = e.plan.Bind(layout.Table{
		Columns: t.columns, Notations: t.notations, Variables: e.variables.names, ImageFolders: folders, Opened: e.files.notePicture,
	})
	for i := range problems {
		if len(e.Data) > 1 {
			problems[i].Message += fmt.Sprintf(" (reading %s)", t.name)
		}
	}
	if e.ledger.add(0, problems...); t.binding == nil {
		if len(e.Data) == 0 && len(e.plan.Names()) > 0 {
			e.ledger.add(0, layout.Problem{Severity: layout.SeverityNote, Message: "no data file was given; name one after the template, or set values with -D NAME=VALUE"})
		}
		return errReported
	}
	t.varying = e.variables.varyingIn(t.binding)

	scope := &subst.Scope{Columns: t.columns, Notations: t.notations, Variables: e.variables.knownBeforePlanning()}
	var err error
	if t.selector, err = e.selection.bind(scope); err == nil {
		t.fileName, err = e.files.bind(scope)
	}
	if err != nil {
		return errorAt(t.name, err.Error())
	}
	t.namesFiles = slices.ContainsFunc(e.files.names(), func(name string) bool {
		_, err := scope.Column(name)
		// What is a variable to this table may be a column in the next.
		return err == nil || name == "@row" || len(e.Data) > 1 && name != "@today"
	})
	return nil
}
