package content

import (
	"strconv"

	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/render/internal/pdf/syntax"
)

// A Kind is the way in which a PDF font holds its glyphs.
type Kind uint8

const (
	// Latin is a TrueType subset whose one-byte codes are Latin-1. Most text needs no more,
	// and half the bytes take half the time to copy and compress.
	Latin Kind = iota
	// Wide is a TrueType subset whose two-byte codes are the characters.
	Wide
	// Outlines is a Type 3 font. It has one-byte codes, so a font is cut into blocks:
	// by character, and for glyphs that have none by glyph number.
	Outlines
)

const (
	// BlankCode draws nothing and has no width. It marks where a cluster starts and ends.
	BlankCode = 0
	// firstCode keeps clear of the line ends, which a string would have to escape.
	firstCode  = 16
	blockSize  = 256 - firstCode
	firstGlyph = 0x110000
)

// A FontUse lists the glyphs that some pages take from one PDF font.
type FontUse struct {
	// Name is the font's name among these pages' resources. It is short, since Chinese changes block at nearly every letter.
	Name string
	// Key tells the font from all others in the document.
	Key    string
	Font   display.Font
	Kind   Kind
	Glyphs []UsedGlyph
}

// A UsedGlyph is one code of a font.
type UsedGlyph struct {
	Code, ID uint16
	// Width is in thousandths of the font size.
	Width int16
	// Text is what the glyph stands for on these pages, or empty if that depends on its neighbours.
	// Other pages may differ, since two letters can share a joined form.
	Text string
}

// A fontFamily holds the PDF fonts that are made of one font: the two subsets, and then the blocks of outlines.
type fontFamily struct {
	font    display.Font
	members []*fontState
}

// fontState is a painter's memory of one PDF font.
type fontState struct {
	font  display.Font
	kind  Kind
	key   string
	codes []codeState
	// use is the font's entry among the resources of the batch with that number.
	use   *FontUse
	batch uint32
}

type codeState struct {
	// batch is the last in which the code was listed as used, and index its place in that list.
	batch uint32
	index uint16
	// The first size bytes of written are the code as it stands in a string, which is two bytes at most, each perhaps escaped.
	size    uint8
	written [4]byte
	width   float32
}

func (p *Painter) familyOf(font display.Font) *fontFamily {
	if p.lastFamily == nil || p.lastFamily.font != font {
		if p.lastFamily = p.families[font]; p.lastFamily == nil {
			p.lastFamily = &fontFamily{font: font}
			p.families[font] = p.lastFamily
		}
	}
	return p.lastFamily
}

// member returns one of the subsets, whose block is 0, or a block of outlines.
func (f *fontFamily) member(kind Kind, block int) *fontState {
	i := int(kind) + block
	if i >= len(f.members) {
		f.members = append(f.members, make([]*fontState, i+1-len(f.members))...)
	}
	if f.members[i] == nil {
		f.members[i] = newFontState(f.font, kind, block)
	}
	return f.members[i]
}

func newFontState(font display.Font, kind Kind, block int) *fontState {
	return &fontState{font: font, kind: kind, key: font.Key() + "." + strconv.Itoa(int(kind)+block), codes: make([]codeState, 1<<8)}
}

// selectFont makes a font current at a size.
func (p *Painter) selectFont(f *fontState, size float64) {
	if p.font == f && p.size == size {
		return
	}
	p.useFont(f)
	if size != p.writtenSize || p.sizeOperator == nil {
		p.writtenSize = size
		p.sizeOperator = append(syntax.AppendNumber(append(p.sizeOperator[:0], ' '), size, 1000), "Tf\n"...)
	}
	p.font, p.size = f, size
	p.out = append(append(append(p.out, '/'), f.use.Name...), p.sizeOperator...)
}

// useFont gives a font its place among the current batch's resources.
func (p *Painter) useFont(f *fontState) {
	if f.batch != p.batch {
		name := "F" + strconv.FormatInt(int64(len(p.used.Fonts)), 36)
		use := &FontUse{Name: name, Key: f.key, Font: f.font, Kind: f.kind}
		if f.use != nil {
			use.Glyphs = make([]UsedGlyph, 0, len(f.use.Glyphs)*9/8) // One batch uses about as many as the last.
		}
		f.batch, f.use = p.batch, use
		p.used.Fonts = append(p.used.Fonts, f.use)
	}
}

// list notes that the current batch uses a code.
func (f *fontState) list(code uint16, g *display.Glyph) {
	f.codes = append(f.codes, make([]codeState, max(int(code)+1-len(f.codes), 0))...)
	state := &f.codes[code]
	if state.batch == 0 {
		state.width = float32(syntax.Round(float64(f.font.Advance(g.ID)) * 1000))
		written := state.written[:0]
		if f.kind == Wide {
			written = appendByte(written, byte(code>>8))
		}
		state.size = uint8(len(appendByte(written, byte(code))))
	}
	state.batch, state.index = f.batch, uint16(len(f.use.Glyphs))
	used := UsedGlyph{Code: code, ID: g.ID, Width: int16(state.width)}
	if g.Rune != 0 {
		used.Text = string(g.Rune)
	}
	f.use.Glyphs = append(f.use.Glyphs, used)
}

func outlineCode(g *display.Glyph) (block int, code uint16) {
	place := int(g.Rune)
	if place == 0 {
		place = firstGlyph + int(g.ID)
	}
	return place / blockSize, uint16(firstCode + place%blockSize)
}
