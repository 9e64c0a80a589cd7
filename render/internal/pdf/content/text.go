package content

import (
	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/render/internal/pdf/syntax"
)

// maxDrift is how far, in thousandths of the font size, a glyph may stray from its place
// before the pen is corrected. A PDF's widths are rounded, and kerning moves glyphs too.
const maxDrift = 3

func hasStrayed(drift float32) bool { return drift*drift > maxDrift*maxDrift }

func (p *Painter) text(text *display.Text, toPage *display.Matrix) {
	if len(text.Glyphs) == 0 {
		return
	}
	p.setFill(text.Color)
	p.startLine(&text.Transform, toPage)
	// Nearly every line has the font of the line before, and only glyphs that the batch has used already.
	if f := p.font; f != nil && f.kind != Outlines && len(text.Clusters) == 0 && p.size == text.Size && f.font == text.Font && p.showListed(text.Glyphs) {
		return
	}
	kind := kindFor(text)
	if kind == Outlines {
		p.outlineText(text)
		return
	}
	f := p.familyOf(text.Font).member(kind, 0)
	p.selectFont(f, text.Size)
	for i := range text.Glyphs {
		if g := &text.Glyphs[i]; int(g.Rune) >= len(f.codes) || f.codes[g.Rune].batch != f.batch {
			f.list(uint16(g.Rune), g)
		}
	}
	p.showListed(text.Glyphs)
}

func kindFor(text *display.Text) Kind {
	if len(text.Clusters) > 0 || text.Font.TrueType() == nil {
		return Outlines
	}
	kind := Latin
	for i := range text.Glyphs {
		switch r := text.Glyphs[i].Rune; {
		case r >= 0xffff:
			return Outlines
		case r > 0xff, r == '\u00a0': // PDF's Latin encoding takes a no-break space for a plain one.
			kind = Wide
		}
	}
	return kind
}

// startLine moves from the line before where it can: such steps repeat, and so compress well.
func (p *Painter) startLine(toList, toPage *display.Matrix) {
	if !p.inText {
		p.out, p.inText, p.upright, p.leading = append(p.out, "BT\n"...), true, false, 0
	}
	// Most text is only moved, and multiplying its matrices would take a fiftieth of a job's time.
	x, y, upright := syntax.Round((toList.E+toPage.E)*PlaceUnit), syntax.Round((toList.F+toPage.F)*PlaceUnit), true
	m := display.Matrix{A: 1, D: 1}
	if !isUpright(toList) || !isUpright(toPage) {
		m = toList.Then(*toPage)
		x, y, upright = syntax.Round(m.E*PlaceUnit), syntax.Round(m.F*PlaceUnit), isUpright(&m)
	}
	switch right, down := x-p.lineX, y-p.lineY; {
	case !upright || !p.upright:
		// Glyphs have y pointing up.
		flipped := display.Matrix{A: m.A, B: m.B, C: -m.C, D: -m.D, E: float64(x) / PlaceUnit, F: float64(y) / PlaceUnit}
		p.out = append(appendMatrix(p.out, flipped), "Tm"...)
	case right != 0 || down <= 0:
		p.out = append(syntax.AppendHundredths(syntax.AppendHundredths(p.out, right), -down), "Td"...)
	case down != p.leading:
		p.out, p.leading = append(syntax.AppendHundredths(append(p.out, "0 "...), -down), "TD"...), down
	default:
		p.out = append(p.out, "T*"...)
	}
	p.upright, p.lineX, p.lineY = upright, x, y
}

func isUpright(m *display.Matrix) bool { return m.A == 1 && m.B == 0 && m.C == 0 && m.D == 1 }

func (p *Painter) endText() {
	if p.inText {
		p.out, p.inText = append(p.out, "ET\n"...), false
	}
}

// showListed writes glyphs in the current subset font. If the batch has not listed them all, it writes nothing and returns false.
func (p *Painter) showListed(glyphs []display.Glyph) bool {
	out, codes, batch, drift := p.out, p.font.codes, p.batch, float32(0)
	out = append(out, '[', '(')
	for i := range glyphs {
		if hasStrayed(drift) {
			out, drift = appendCorrection(out, drift)
		}
		g := &glyphs[i]
		if uint(g.Rune) >= uint(len(codes)) || codes[g.Rune].batch != batch {
			return false
		}
		code := &codes[g.Rune]
		// Writing all four bytes and taking some back is quicker than asking how many there are.
		out = append(out, code.written[0], code.written[1], code.written[2], code.written[3])[:len(out)+int(code.size)]
		drift += code.width - g.Advance*1000
	}
	out = append(out, ")]TJ\n"...)
	p.out = out
	return true
}

// appendCorrection moves the pen back by drift in the middle of a string, and returns what rounding leaves.
func appendCorrection(out []byte, drift float32) ([]byte, float32) {
	step := syntax.Round(float64(drift))
	out = syntax.AppendInt(append(out, ')'), step)
	out[len(out)-1] = '('
	return out, drift - float32(step)
}

// A reader would take a bare carriage return in a string for a line feed.
var escapes = [256]byte{'(': '(', ')': ')', '\\': '\\', '\r': 'r'}

func appendByte(out []byte, b byte) []byte {
	if escape := escapes[b]; escape != 0 {
		return append(out, '\\', escape)
	}
	return append(out, b)
}
