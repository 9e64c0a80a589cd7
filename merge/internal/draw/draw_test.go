package draw_test

import (
	"context"
	"strconv"
	"testing"
	"time"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/merge/internal/draw"
	"github.com/labelmerge/labelmerge/merge/internal/plan"
	"github.com/labelmerge/labelmerge/merge/internal/problemlog"
	"github.com/labelmerge/labelmerge/merge/internal/record"
	"github.com/labelmerge/labelmerge/merge/internal/sheet"
	"github.com/labelmerge/labelmerge/merge/internal/variables"
	"github.com/labelmerge/labelmerge/render"
	"github.com/labelmerge/labelmerge/subst"
)

// run draws 3,000 labels, one to a page and 700 to a file. The one at index bad has a value that cannot be printed.
func run(t *testing.T, bad int) (written []draw.Pages, totals draw.Totals, problems layout.Problems) {
	t.Helper()
	design := &layout.Design{
		Stock:   layout.Stock{PageWidth: 99, PageHeight: 50, Width: 99, Height: 50, Grids: []layout.Grid{{Columns: 1, Rows: 1}}},
		Objects: []layout.Object{{Content: layout.Text{Text: layout.Source{Text: "${N:%d}"}}}},
	}
	compiled, _ := layout.Compile(design, nil)
	set, _ := variables.New(design, nil, time.Now())
	table := &record.Table{Number: 1, Columns: []string{"N"}}
	binding, _ := compiled.Bind(layout.Table{Columns: table.Columns, Variables: set.Names})
	slots, _ := sheet.New(design.Stock, sheet.Options{Correction: display.Translate(0, 0)})
	a, b := problemlog.NewPair(false)
	totals, err := draw.Stage{
		Design: compiled, Variables: set, Sheet: slots, Render: render.Options{Width: 99, Height: 50}, Workers: 4, Log: a,
		Write: func(pages draw.Pages) error { written = append(written, pages); return nil },
	}.Run(t.Context(), func(_ context.Context, q *draw.Queue) (err error) {
		cells := make([]subst.Value, 1)
		for i := 0; i < 3000 && err == nil; i++ {
			if cells[0] = subst.String(strconv.Itoa(i)); i == bad {
				cells[0] = subst.String("x")
			}
			err = q.Add(&record.Record{Table: table, Row: i, Cells: cells}, &draw.Binding{Layout: binding},
				&plan.Place{Record: i, Page: i + 1, File: plan.File{Part: i / 700}}, nil, true)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	problems, _, _ = problemlog.Join(a, b)
	return written, totals, problems
}

func TestPagesComeBackInOrderAndInTheirFiles(t *testing.T) {
	written, totals, problems := run(t, -1)
	next := 0
	for _, pages := range written {
		if pages.File.Part != next/700 || (next+pages.Count-1)/700 != next/700 || pages.Labels != pages.Count {
			t.Fatalf("%+v at page %d", pages, next)
		}
		next += pages.Count
	}
	if next != 3000 || totals.Labels != 3000 || problems != nil {
		t.Errorf("%d pages, %+v, %v", next, totals, problems)
	}
}

func TestAfterABadLabelTheRestAreOnlyChecked(t *testing.T) {
	written, totals, problems := run(t, 750)
	if len(problems) != 1 || problems[0].Line != 750 || totals.Labels != 3000 || len(written) > 0 && written[len(written)-1].File.Part > 0 {
		t.Errorf("%v, %+v, %d batches", problems, totals, len(written))
	}
}
