package content

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/render/internal/pdf/syntax"
)

// An outlineWriter writes the glyphs of Type 3 fonts, and keeps track of the string it is in.
type outlineWriter struct {
	*Painter
	run      *display.Text
	family   *fontFamily
	inString bool
	// drift is how far the reader's pen is ahead of ours, and rise how far above the baseline.
	drift, rise float32
}

func (p *Painter) outlineText(text *display.Text) {
	pen := outlineWriter{Painter: p, run: text, family: p.familyOf(text.Font)}
	clusters := text.Clusters
	for i := 0; i < len(text.Glyphs); {
		if len(clusters) > 0 && clusters[0].Start == i {
			pen.cluster(&clusters[0])
			i, clusters = clusters[0].End, clusters[1:]
		} else {
			pen.glyph(&text.Glyphs[i])
			i++
		}
	}
	pen.setRise(0)
	pen.endString()
}

// cluster spells out glyphs that shaping has joined, split or reordered, so that a search finds them.
func (pen *outlineWriter) cluster(cluster *display.Cluster) {
	glyphs := pen.run.Glyphs[cluster.Start:cluster.End]
	isOneGlyph := len(glyphs) == 1 && glyphs[0].OffsetX == 0 && glyphs[0].OffsetY == 0
	// The font's own map is enough for one form of one letter, which is most of Arabic.
	if _, size := utf8.DecodeRuneInString(cluster.Text); isOneGlyph && size == len(cluster.Text) {
		if f, code := pen.find(&glyphs[0]); f.spell(code, cluster.Text) {
			pen.draw(&glyphs[0], f, code)
			return
		}
	}
	characters := []rune(cluster.Text)
	if cluster.RightToLeft {
		// Readers take all text in the order it is seen, and turn right-to-left lines round afterwards.
		slices.Reverse(characters)
	}
	pen.endString()
	pen.out = append(pen.out, "/Span<</ActualText<FEFF"...)
	pen.out = append(syntax.AppendUTF16(pen.out, characters), ">>>BDC\n"...)
	if isOneGlyph {
		f, code := pen.find(&glyphs[0])
		f.spell(code, string(characters))
		pen.draw(&glyphs[0], f, code)
	} else {
		// Readers place the text from the first glyph to the last, and a mark may lie anywhere.
		pen.blank(&glyphs[0])
		for i := range glyphs {
			pen.glyph(&glyphs[i])
		}
		pen.blank(&glyphs[len(glyphs)-1])
	}
	pen.endString()
	pen.out = append(pen.out, "EMC\n"...)
}

// spell makes a code stand for text in this batch. It returns false if it already stands for something else.
func (f *fontState) spell(code uint16, text string) bool {
	glyph := &f.use.Glyphs[f.codes[code].index]
	if glyph.Text == "" {
		glyph.Text = strings.Clone(text)
	}
	return glyph.Text == text
}

// find returns a glyph's block and code, and lists both as used.
func (pen *outlineWriter) find(g *display.Glyph) (*fontState, uint16) {
	block, code := outlineCode(g)
	f := pen.family.member(Outlines, block)
	if f.codes[code].batch != pen.batch {
		pen.useFont(f)
		f.list(code, g)
	}
	return f, code
}

func (pen *outlineWriter) glyph(g *display.Glyph) {
	f, code := pen.find(g)
	pen.draw(g, f, code)
}

func (pen *outlineWriter) draw(g *display.Glyph, f *fontState, code uint16) {
	pen.selectBlock(f)
	pen.setRise(-g.OffsetY)
	pen.drift -= g.OffsetX * 1000
	pen.show(byte(code))
	pen.drift += f.codes[code].width + (g.OffsetX-g.Advance)*1000
}

func (pen *outlineWriter) blank(beside *display.Glyph) {
	f, _ := pen.find(beside)
	pen.selectBlock(f)
	pen.setRise(0)
	pen.show(BlankCode)
}

func (pen *outlineWriter) selectBlock(f *fontState) {
	if pen.font != f || pen.size != pen.run.Size {
		pen.endString()
		pen.selectFont(f, pen.run.Size)
	}
}

func (pen *outlineWriter) setRise(rise float32) {
	if rise != pen.rise {
		pen.endString()
		pen.out, pen.rise = append(syntax.AppendNumber(pen.out, float64(rise)*pen.run.Size, 1000), "Ts\n"...), rise
	}
}

func (pen *outlineWriter) show(code byte) {
	if !pen.inString {
		pen.out, pen.inString = append(pen.out, '[', '('), true
	}
	if hasStrayed(pen.drift) {
		pen.out, pen.drift = appendCorrection(pen.out, pen.drift)
	}
	pen.out = appendByte(pen.out, code)
}

func (pen *outlineWriter) endString() {
	if pen.inString {
		pen.out, pen.inString = append(pen.out, ")]TJ\n"...), false
	}
}
