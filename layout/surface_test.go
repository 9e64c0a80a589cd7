package layout_test

import (
	"math"
	"testing"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/templates"
)

func TestDefaultBoxLiesInsideEveryShapedLabel(t *testing.T) {
	checked := 0
	for _, product := range templates.SearchStocks() {
		if product.Shape == "rectangle" {
			continue
		}
		stock, err := templates.FindStock(product.Name)
		if err != nil {
			t.Fatal(err)
		}
		label := compose(&layout.Design{Stock: stock, Objects: []layout.Object{{Content: layout.Shape{Kind: "box"}}}})
		shape := itemsOf[*display.Shape](label.List)[0]
		path := shape.Path.Transformed(shape.Transform.Then(display.Translate(-stock.Width/2, -stock.Height/2)))
		rx, ry := stock.Width/2, stock.Height/2
		if stock.Form == layout.Disc {
			rx, ry = stock.Radius, stock.Radius
		}
		for _, corner := range path[:4] {
			p := corner.Points[0]
			if math.Hypot(p.X/rx, p.Y/ry) >= 1 || math.Abs(p.Y) >= stock.Height/2 || stock.Hole > 0 && p.Y > -stock.Hole {
				t.Errorf("%s: a corner is at %v from the centre", product.Name, p)
			}
		}
		if size := path[2].Points[0]; size.X < stock.Width/5 {
			t.Errorf("%s: the box is only %g wide", product.Name, 2*size.X)
		}
		checked++
	}
	if checked < 50 {
		t.Errorf("only %d shaped labels", checked)
	}
}

func TestInkOutsideARoundLabelIsAnError(t *testing.T) {
	design := parse(t, "[stock]\nwidth = \"100pt\"\nheight = \"100pt\"\nshape = \"round\"\n"+text+
		"text = \"${A}\"\nx = \"0pt\"\ny = \"5pt\"\nwidth = \"100%\"\nalign = \"center\"")
	wantProblem(t, compose(design, "ok"), "")
	wantProblem(t, compose(design, "a much wider line"), `error: column "A": the text crosses the edge of the label`)
	design.Lenient = true
	wantProblem(t, compose(design, "a much wider line"), `warning: column "A": the text crosses`)
}

func TestParseLength(t *testing.T) {
	for text, want := range map[string]float64{"1in": 72, "25.4 mm": 72, "2.54CM": 72, "-3pt": -3, "25%": 50} {
		if got, err := layout.ParseLength(text); err != nil || math.Abs(got.Of(200)-want) > 1e-9 {
			t.Errorf("%q is %g, %v", text, got.Of(200), err)
		}
	}
	for _, text := range []string{"", "12", "mm", "1,5mm", "3px", "1e9in", "NaN mm", "inf pt"} {
		if _, err := layout.ParseLength(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}
