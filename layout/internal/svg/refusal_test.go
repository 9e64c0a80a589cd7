package svg

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/labelmerge/labelmerge/layout/display"
)

func wantError(t *testing.T, text, want string) {
	t.Helper()
	if _, err := parse(text); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%.200s: got error %v, want %q", text, err, want)
	}
}

func TestRefusals(t *testing.T) {
	with := func(attributes string) string { return `<path d="M0 0h9v9" ` + attributes + `/>` }
	for _, c := range [][2]string{
		{"\n\n<text><tspan>Acme</tspan></text>", "line 3: text in a drawing is not supported; convert it to paths"},
		{`<foreignObject><p/></foreignObject>`, "holds HTML"},
		{`<filter id="f"/>` + with(`filter="url(#f)"`), "remove them"},
		{with(`style="filter:blur(2px)"`), "remove them"},
		{with(`style="mix-blend-mode:multiply"`), `blend mode "multiply"`},
		{`<pattern id="p"/>` + with(`fill="url(#p)"`), "is a <pattern>"},
		{`<marker id="m"/>` + with(`style="marker:url(#m)"`), "Stroke to Path"},
		{with(`clip-path="circle(40%)"`), "want url(#id) of a <clipPath>"},
		{with(`fill="gren"`), `did you mean "gre`},
		{with(`transform="spin(4)"`), `transform of <path> is "spin(4)"`},
		{with(`stroke="red" stroke-width="thick"`), `is "thick", want a number`},
		{with(`stroke="red" stroke-linecap="pointy"`), "one of butt, round, square"},
		{with(`transform="scale(1e9) scale(1e9)"`), "beyond any page"},
		{`<path d="M0 0L5 5 L7"/>`, `cannot be read from "L7" on`},
		{`<path d="L5 5"/>`, "cannot be read"},
		{`<path d="M0 0h5z 4"/>`, "cannot be read"},
		{`<style>g + g {fill:red}</style>`, `selector "g + g"`},
		{`<g>`, "damaged or cut short"},
		{`<symbol>` + square + `</symbol>`, "draws nothing"},
		{`<image href="photo.png"/>`, `links to "photo.png"`},
		{`<image href="data:image/png;base64,!"/>`, "embed the image again"},
		{`<use href="parts.svg#a"/>`, "other files are never read"},
		{with(`fill="url(parts.svg#a)"`), "other files are never read"},
		{`<style>@import "brand.css";</style>`, "other files are never read"},
		{`<g id="a"><use href="#a"/></g>`, "refers to itself"},
		{`<clipPath id="c">` + with(`clip-path="url(#c)"`) + `</clipPath>` + with(`clip-path="url(#c)"`), "refers to itself"},
		{`<linearGradient id="g" href="#g"/>` + with(`fill="url(#g)"`), "refers to itself"},
		{with(`stroke="red" stroke-dasharray="1e-7"`), "too complex"},
		{strings.Repeat("<g>", 1000), "too complex"},
		{strings.Repeat(`<g opacity=".9">`, 30) + square + strings.Repeat("</g>", 30), "nest more than 24 deep"},
	} {
		wantError(t, document(c[0]), c[1])
	}
}

func TestExpansionIsBounded(t *testing.T) {
	body := `<g id="g0">` + square + `</g>`
	for i := range 40 {
		body += fmt.Sprintf(`<g id="g%d"><use href="#g%d"/><use href="#g%[2]d"/></g>`, i+1, i)
	}
	wantError(t, document(body), "too complex")
	wantError(t, `<!DOCTYPE svg [<!ENTITY a "`+strings.Repeat("x", 10_000)+`">]>`+document(strings.Repeat("&a;", 10_000)), "too complex")
	wantError(t, `<!DOCTYPE svg [<!ENTITY a "x"><!ENTITY b "&a;&a;">]>`+document("&b;"), "entity &b;")
	wantError(t, `<!DOCTYPE svg [<!ENTITY a SYSTEM "part.xml">]>`+document("&a;"), "entity &a;")
}

// FuzzParse checks that whatever is accepted keeps the promises of package display and fits in a PDF.
func FuzzParse(f *testing.F) {
	paths, _ := filepath.Glob("../../../testdata/drawings/*.svg")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(data))
		for line := range strings.Lines(string(data)) {
			f.Add(document(line))
		}
	}
	f.Add(document(`<style>:root{--a:red}@media print{g>[x]{fill:var(--a,blue);transform:scale(2);transform-origin:top}}</style><g><rect x="1" width="1em" height="5%"/></g>`))
	f.Fuzz(func(t *testing.T, text string) {
		if drawing, err := parse(text); err == nil {
			checkNumbers(t, drawing.Width, 1/drawing.Width, drawing.Height, 1/drawing.Height)
			checkList(t, drawing.Items)
		}
	})
}

func checkList(t *testing.T, items display.List) {
	for _, item := range items {
		switch item := item.(type) {
		case *display.Image:
			checkPath(t, box{0, 0, 1, 1}.path().Transformed(item.Transform))
		case *display.Layer:
			checkPath(t, item.Clip)
			checkList(t, item.Items)
			checkList(t, item.Mask)
		case *display.Figure:
			checkPath(t, item.Path.Transformed(item.Transform))
			if pen := item.Pen; pen != nil {
				checkNumbers(t, append(pen.Dashes, pen.Width, pen.MiterLimit, math.Sqrt(pen.DashOffset))...)
			}
			if g := item.Gradient; g != nil {
				checkNumbers(t, g.From.X, g.From.Y, g.To.X, g.To.Y, math.Sqrt(g.FromRadius), math.Sqrt(g.ToRadius))
				if len(g.Stops) < 2 || g.Stops[0].Offset != 0 || g.Stops[len(g.Stops)-1].Offset != 1 {
					t.Errorf("stops %v do not run from 0 to 1", g.Stops)
				}
			}
		}
	}
}

func checkPath(t *testing.T, path display.Path) {
	if len(path) > 0 && path[0].Verb != display.MoveTo {
		t.Errorf("path %v does not start with a move", path)
	}
	for _, segment := range path {
		for _, p := range segment.Points {
			checkNumbers(t, p.X, p.Y)
		}
	}
}

func checkNumbers(t *testing.T, values ...float64) {
	for _, value := range values {
		if !(math.Abs(value) < math.MaxFloat32) {
			t.Fatalf("%v is out of range", value)
		}
	}
}
