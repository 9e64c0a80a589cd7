package typeset

import (
	"slices"
	"unicode/utf8"

	"github.com/go-text/typesetting/language"

	"github.com/labelmerge/labelmerge/internal/inplace"
	"github.com/labelmerge/labelmerge/layout/display"
)

// setFromAlphabets sets a line that runs from the left. If it cannot, it changes nothing and returns false.
func (s *Setter) setFromAlphabets(start, end int) bool {
	glyphs, pieces := len(s.glyphs), len(s.pieces)
	for script := language.Latin; start < end; {
		run := s.runAt(start)
		text, r := s.text.Bytes[start:min(end, run.End)], s.recent.styleCaches[run.Face]
		start += len(text)
		for a := s.alphabetOf(r, r.primary, script); len(text) > 0; script = a.script {
			if text, a = s.setLetters(a, text, &run.Style, 0); a == nil {
				s.glyphs, s.pieces = s.glyphs[:glyphs], s.pieces[:pieces]
				return false
			}
		}
	}
	return true
}

// A letterRow is a piece that is being set.
type letterRow struct {
	// end follows the row's glyphs among the setter's, and pen is where the next one would start if it were not kerned.
	end    int
	pen    int32
	last   *letter
	marked ink
}

// A stretch is room for the glyphs of one call of setOrderly. A byte can index it with no check of bounds.
type stretch = [256]display.Glyph

// setLetters makes a piece of as much of text as is in one alphabet.
// It returns the rest and the alphabet in which that starts, which is nil if the shaper is needed.
func (s *Setter) setLetters(a *alphabet, text []byte, style *Style, level int8) ([]byte, *alphabet) {
	first, next := len(s.glyphs), a
	if room := len(text) + len(stretch{}); cap(s.glyphs)-first < room {
		s.glyphs = slices.Grow(s.glyphs, room)
	}
	row := letterRow{end: first}
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		l := a.letterOf(r)
		if l == nil {
			l = s.learnLetter(a, r, style.Face)
		}
		if l.slot == 0 {
			next = l.next
			break
		}
		glyphs := s.glyphs[:cap(s.glyphs)]
		if row.last != nil {
			entry := s.learnPair(a, row.last, l)
			if entry == notPlain {
				return text, nil
			}
			glyphs[row.end-1].Advance, row.pen = float32(row.last.advance+entry.kerning())*a.face.unit, row.pen+entry.kerning()
		}
		glyphs[row.end] = l.glyph
		row.last, row.marked, row.pen = l, row.marked.with(l.ink, row.pen, 0), row.pen+l.advance
		if text = text[size:]; size <= 2 {
			text = text[a.setOrderly(&row, (*stretch)(glyphs[row.end:]), text[:min(len(text), len(stretch{})-1)]):]
		}
		row.end++
	}
	if row.last != nil {
		s.glyphs = s.glyphs[:row.end]
		p := inplace.Add(&s.pieces)
		p.face, p.style, p.level, p.firstGlyph, p.endGlyph = a.face, *style, level, first, row.end
		p.width, p.ink = float32(row.pen)*a.face.unit, row.marked
	}
	return text, next
}

// setOrderly goes on from glyphs[0] for as long as each letter has one or two bytes and makes an orderly pair with the one before.
// It returns the bytes that it took. That is nearly all text, so it calls nothing and has few variables, which then stay in registers.
func (a *alphabet) setOrderly(row *letterRow, glyphs *stretch, text []byte) (done int) {
	last, count, unit := row.last, uint8(0), a.face.unit
	pen, above, below := row.pen, row.marked.above, row.marked.below
	for ; uint(done) < uint(len(text)); done++ {
		r := int(text[done])
		if r >= utf8.RuneSelf {
			if r >= 0xe0 || uint(done+1) >= uint(len(text)) {
				break
			}
			done++
			r = r&0x1f<<6 | int(text[done]&0x3f)
		}
		l := a.low[r&(lowCharacters-1)]
		if l == nil || int(l.slot) >= len(last.pairs) || last.pairs[l.slot]&pairKind != orderly {
			break
		}
		kerning := last.pairs[l.slot].kerning()
		glyphs[count].Advance = float32(last.advance+kerning) * unit
		count, last, pen = count+1, l, pen+kerning+l.advance
		glyphs[count] = l.glyph
		above, below = max(above, l.ink.above), max(below, l.ink.below)
	}
	row.pen = pen
	if done < len(text) && !utf8.RuneStart(text[done]) {
		done-- // The letter that ended the loop has two bytes.
	}
	row.marked.above, row.marked.below = above, below
	row.end, row.last, row.marked = row.end+int(count), last, row.marked.with(last.ink, row.pen-last.advance, 0)
	return done
}
