package barcode

import (
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/labelmerge/labelmerge/layout/display"
)

// ink returns the corners of a symbol's dark parts, in points.
func ink(symbol *Symbol) (first, last display.Point) {
	first, last = display.Point{X: math.Inf(1), Y: math.Inf(1)}, display.Point{X: math.Inf(-1), Y: math.Inf(-1)}
	for _, r := range symbol.Rects {
		a := symbol.Transform.Apply(display.Point{X: float64(r.X), Y: float64(r.Y)})
		b := symbol.Transform.Apply(display.Point{X: float64(r.X + r.Width), Y: float64(r.Y + r.Height)})
		first, last = display.Point{X: min(first.X, a.X), Y: min(first.Y, a.Y)}, display.Point{X: max(last.X, b.X), Y: max(last.Y, b.Y)}
	}
	return first, last
}

// quietZones returns the standards' quiet zones for a sample, in modules: left, right, and above and below.
func quietZones(name string) [3]float64 {
	zones, ok := map[string][3]float64{
		"ean13": {11, 5}, "isbn": {11, 5}, "ean8": {7, 7}, "upca": {9, 9}, "upce": {9, 7}, "ean2": {7, 5}, "ean5": {7, 5},
		"qr": {4, 4, 4}, "datamatrix": {1, 1, 1}, "gs1-datamatrix": {1, 1, 1}, "pdf417": {2, 2, 2},
		"aztec": {}, "itf14": {}, // the bearer bars run over the quiet zones
		"imb": {5, 5, 1}, "postnet": {5, 5, 1}, "rm4scc": {3, 3, 3}, "kix": {3, 3, 3},
	}[name]
	if !ok {
		return [3]float64{10, 10}
	}
	return zones
}

func checkInside(t *testing.T, spec Spec, symbol *Symbol, quiet [3]float64) {
	t.Helper()
	const e = 1e-3
	module := symbol.Module
	first, last := ink(symbol)
	inside := first.X > quiet[0]*module-e && last.X+quiet[1]*module < spec.Width+e &&
		first.Y > quiet[2]*module-e && last.Y+quiet[2]*module < spec.Height+e
	if !inside || slices.ContainsFunc(symbol.Rects, func(r display.Rect) bool { return r.Width <= 0 || r.Height <= 0 }) {
		t.Fatalf("%+v: bars run from %v to %v, with modules of %v", spec, first, last, module)
	}
	for _, c := range symbol.Captions {
		if c.CenterX < c.MaxWidth/2-e || c.CenterX+c.MaxWidth/2 > spec.Width+e || c.Baseline < 0.72*c.Size || c.Baseline > spec.Height ||
			c.Size <= 0 || c.Size < leastCaptionSize-e && !spec.Lenient {
			t.Fatalf("%+v: caption is %+v", spec, c)
		}
	}
}

// The box that a size error asks for must be enough.
func TestSymbolsLieInsideTheirBoxesOrSayWhatTheyNeed(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	needs := regexp.MustCompile(`([\d.]+) mm (wide|high)`)
	for _, name := range Names() {
		for range 300 {
			spec := Spec{Symbology: name, Caption: new(r.IntN(2) == 0), Width: 5 + 300*r.Float64()*r.Float64(), Height: 2 + 150*r.Float64()*r.Float64()}
			spec.DPI = []float64{0, 0, 203, 300}[r.IntN(4)]
			e, err := New(spec)
			if err != nil {
				t.Fatal(err)
			}
			if _, err := e.Encode([]byte(samples[name])); err != nil {
				for _, need := range needs.FindAllStringSubmatch(err.Error(), -1) {
					length, _ := strconv.ParseFloat(need[1], 64)
					*map[string]*float64{"wide": &spec.Width, "high": &spec.Height}[need[2]] = length * mm
				}
			}
			symbol := encode(t, spec, samples[name])
			checkInside(t, spec, symbol, quietZones(name))
			if symbol.Module < 0.1899*mm {
				t.Fatalf("%+v: a module is %v points", spec, symbol.Module)
			}
		}
	}
}

// With dpi, each dot that the symbol touches must be one that it all but fills.
func TestEdgesLieJustInsideWholeDots(t *testing.T) {
	for _, name := range Names() {
		for _, dpi := range []float64{203, 300, 600} {
			symbol := encode(t, Spec{Symbology: name, Width: 250, Height: 72, DPI: dpi}, samples[name])
			for _, r := range symbol.Rects {
				for _, x := range []int16{r.X, r.X + r.Width} {
					dots := float64(x) * symbol.Transform.A * dpi / inch
					if off := math.Abs(dots - math.Round(dots)); math.Abs(off-0.125) > 1e-6 {
						t.Fatalf("%s at %v dpi has an edge at %v dots", name, dpi, dots)
					}
				}
			}
		}
	}
}

func TestTrimmingLeavesNoGapBetweenModules(t *testing.T) {
	spec := Spec{Symbology: "datamatrix", Width: 30, Height: 30, Module: inch / 100}
	want := modules(t, encode(t, spec, samples["qr"]))
	spec.DPI = 100
	got := modules(t, encode(t, spec, samples["qr"]))
	dark := func(rows []string, x, y int) bool { return y < len(rows) && x < len(rows[y]) && rows[y][x] == '1' }
	for y := 1; y < 8*len(want); y++ {
		for x := 1; x < 8*len(want); x++ {
			left, right, above, below := (x-1)/8, (x+1)/8, (y-1)/8, (y+1)/8
			if dark(got, x, y) != (dark(want, left, above) && dark(want, right, above) && dark(want, left, below) && dark(want, right, below)) {
				t.Fatalf("the eighth of a dot at %d, %d is wrong", x, y)
			}
		}
	}
}

func TestLenientWarnsAndStillDraws(t *testing.T) {
	for _, name := range Names() {
		for _, box := range [][2]float64{{8, 50}, {300, 4}, {0.01, 9000}} {
			spec := Spec{Symbology: name, Caption: new(true), Width: box[0], Height: box[1], Lenient: true}
			symbol := encode(t, spec, samples[name])
			if !strings.Contains(symbol.Warning, "its box must be at least") {
				t.Errorf("%+v: warning is %q", spec, symbol.Warning)
			}
			if !slices.Contains([]string{"imb", "postnet", "rm4scc", "kix"}, name) {
				checkInside(t, spec, symbol, quietZones(name))
			}
		}
	}
}

func TestModules(t *testing.T) {
	// Start, two characters, check and stop make 57 modules, and the quiet zones 20.
	for _, c := range []struct{ width, module, dpi, want float64 }{
		{77, 0, 0, 1},
		{77, 0, 203, 2 * inch / 203},
		{77, 0.25 * mm, 0, 0.25 * mm},
		{77, 0.25 * mm, 300, 3 * inch / 300},
		{77, 0.19 * mm, 300, 3 * inch / 300},
		{77 * 0.19 * mm, 0, 0, 0.19 * mm},
	} {
		symbol := encode(t, Spec{Symbology: "code128", Width: c.width, Height: 30, Module: c.module, DPI: c.dpi}, "AB")
		if first, last := ink(symbol); math.Abs(symbol.Module-c.want) > 1e-9 || math.Abs(first.X+last.X-c.width) > 1e-9 {
			t.Errorf("%+v: modules of %v run from %v to %v", c, symbol.Module, first.X, last.X)
		}
	}
	wantError(t, Spec{Symbology: "code128", Width: 14 * mm, Height: 30}, "AB",
		`the Code 128 symbol is too dense to scan, with modules under 0.19 mm: its box must be at least 14.7 mm wide, not 14 ("AB")`)
	wantError(t, Spec{Symbology: "code128", Width: 70 * mm, Height: 30, Module: mm}, "AB", "modules of 1 mm: its box must be at least 77 mm wide")
}

func TestPostalCodesKeepTheirSize(t *testing.T) {
	for name, height := range map[string][2]float64{
		"imb": {0.125 * inch, 0.165 * inch}, "postnet": {0.115 * inch, 0.135 * inch}, "rm4scc": {4.22 * mm, 5.84 * mm}, "kix": {4.22 * mm, 5.84 * mm},
	} {
		for _, dpi := range []float64{0, 203, 300, 600} {
			spec := roomy(name)
			spec.DPI = dpi
			symbol := encode(t, spec, samples[name])
			first, last := ink(symbol)
			if perInch, tall := inch/(2*symbol.Module), last.Y-first.Y; perInch < 20 || perInch > 24 || tall < height[0] || tall > height[1] {
				t.Errorf("%s at %v dpi has %.1f bars an inch, %.2f mm high", name, dpi, perInch, tall/mm)
			}
		}
	}
}

func TestCaptions(t *testing.T) {
	customary := map[string]string{
		"gs1-128": "(01)09501101530003(10)LOT42", "itf14": "15400141288763", "ean13": "4|006381|333931|12", "ean8": "9638|5074",
		"upca": "0|36000|29145|2", "upce": "0|425261|4", "isbn": "ISBN 0-306-40615-2|9|780306|406157|51995", "ean2": "07", "ean5": "51995",
	}
	check := func(spec Spec, value, want string) {
		var texts []string
		for _, caption := range encode(t, spec, value).Captions {
			texts = append(texts, caption.Text)
		}
		if got := strings.Join(texts, "|"); got != want {
			t.Errorf("%s: captions are %q, want %q", spec.Symbology, got, want)
		}
	}
	for _, name := range Names() {
		check(Spec{Symbology: name, Width: 250, Height: 72}, samples[name], customary[name])
	}
	check(Spec{Symbology: "code128", Caption: new(true), Width: 250, Height: 72}, "A\tB", "A B")
	check(Spec{Symbology: "qr", Caption: new(true), Width: 72, Height: 90}, "Dock 4\r\n上海", "Dock 4|上海")
	check(Spec{Symbology: "gs1-datamatrix", Caption: new(true), Width: 50, Height: 60}, samples["gs1-datamatrix"], "(01)09501101530003|(17)280229|(10)LOT42")
}

func TestShippingSymbolsDoNotAllocate(t *testing.T) {
	for _, name := range []string{"qr", "code128"} {
		e, err := New(Spec{Symbology: name, Caption: new(name == "code128"), Width: 186, Height: 72})
		if err != nil {
			t.Fatal(err)
		}
		value := []byte("ORD-00012345")
		if n := testing.AllocsPerRun(100, func() { _, err = e.Encode(value) }); n != 0 || err != nil {
			t.Errorf("%s: %v allocations, error %v", name, n, err)
		}
	}
}

func FuzzEncode(f *testing.F) {
	names := Names()
	for i, name := range names {
		f.Add(uint8(i), []byte(samples[name]), uint16(250), uint16(72), false)
	}
	f.Fuzz(func(t *testing.T, kind uint8, value []byte, width, height uint16, lenient bool) {
		spec := Spec{Symbology: names[int(kind)%len(names)], Caption: new(width%2 == 0), Checksum: new(height%2 == 1), Lenient: lenient}
		spec.Width, spec.Height = float64(width%14400)+1, float64(height%14400)+1
		spec.DPI = []float64{0, 203, 2400}[width%3]
		e, err := New(spec)
		if err != nil {
			t.Fatal(err)
		}
		if symbol, err := e.Encode(value); err == nil && (symbol.Warning == "" || e.kind.module.most == 0) {
			checkInside(t, spec, symbol, [3]float64{})
		}
	})
}
