package raster

import (
	"errors"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/labelmerge/labelmerge/layout/display"
)

var (
	black    = color.NRGBA{A: 255}
	identity = display.Scale(1, 1)
)

func rectangle(x, y, width, height float64) display.Path {
	return display.Path{}.Box(x, y, width, height, 0, 0)
}

// drawn returns a page of 100 x 100 pixels, each one point.
func drawn(t *testing.T, items ...display.Item) *image.RGBA {
	t.Helper()
	page, err := Draw(items, 100, 100, 72)
	if err != nil {
		t.Fatal(err)
	}
	return page
}

// ink returns the area that is black, counting a grey pixel in part.
func ink(page *image.RGBA) (area float64) {
	for i := 0; i < len(page.Pix); i += 4 {
		area += 1 - float64(page.Pix[i])/255
	}
	return area
}

// ringFont draws every glyph as a square ring, half an em wide.
type ringFont struct{ display.Font }

func (ringFont) Key() string { return "ring" }

func (ringFont) Outline(uint16) display.Path {
	hole := display.Path{}.Box(-0.4, -0.4, 0.3, 0.3, 0.1, 0.1).Transformed(display.Scale(-1, 1))
	return append(rectangle(0, -0.5, 0.5, 0.5), hole...)
}

func TestInkEqualsArea(t *testing.T) {
	filled := func(path display.Path, evenOdd bool) display.Item {
		return &display.Shape{Transform: identity, Path: path, Fill: black, EvenOdd: evenOdd}
	}
	stroked := func(path display.Path, pen display.Pen) display.Item {
		pen.Width = 10
		return &display.Figure{Transform: identity, Path: path, Pen: &pen, Color: black}
	}
	overlapping, circle := rectangle(10, 10, 40, 40).Box(30, 30, 40, 40, 0, 0), display.Path{}.Box(20, 20, 60, 60, 30, 30)
	line, frame := display.Path{}.Move(20, 20).Line(50, 60), rectangle(20, 20, 40, 40)
	for name, c := range map[string]struct {
		item display.Item
		area float64
	}{
		"between pixels": {filled(rectangle(10.3, 10.25, 20.4, 5.5), false), 20.4 * 5.5},
		"off the page":   {filled(rectangle(-1e9, -1e9, 1e9+10, 2e9), false), 1000},
		"circle":         {filled(circle, false), math.Pi * 900},
		"non-zero":       {filled(overlapping, false), 2800},
		"even-odd":       {filled(overlapping, true), 2400},
		"half clear":     {&display.Shape{Transform: identity, Path: frame, Fill: color.NRGBA{A: 51}}, 320},
		"shape's stroke": {&display.Shape{Transform: display.Scale(1.5, 1), Path: frame, Stroke: black, StrokeWidth: 10}, 2400},
		"butt caps":      {stroked(line, display.Pen{}), 500},
		"square caps":    {stroked(line, display.Pen{Cap: display.SquareCap}), 600},
		"round caps":     {stroked(line, display.Pen{Cap: display.RoundCap}), 500 + math.Pi*25},
		"dot":            {stroked(display.Path{}.Move(9, 9).Close(), display.Pen{Cap: display.RoundCap}), math.Pi * 25},
		"mitres":         {stroked(frame, display.Pen{MiterLimit: 1.42}), 1600},
		"mitre limit":    {stroked(frame, display.Pen{MiterLimit: 1.41}), 1550},
		"round joins":    {stroked(frame, display.Pen{Join: display.RoundJoin}), 1500 + math.Pi*25},
		"ring":           {stroked(circle, display.Pen{}), math.Pi * 600},
		"dashes":         {stroked(line, display.Pen{Dashes: []float64{15, 5}, DashOffset: 10}), 350},
		"dashed corners": {stroked(frame, display.Pen{MiterLimit: 4, Dashes: []float64{20, 20}, DashOffset: 10}), 800},
		"nested clips": {&display.Group{Transform: display.Translate(50, 50), Clip: rectangle(0, 0, 99, 99), Items: display.List{
			&display.Group{Transform: display.Translate(-50, -50), Clip: circle, Items: display.List{filled(rectangle(0, 0, 99, 99), false)}},
		}}, math.Pi * 225},
		"layer": {&display.Layer{Opacity: 0.2, Items: display.List{filled(frame, false), stroked(frame, display.Pen{MiterLimit: 4})}}, 500},
	} {
		if got := ink(drawn(t, c.item)); math.Abs(got-c.area) > 0.5+c.area/400 {
			t.Errorf("%s: ink covers %.2f, want %.2f", name, got, c.area)
		}
	}
}

func TestGlyphsFollowThePen(t *testing.T) {
	page := drawn(t, &display.Text{Transform: display.Translate(10, 50), Font: ringFont{}, Size: 40, Color: black,
		Glyphs: []display.Glyph{{Advance: 1}, {OffsetX: 0.25, OffsetY: 0.5}}})
	for p, want := range map[image.Point]uint8{{10, 30}: 0, {29, 49}: 0, {20, 40}: 255, {30, 49}: 255, {60, 50}: 0, {59, 50}: 255, {60, 49}: 255} {
		if got := page.RGBAAt(p.X, p.Y).R; got != want {
			t.Errorf("pixel %v is %d, want %d", p, got, want)
		}
	}
}

func TestBarsHaveNoHairlines(t *testing.T) {
	bars := &display.Bars{Transform: display.Scale(3.37, 3.37).Then(display.Rotate(17)).Then(display.Translate(30, 5)), Color: black}
	for i := range int16(400) {
		bars.Rects = append(bars.Rects, display.Rect{X: i % 20, Y: i / 20, Width: 1, Height: 1})
	}
	page := drawn(t, bars)
	for i := range 40 * 40 {
		if x, y := 32+i%40, 27+i/40; page.RGBAAt(x, y).R != 0 {
			t.Fatalf("pixel %d, %d is %v, want black", x, y, page.RGBAAt(x, y))
		}
	}
}

func TestBarsOnDotsHaveNoGrey(t *testing.T) {
	const dot = 72.0 / 203
	bars := &display.Bars{Transform: display.Scale(2*dot, 2*dot), Color: black, Dot: dot,
		Rects: []display.Rect{{Width: 1, Height: 9}, {X: 2, Width: 3, Height: 9}}}
	page, err := Draw(display.List{&display.Group{Transform: display.Rotate(90).Then(display.Translate(20.123, 4.567)), Items: display.List{bars}}}, 30, 30, 203)
	if err != nil {
		t.Fatal(err)
	}
	for _, level := range page.Pix {
		if level != 0 && level != 255 {
			t.Fatalf("a pixel has the level %d", level)
		}
	}
	if got := ink(page); got != 4*9*4 {
		t.Errorf("got %g black dots, want 144", got)
	}
}

func TestFineStripesShrinkToEvenGrey(t *testing.T) {
	stripes := image.NewGray(image.Rect(0, 0, 2002, 1001))
	for i := 0; i < len(stripes.Pix); i += 2 {
		stripes.Pix[i] = 255
	}
	loads := 0
	item := &display.Image{Transform: display.Scale(100, 100), Picture: &display.Picture{Load: func() (*display.Artwork, error) {
		loads++
		return &display.Artwork{Pixels: stripes, Orientation: identity}, nil
	}}}
	page := drawn(t, item, item)
	for i := 0; i < len(page.Pix); i += 4 {
		if level := page.Pix[i]; level < 120 || level > 135 {
			t.Fatalf("pixel %d is %d, want mid grey", i/4, level)
		}
	}
	if loads != 1 {
		t.Errorf("the picture was loaded %d times", loads)
	}
}

func TestSizeAndErrors(t *testing.T) {
	if page, err := Draw(nil, 101.6/25.4*72, 144, 203); err != nil || page.Rect.Size() != image.Pt(812, 406) {
		t.Errorf("4 x 2 in at 203 dpi: got %v, %v", page.Rect, err)
	}
	if _, err := Draw(nil, 612, 792, 2400); err == nil || !strings.Contains(err.Error(), "20400 x 26400 pixels, and the limit is 100 million") {
		t.Errorf("got %v, want the limit", err)
	}
	if _, err := Draw(nil, 612, 792, math.NaN()); err == nil {
		t.Error("NaN dpi was accepted")
	}
	gone := errors.New("gone")
	item := &display.Image{Transform: identity, Picture: &display.Picture{Load: func() (*display.Artwork, error) { return nil, gone }}}
	if _, err := Draw(display.List{item}, 9, 9, 72); !errors.Is(err, gone) {
		t.Errorf("got %v, want the picture's error", err)
	}
}

func TestWildGeometryStaysInsideItsClip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	number := func() float64 {
		wild := []float64{0, 1, 1e-30, -1e30, 1e12, math.NaN(), math.Inf(1)}
		if random.IntN(8) == 0 {
			return wild[random.IntN(len(wild))]
		}
		return random.NormFloat64() * 30
	}
	point := func() display.Point { return display.Point{X: number(), Y: number()} }
	picture := &display.Picture{Load: func() (*display.Artwork, error) {
		return &display.Artwork{Pixels: image.NewGray(image.Rect(0, 0, 7, 5)), Orientation: identity}, nil
	}}
	for range 500 {
		m := display.Matrix{A: number(), B: number(), C: number(), D: number(), E: number(), F: number()}
		path := display.Path{}.Move(number(), number()).Curve(point(), point(), point()).Line(number(), number()).Close()
		page := drawn(t, &display.Group{Transform: identity, Clip: rectangle(0, 0, 20, 20), Items: display.List{
			&display.Shape{Transform: m, Path: path, Fill: black, Stroke: black, StrokeWidth: number()},
			&display.Image{Transform: m, Picture: picture},
		}})
		if ink(page) > 400 {
			t.Fatalf("ink escaped the clip: %v %v", m, path)
		}
	}
}

func BenchmarkPageOf2000Glyphs(b *testing.B) {
	var page display.List
	for label := range 30 {
		group := &display.Group{Transform: display.Translate(float64(label%3)*198+13, float64(label/3)*72+36), Clip: display.Path{}.Box(0, 0, 189, 72, 6, 6)}
		for line := range 3 {
			text := &display.Text{Transform: display.Translate(9, float64(20+15*line)), Font: ringFont{}, Size: 12, Color: black}
			for range 22 {
				text.Glyphs = append(text.Glyphs, display.Glyph{Advance: 0.6})
			}
			group.Items = append(group.Items, text)
		}
		page = append(page, group)
	}
	for b.Loop() {
		if _, err := Draw(page, 612, 792, 300); err != nil {
			b.Fatal(err)
		}
	}
}
