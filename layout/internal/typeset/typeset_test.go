package typeset

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/layout/internal/fonts"
	"github.com/labelmerge/labelmerge/testdata/outside"
)

func newBox(t testing.TB, library *fonts.Library, family string, width, height float64) *Box {
	t.Helper()
	found, err := library.Family(family)
	if err != nil {
		t.Fatal(err)
	}
	return &Box{Width: width, Height: height, Family: found, MinSize: 6, LineSpacing: 1, Wrap: true, Transform: display.Translate(0, 0)}
}

func plain(text string, style Style) *Text {
	return &Text{Bytes: []byte(text), Runs: []Run{{End: len(text), Style: style}}}
}

// TestNothingLeavesTheBoxOrIsLost measures the glyphs' own outlines, not the setter's idea of them.
func TestNothingLeavesTheBoxOrIsLost(t *testing.T) {
	outside.NeedNoto(t)
	words := strings.Fields(`a Jiffy fjord WWWWWWWWWWWWWWWWWWWWWWWW ÅNGSTRÖM Ẫẫ Nguyễn Vie` + "\u0323\u0302" + `t SHELF-04-BIN-19 Щербакова ψυχή
		東京都千代田区丸の内 𠮷田 김민준 שָׁלוֹם (עולם) السلام مُحَمَّد श्रीमती द्विवेदी น้ำใจดีที่นี่ 12,50€ “quoted” — ` + "\U0010fffd 🦩 Z\u0351\u0352\u0357\u0323\u0324")
	library, random := fonts.NewLibrary(""), rand.New(rand.NewPCG(5, 6))
	setter, outcomes := NewSetter(library, new(WordCache)), map[string]int{}
	for range 1200 {
		var text Text
		for range 1 + random.IntN(14) {
			text.Bytes = append(text.Bytes, words[random.IntN(len(words))]+[]string{" ", " ", "", "\n"}[random.IntN(4)]...)
			if len(text.Runs) == 0 || random.IntN(4) == 0 {
				text.Runs = append(text.Runs, Run{Style: Style{Size: 6 + 18*random.Float64(), Face: fonts.Style(random.IntN(4)), effects: [...]Effects{Underline, Strike, Superscript, Subscript | Underline, 9: 0}[random.IntN(10)]}})
			}
			text.Runs[len(text.Runs)-1].End = len(text.Bytes)
		}
		box := newBox(t, library, []string{"Arial", "Times"}[random.IntN(2)], 20+250*random.Float64(), 10+150*random.Float64())
		box.Align, box.VAlign, box.Wrap = Align(random.IntN(5)), Align(random.IntN(4)), random.IntN(4) > 0
		box.LineSpacing, box.MinSize, box.Overflow = 0.6+random.Float64(), 3+3*random.Float64(), Overflow(random.IntN(2))
		setter.Reset()
		list, result := setter.Set(nil, &text, box)

		drawn := checkInside(t, list, box, text)
		switch {
		case result.Overflowed && len(list) == 0:
			outcomes["refused"]++
		case result.Overflowed:
			if outcomes["shortened"]++; box.Overflow != Ellipsis || !slices.Contains(drawn, '…') {
				t.Fatalf("%q overflowed with no ellipsis", text.Bytes)
			}
		default:
			outcomes["whole"]++
			want := slices.DeleteFunc([]rune(string(text.Bytes)), func(r rune) bool { return unicode.IsSpace(r) || slices.Contains(result.Missing, r) })
			if slices.Sort(want); !slices.Equal(drawn, want) {
				t.Fatalf("%q: drew %q, with %q missing", text.Bytes, string(drawn), string(result.Missing))
			}
		}
	}
	if min(outcomes["refused"], outcomes["shortened"], outcomes["whole"]) < 100 {
		t.Errorf("the trials are lopsided: %v", outcomes)
	}
}

// checkInside returns the characters that were drawn, sorted and without spaces.
func checkInside(t *testing.T, list display.List, box *Box, text Text) (drawn []rune) {
	t.Helper()
	check := func(path display.Path, m display.Matrix) {
		for _, segment := range path.Transformed(m) {
			p := segment.Points[0]
			if segment.Verb == display.CurveTo {
				p = segment.Points[2]
			}
			if segment.Verb != display.Close && (p.X < -0.02 || p.Y < -0.02 || p.X > box.Width+0.02 || p.Y > box.Height+0.02) {
				t.Fatalf("%q reaches %v in %+v", text.Bytes, p, box)
			}
		}
	}
	least := box.MinSize
	if slices.ContainsFunc(text.Runs, func(run Run) bool { return run.effects.isScript() }) {
		least *= scriptSize
	}
	for _, item := range list {
		run, isText := item.(*display.Text)
		if !isText {
			check(item.(*display.Shape).Path, item.(*display.Shape).Transform)
			continue
		}
		if run.Size < least-1e-9 {
			t.Fatalf("%q is set at %g pt, below %g", text.Bytes, run.Size, least)
		}
		pen := 0.0
		for _, g := range run.Glyphs {
			if g.ID == 0 {
				t.Fatalf("%q has a box for a glyph", text.Bytes)
			}
			check(run.Font.Outline(g.ID), display.Translate(pen+float64(g.OffsetX), float64(g.OffsetY)).Then(display.Scale(run.Size, run.Size)).Then(run.Transform))
			pen, drawn = pen+float64(g.Advance), append(drawn, g.Rune)
		}
		for _, cluster := range run.Clusters {
			drawn = append(drawn, []rune(cluster.Text)...)
		}
	}
	slices.Sort(drawn)
	return slices.DeleteFunc(drawn, func(r rune) bool { return r == 0 || r == ' ' })
}

// The widths are Helvetica's, from Adobe's font metrics, which Liberation Sans is made to match.
func TestWidthsAndKerning(t *testing.T) {
	library := fonts.NewLibrary("")
	width := func(text string) float64 {
		_, result := NewSetter(library, new(WordCache)).Set(nil, plain(text, Style{Size: 1000}), newBox(t, library, "Helvetica", 1e5, 1e5))
		return result.Width
	}
	if got := width("Hello"); math.Abs(got-(722+556+222+222+556)) > 1 {
		t.Errorf("Hello is %g wide", got)
	}
	if got := width("HAVAH"); got > 722+3*667+722-100 {
		t.Errorf("HAVAH is %g wide, so it is not kerned", got)
	}
}

func TestDirection(t *testing.T) {
	library := fonts.NewLibrary("")
	for text, want := range map[string]struct {
		seen    string
		onRight bool
	}{
		"אב 12 cd גד":   {"דג cd 12 בא", true},
		"ab אב 12 גד":   {"ab דג 12 בא", false},
		"אב\nElm St\nX": {"באElm StX", false},
	} {
		list, _ := NewSetter(library, new(WordCache)).Set(nil, plain(text, Style{Size: 10}), newBox(t, library, "", 400, 100))
		var seen []rune
		for _, item := range list {
			for _, g := range item.(*display.Text).Glyphs {
				seen = append(seen, g.Rune)
			}
		}
		if x := list[0].(*display.Text).Transform.E; string(seen) != want.seen || (x > 200) != want.onRight {
			t.Errorf("%+q is seen as %+q from x = %g", text, string(seen), x)
		}
	}
}

func TestADoubledVowelSignIsSet(t *testing.T) {
	outside.NeedNoto(t)
	library := fonts.NewLibrary("")
	text := plain(strings.Repeat("க\u0bca", 7)+"\u0bca", Style{Size: 10})
	box := newBox(t, library, "", 400, 100)
	list, _ := NewSetter(library, new(WordCache)).Set(nil, text, box)
	if drawn := checkInside(t, list, box, *text); len(drawn) != 15 {
		t.Errorf("drew %+q", string(drawn))
	}
}

func BenchmarkSet(b *testing.B) {
	for name, text := range map[string]string{
		"address": "Björn Avery-Tate\n4893 Larch Way\nSalem, OR 97301",
		"wrapped": "The Honourable Wilhelmina Featherstonehaugh-Cholmondeley III\n4893 Larch Way\nSalem, OR 97301",
		"Greek":   "Γιώργος Παπαδόπουλος\nΟδός Ερμού 12\n105 63 Αθήνα",
		"Arabic":  "محمد عبد الله\n12 شارع الملك فهد\nالرياض 11564",
	} {
		b.Run(name, func(b *testing.B) {
			library := fonts.NewLibrary("")
			setter, box, prepared := NewSetter(library, new(WordCache)), newBox(b, library, "", 171, 60), plain(text, Style{Size: 10})
			var list display.List
			b.ReportAllocs()
			for b.Loop() {
				setter.Reset()
				list, _ = setter.Set(list[:0], prepared, box)
			}
		})
	}
}
