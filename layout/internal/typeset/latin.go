package typeset

import (
	"slices"
	"unicode/utf8"

	"github.com/go-text/typesetting/language"

	"github.com/labelmerge/labelmerge/layout/display"
)

// The tables cover Latin up to Extended-A, then dashes and quotation marks, then the euro sign.
const (
	latinEnd         = 0x180
	firstPunctuation = 0x2010
	endPunctuation   = 0x2027
	euroSlot         = latinEnd + endPunctuation - firstPunctuation
	latinSlots       = euroSlot + 1
)

// A latinTable remembers what the shaper did with single letters and pairs of them. In the built-in
// fonts nothing longer than a pair matters to Latin text, so a line can be set without the shaper.
type latinTable struct {
	letters [latinSlots]latinLetter
	// kerning holds a pair's adjustment in font units, doubled and plus one, so that 0 means not yet known.
	kerning [latinSlots][latinSlots]int16
}

type latinLetter struct {
	id      uint16 // 0 until known, and for letters that need the shaper
	known   bool
	advance int32
	ink     ink
}

// notPlain marks a pair that the shaper does more to than kern. Like 0 it is even, which no kerning is.
const notPlain = 2

func latinSlot(r rune) int {
	switch {
	case r < latinEnd:
		return int(r)
	case firstPunctuation <= r && r < endPunctuation:
		return int(latinEnd + r - firstPunctuation)
	case r == '€':
		return euroSlot
	}
	return 0
}

// shapeLatin sets a line from the tables. If it cannot, it changes nothing and returns false.
func (s *Setter) shapeLatin(start, end int) bool {
	glyphs, pieces := len(s.glyphs), len(s.pieces)
	for start < end {
		run := s.runAt(start)
		stop := min(end, run.End)
		if !s.shapeLatinPiece(s.text.Bytes[start:stop], run.Style) {
			s.glyphs, s.pieces = s.glyphs[:glyphs], s.pieces[:pieces]
			return false
		}
		start = stop
	}
	return true
}

func (s *Setter) shapeLatinPiece(text []byte, style Style) bool {
	f := s.primary(style.Face)
	if f.latin == nil {
		if f.TrueType() == nil || s.shapeAll {
			return false
		}
		f.latin = new(latinTable)
	}
	table, first := f.latin, len(s.glyphs)
	s.glyphs = slices.Grow(s.glyphs, len(text))
	glyphs := s.glyphs[first : first+len(text)]

	var (
		count, previous int
		// pen is where the last glyph ends, and advance that glyph's own width.
		pen, advance int32
		marked       ink
	)
	for i := 0; i < len(text); count++ {
		r, slot := rune(text[i]), int(text[i])
		if r < utf8.RuneSelf {
			i++
		} else {
			var size int
			r, size = utf8.DecodeRune(text[i:])
			slot, i = latinSlot(r), i+size
		}
		letter := &table.letters[slot]
		if letter.id == 0 && (slot == 0 || !s.learnLetter(f, r, letter)) {
			return false
		}
		if count > 0 {
			last, kerning := &glyphs[count-1], &table.kerning[previous][slot]
			if *kerning&1 == 0 && !s.learnPair(f, last.Rune, r, kerning) {
				return false
			}
			// Adding a kerning of 0 is quicker than a branch that guesses wrong for one pair in ten.
			last.Advance, pen = float32(advance+int32(*kerning>>1))*f.unit, pen+int32(*kerning>>1)
		}
		advance, previous = letter.advance, slot
		glyphs[count] = display.Glyph{Rune: r, ID: letter.id, Advance: float32(advance) * f.unit}
		marked = marked.with(letter.ink, pen, 0)
		pen += advance
	}
	s.glyphs = s.glyphs[:first+count]
	s.pieces = append(s.pieces, piece{face: f, style: style, firstGlyph: first, endGlyph: first + count, width: float32(pen) * f.unit, ink: marked})
	return true
}

func (s *Setter) learnLetter(f *face, r rune, letter *latinLetter) bool {
	if !letter.known {
		letter.known = true
		if s.shapesPlainly(f, r) {
			id := s.shaper.Info[0].Glyph
			letter.id, letter.advance, letter.ink = uint16(id), s.shaper.Pos[0].XAdvance, f.ink(id)
		}
	}
	return letter.id != 0
}

func (s *Setter) learnPair(f *face, first, second rune, kerning *int16) bool {
	if *kerning != 0 {
		return false
	}
	change := func(i int) int16 {
		return int16(float32(s.shaper.Pos[i].XAdvance) - f.view.HorizontalAdvance(s.shaper.Info[i].Glyph))
	}
	if *kerning = notPlain; s.shapesPlainly(f, first, second) && change(1) == 0 {
		*kerning = change(0)<<1 | 1
	}
	return *kerning != notPlain
}

// shapesPlainly tells whether the shaper gives each character its own glyph, unmoved.
func (s *Setter) shapesPlainly(f *face, characters ...rune) bool {
	s.runShaper(f, characters, 0, len(characters), language.Latin, false)
	if len(s.shaper.Info) != len(characters) {
		return false
	}
	for i, r := range characters {
		if !f.isPlain(r, s.shaper.Info[i].Glyph, s.shaper.Pos[i]) {
			return false
		}
	}
	return true
}
