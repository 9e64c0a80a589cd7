package typeset

import (
	"unicode"
	"unsafe"

	"github.com/go-text/typesetting/language"

	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/layout/internal/fonts"
)

// An alphabet remembers what the shaper did with single letters, and pairs of them, in one script and font.
// It takes only letters whose font has no rule that looks further, so a line of them can be set without the shaper.
type alphabet struct {
	segment
	rules *fonts.Rules
	// pages holds the letter of each character that has been met, in pages of 256.
	pages [256]*[256]*letter
	// low is the first pages themselves, which hold the characters of one or two bytes.
	low [lowCharacters]*letter
	// count is the number of the alphabet's own letters.
	count uint16
	// entry stands for all of this alphabet's characters in other alphabets.
	entry letter
}

const lowCharacters = 0x800

// A letter is what the shaper does with one character. If its slot is 0, the character is not in this alphabet and ends the piece.
type letter struct {
	// glyph has the letter's own advance, with no kerning.
	glyph display.Glyph
	// slot numbers an alphabet's letters from 1.
	slot uint16
	// dependsOnNext is true if the letter that follows may change this one.
	dependsOnNext bool
	advance       int32
	ink           ink
	// pairs tells how the letter in each slot follows this one.
	pairs []pair
	// next is the alphabet of a character in another script or font.
	next *alphabet
}

// needsShaper stands for every character that no alphabet can take.
var needsShaper letter

// A pair holds its kind in its two lowest bits, and its kerning in the others. It is 0 until it is known.
type pair int32

const (
	pairKind pair = 3
	// In an orderly pair both edges of the second letter's ink lie no further left than the first's.
	// The ink of a row of them therefore reaches from its first letter to its last.
	orderly pair = 1
	// In an overhanging pair they may not, as where a full stop stands under an f.
	overhanging pair = 2
	// notPlain is a pair that the shaper changes in some other way than by kerning.
	notPlain pair = 3
)

func (p pair) kerning() int32 { return int32(p >> 2) }

func newPair(first, second *letter, kerning int32) pair {
	if step := first.advance + kerning; step+second.ink.left < first.ink.left || step+second.ink.right < first.ink.right {
		return pair(kerning<<2) | overhanging
	}
	return pair(kerning<<2) | orderly
}

// isSimple is true of the scripts that the shaper leaves to the font's rules.
func isSimple(script language.Script) bool {
	switch script {
	case language.Latin, language.Cyrillic, language.Greek, language.Armenian, language.Georgian, language.Ethiopic,
		language.Han, language.Hiragana, language.Katakana, language.Bopomofo, language.Hangul:
		return true
	}
	return false
}

// letterOf returns nil for a character that has not been met.
func (a *alphabet) letterOf(r rune) *letter {
	if page := uint(r >> 8); page < uint(len(a.pages)) && a.pages[page] != nil {
		return a.pages[page][uint8(r)]
	}
	return nil
}

// learnLetter studies a character that has not been met.
func (s *Setter) learnLetter(a *alphabet, r rune, style fonts.Style) *letter {
	page := int(r >> 8)
	if page >= len(a.pages) || s.learned > maxLearned {
		return &needsShaper
	}
	if r < lowCharacters {
		a.pages[page] = (*[256]*letter)(a.low[page<<8:])
	} else if a.pages[page] == nil {
		a.pages[page] = new([256]*letter)
		s.learned += unsafe.Sizeof(*a.pages[page])
	}
	a.pages[page][uint8(r)] = s.studyLetter(a, r, style)
	return a.pages[page][uint8(r)]
}

func (s *Setter) studyLetter(a *alphabet, r rune, style fonts.Style) *letter {
	t := traitsOf(r)
	script := t.scriptAfter(a.script)
	// The digits amid Arabic and Hebrew are many and seldom repeat, so they would crowd out its words.
	isDigit := script == a.script && (script == language.Arabic || script == language.Hebrew) && unicode.IsDigit(r)
	if !isDigit && (!isSimple(script) || t.needsBidi || t.joins || unicode.Is(combining, r)) {
		return &needsShaper
	}
	f := s.faceFor([]rune{r}, style, a.face)
	switch {
	case f == nil:
		return &needsShaper
	case f != a.face || script != a.script:
		if !isSimple(script) {
			return &needsShaper
		}
		return &s.alphabetOf(s.recent.styleCaches[style], f, script).entry
	case !s.shapesPlainly(a, r):
		return &needsShaper
	}
	id := s.shaper.Info[0].Glyph
	reach := a.rules.Reach(uint16(id))
	if reach == fonts.Far {
		return &needsShaper
	}
	a.count++
	s.learned += unsafe.Sizeof(letter{})
	advance := s.shaper.Pos[0].XAdvance
	return &letter{
		glyph: display.Glyph{Rune: r, ID: uint16(id), Advance: float32(advance) * f.unit},
		slot:  a.count, dependsOnNext: reach == fonts.Next, advance: advance, ink: f.ink(id),
	}
}

// combining holds what the shaper joins to a neighbour, though it is no mark:
// the parts of Hangul syllables, the fraction slash, and the half-width kana's voicing signs.
var combining = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 0x1100, Hi: 0x11ff, Stride: 1}, {Lo: 0x2044, Hi: 0x2044, Stride: 1}, {Lo: 0xa960, Hi: 0xa97f, Stride: 1},
	{Lo: 0xd7b0, Hi: 0xd7ff, Stride: 1}, {Lo: 0xff9e, Hi: 0xff9f, Stride: 1},
}}

// learnPair returns how one of an alphabet's letters follows another.
func (s *Setter) learnPair(a *alphabet, first, second *letter) pair {
	// Chinese has too many pairs to list, and hardly any that are kerned.
	const listedSlots = 256
	if !first.dependsOnNext && max(first.slot, second.slot) >= listedSlots {
		return overhanging
	}
	if missing := int(second.slot) + 1 - len(first.pairs); missing > 0 {
		if s.learned > maxLearned {
			return notPlain
		}
		first.pairs = append(first.pairs, make([]pair, missing)...)
		s.learned += uintptr(missing) * unsafe.Sizeof(first.pairs[0])
	}
	known := &first.pairs[second.slot]
	switch {
	case *known != 0:
	case !first.dependsOnNext:
		*known = newPair(first, second, 0)
	case s.shapesPlainly(a, first.glyph.Rune, second.glyph.Rune) && s.shaper.Pos[1].XAdvance == second.advance:
		*known = newPair(first, second, s.shaper.Pos[0].XAdvance-first.advance)
	default:
		*known = notPlain
	}
	return *known
}

// shapesPlainly tells whether the shaper gives each character its own glyph, unmoved.
func (s *Setter) shapesPlainly(a *alphabet, characters ...rune) bool {
	s.runShaper(a.segment, characters, 0, len(characters))
	if len(s.shaper.Info) != len(characters) {
		return false
	}
	for i, r := range characters {
		if !a.face.isPlain(r, s.shaper.Info[i].Glyph, s.shaper.Pos[i]) {
			return false
		}
	}
	return true
}
