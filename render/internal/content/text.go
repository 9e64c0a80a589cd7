package content

import (
	"fmt"
	"slices"
	"unicode/utf16"

	"github.com/labelmerge/labelmerge/layout/display"
)

// maxDrift is how far, in thousandths of the font size, a glyph may stray from its place
// before the pen is corrected. A PDF's widths are rounded, and kerning moves glyphs too.
const maxDrift = 3

func (p *Painter) text(text *display.Text, m display.Matrix) {
	if len(text.Glyphs) == 0 {
		return
	}
	p.setFill(text.Color)
	p.startLine(m)
	if fitsSubset(text) {
		f := p.selectFont(fontKey{text.Font, subsetBlock}, text.Size)
		p.out = f.appendSubsetText(p.out, text.Glyphs)
	} else {
		p.outlineText(text)
	}
}

func fitsSubset(text *display.Text) bool {
	if len(text.Clusters) > 0 || text.Font.TrueType() == nil {
		return false
	}
	for i := range text.Glyphs {
		if text.Glyphs[i].Rune >= 0xffff {
			return false
		}
	}
	return true
}

// startLine moves from the line before where it can: such steps repeat, and so compress well.
func (p *Painter) startLine(m display.Matrix) {
	if !p.inText {
		p.out, p.inText, p.upright = append(p.out, "BT\n"...), true, false
	}
	upright := m.A == 1 && m.B == 0 && m.C == 0 && m.D == 1
	x, y := round(m.E*placeUnit), round(m.F*placeUnit)
	if upright && p.upright {
		p.out = append(appendFixed(appendFixed(p.out, x-p.lineX, placeUnit), p.lineY-y, placeUnit), "Td"...)
	} else {
		// Glyphs have y pointing up.
		flipped := display.Matrix{A: m.A, B: m.B, C: -m.C, D: -m.D, E: float64(x) / placeUnit, F: float64(y) / placeUnit}
		p.out = append(appendMatrix(p.out, flipped), "Tm"...)
	}
	p.upright, p.lineX, p.lineY = upright, x, y
}

func (p *Painter) endText() {
	if p.inText {
		p.out, p.inText = append(p.out, "ET\n"...), false
	}
}

func (f *fontState) appendSubsetText(out []byte, glyphs []display.Glyph) []byte {
	out = append(out, '[', '(')
	var drift float32
	for i := range glyphs {
		g := &glyphs[i]
		if drift > maxDrift || drift < -maxDrift {
			out, drift = appendCorrection(out, drift)
		}
		code := uint16(g.Rune)
		if f.codes[code].batch != f.batch {
			f.list(code, g.ID, string(g.Rune))
		}
		drift += f.codes[code].width - g.Advance*1000
		if code < 0x100 && !needsEscape[byte(code)] {
			out = append(out, 0, byte(code))
		} else {
			out = appendByte(appendByte(out, byte(code>>8)), byte(code))
		}
	}
	return append(out, ")]TJ\n"...)
}

// appendCorrection moves the pen back by drift in the middle of a string, and returns what rounding leaves.
func appendCorrection(out []byte, drift float32) ([]byte, float32) {
	step := round(float64(drift))
	out = appendInt(append(out, ')'), step)
	out[len(out)-1] = '('
	return out, drift - float32(step)
}

// A reader would take a bare carriage return in a string for a line feed.
var needsEscape = [256]bool{'(': true, ')': true, '\\': true, '\r': true}

func appendByte(out []byte, b byte) []byte {
	switch {
	case b == '\r':
		return append(out, '\\', 'r')
	case needsEscape[b]:
		return append(out, '\\', b)
	}
	return append(out, b)
}

// An outlinePen writes the glyphs of Type 3 fonts, and keeps track of the string it is in.
type outlinePen struct {
	*Painter
	run      *display.Text
	inString bool
	// drift is how far the reader's pen is ahead of ours, and rise how far above the baseline.
	drift, rise float32
}

func (p *Painter) outlineText(text *display.Text) {
	pen := outlinePen{Painter: p, run: text}
	clusters := text.Clusters
	for i := 0; i < len(text.Glyphs); {
		if len(clusters) > 0 && clusters[0].Start == i {
			pen.cluster(&clusters[0])
			i, clusters = clusters[0].End, clusters[1:]
		} else {
			pen.glyph(&text.Glyphs[i], "")
			i++
		}
	}
	pen.setRise(0)
	pen.endString()
}

// cluster spells out glyphs that shaping has joined, split or reordered, so that a search finds them.
func (pen *outlinePen) cluster(cluster *display.Cluster) {
	characters := []rune(cluster.Text)
	if cluster.RightToLeft {
		// Readers take all text in the order it is seen, and turn right-to-left lines round afterwards.
		slices.Reverse(characters)
	}
	pen.endString()
	pen.out = append(pen.out, "/Span<</ActualText<FEFF"...)
	pen.out = append(AppendUTF16(pen.out, characters), ">>>BDC\n"...)
	if glyphs := pen.run.Glyphs[cluster.Start:cluster.End]; len(glyphs) == 1 && glyphs[0].OffsetX == 0 && glyphs[0].OffsetY == 0 {
		pen.glyph(&glyphs[0], string(characters))
	} else {
		// Readers place the text from the first glyph to the last, and a mark may lie anywhere.
		pen.blank(&glyphs[0])
		for i := range glyphs {
			pen.glyph(&glyphs[i], "")
		}
		pen.blank(&glyphs[len(glyphs)-1])
	}
	pen.endString()
	pen.out = append(pen.out, "EMC\n"...)
}

// AppendUTF16 writes characters as the digits of a hexadecimal string.
func AppendUTF16(out []byte, characters []rune) []byte {
	for _, unit := range utf16.Encode(characters) {
		out = fmt.Appendf(out, "%04X", unit)
	}
	return out
}

func (pen *outlinePen) glyph(g *display.Glyph, text string) {
	block, code := outlineCode(g)
	f := pen.selectBlock(block)
	if f.codes[code].batch != f.batch {
		if g.Rune != 0 {
			text = string(g.Rune)
		}
		f.list(code, g.ID, text)
	}
	pen.setRise(-g.OffsetY)
	pen.drift -= g.OffsetX * 1000
	pen.show(byte(code))
	pen.drift += f.codes[code].width + (g.OffsetX-g.Advance)*1000
}

func (pen *outlinePen) blank(beside *display.Glyph) {
	block, _ := outlineCode(beside)
	pen.selectBlock(block)
	pen.setRise(0)
	pen.show(BlankCode)
}

func (pen *outlinePen) selectBlock(block int) *fontState {
	key := fontKey{pen.run.Font, block}
	if pen.font == nil || pen.font.fontKey != key {
		pen.endString()
	}
	return pen.selectFont(key, pen.run.Size)
}

func (pen *outlinePen) setRise(rise float32) {
	if rise != pen.rise {
		pen.endString()
		pen.out, pen.rise = append(appendNumber(pen.out, float64(rise)*pen.run.Size, 1000), "Ts\n"...), rise
	}
}

func (pen *outlinePen) show(code byte) {
	if !pen.inString {
		pen.out, pen.inString = append(pen.out, '[', '('), true
	}
	if pen.drift > maxDrift || pen.drift < -maxDrift {
		pen.out, pen.drift = appendCorrection(pen.out, pen.drift)
	}
	pen.out = appendByte(pen.out, code)
}

func (pen *outlinePen) endString() {
	if pen.inString {
		pen.out, pen.inString = append(pen.out, ")]TJ\n"...), false
	}
}
