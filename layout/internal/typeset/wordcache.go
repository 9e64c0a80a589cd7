package typeset

import (
	"bytes"
	"hash/maphash"
	"math"
	"slices"
	"sync/atomic"
	"unicode"
	"unicode/utf8"
	"unsafe"

	"github.com/go-text/typesetting/language"
	"golang.org/x/text/unicode/norm"

	"github.com/labelmerge/labelmerge/internal/inplace"
	"github.com/labelmerge/labelmerge/layout/internal/fonts"
)

const (
	// maxWordBytes bounds the memory of a WordCache, which starts afresh when it is full.
	maxWordBytes = 8 << 20
	// maxWordLength, in bytes, leaves out text that is too long to be likely to come again.
	maxWordLength = 96
	wordSlots     = 1 << 16
	maxProbes     = 16
)

// A WordCache keeps words as the shaper gave them. The setters of a job share one, so that
// more workers take no more memory. Its zero value is empty, and it is safe for concurrent use.
type WordCache struct{ table atomic.Pointer[wordTable] }

// A wordTable is a hash table with no lock, since a word never changes once it is in it.
// Where two workers take one slot, a word is lost and is shaped again.
type wordTable struct {
	slots [wordSlots]atomic.Pointer[shapedWord]
	bytes atomic.Uintptr
}

var wordSeed = maphash.MakeSeed()

// A wordStyle is all that decides a word's glyphs, apart from its text.
type wordStyle struct {
	font        *fonts.Font
	language    language.Language
	script      language.Script
	rightToLeft bool
	// spaceAfter is true if the word was shaped with a space after it, which is not among its glyphs.
	spaceAfter bool
}

type shapedWord struct {
	wordStyle
	text   []byte
	glyphs []wordGlyph
	// needsPiece is true of a word that cannot be shaped apart from the rest of its piece.
	needsPiece bool
	extent     extent
	// Most words fit in these arrays. Fetching a word from memory is most of its cost, and is quicker if it lies in one place.
	textRoom  [24]byte
	glyphRoom [10]wordGlyph
}

// A wordGlyph holds a glyph and its cluster in a fifth of the room that a display list takes. Its lengths are in the font's units.
type wordGlyph struct {
	id                        uint16
	advance, offsetX, offsetY int16
	// If isPlain is true, the glyph is that of the character at textStart. Otherwise, if clusterSize is not 0, it is
	// the first of so many glyphs that together stand for the text from textStart to textEnd.
	textStart, textEnd, clusterSize uint8
	isPlain                         bool
}

// find returns a word or nil, and the slot in which it belongs.
func (c *WordCache) find(style wordStyle, text []byte) (*shapedWord, *atomic.Pointer[shapedWord]) {
	table := c.table.Load()
	if table == nil || table.bytes.Load() > maxWordBytes {
		c.table.CompareAndSwap(table, new(wordTable))
		table = c.table.Load()
	}
	hash := maphash.Bytes(wordSeed, text)
	for i := range uint64(maxProbes) {
		slot := &table.slots[(hash+i)%wordSlots]
		if w := slot.Load(); w == nil || bytes.Equal(w.text, text) && w.wordStyle == style {
			return w, slot
		}
	}
	return nil, &table.slots[hash%wordSlots]
}

func (c *WordCache) keep(w *shapedWord, slot *atomic.Pointer[shapedWord]) {
	slot.Store(w)
	size := unsafe.Sizeof(*w)
	if len(w.text) > len(w.textRoom) || len(w.glyphs) > len(w.glyphRoom) {
		size += uintptr(cap(w.text)) + uintptr(cap(w.glyphs))*unsafe.Sizeof(wordGlyph{})
	}
	c.table.Load().bytes.Add(size)
}

// appendWords adds the glyphs of characters[from:to] word by word. If it cannot, it changes nothing and returns false.
func (s *Setter) appendWords(seg segment, rules *fonts.Rules, from, to int) (whole extent, ok bool) {
	characters := s.scratch.characters
	if joinsAcross(characters, from) || joinsAcross(characters, to) {
		return whole, false
	}
	words := s.scratch.words[:0]
	for start, end := from, 0; start < to; start = end {
		end = wordEnd(rules, characters[:to], start)
		w := s.wordOf(seg, start, end, end < to)
		if w == nil || w.needsPiece {
			return whole, false
		}
		words = append(words, w)
	}
	s.scratch.words = words
	first, text := len(s.glyphs), s.scratch.text[s.scratch.offsetOf(from):s.scratch.offsetOf(to)]
	for i, w := range words {
		var own string
		if seg.rightToLeft {
			w = words[len(words)-1-i]
			text, own = text[:len(text)-len(w.text)], text[len(text)-len(w.text):]
		} else {
			own, text = text[:len(w.text)], text[len(w.text):]
		}
		s.appendWord(w, own, first, seg.face.unit)
		whole = extent{whole.advance + w.extent.advance, whole.ink.with(w.extent.ink, whole.advance, 0)}
	}
	return whole, true
}

// appendWord adds a word, whose text is given again as a string, to the piece that starts at the glyph first.
func (s *Setter) appendWord(w *shapedWord, text string, first int, unit float32) {
	start := len(s.glyphs)
	s.glyphs = slices.Grow(s.glyphs, len(w.glyphs))[:start+len(w.glyphs)]
	for i := range w.glyphs {
		g, out := &w.glyphs[i], &s.glyphs[start+i]
		out.Rune, out.ID, out.Advance = 0, g.id, float32(g.advance)*unit
		out.OffsetX, out.OffsetY = float32(g.offsetX)*unit, float32(-g.offsetY)*unit
		if g.isPlain {
			out.Rune, _ = utf8.DecodeRuneInString(text[g.textStart:])
		} else if at := start + i - first; g.clusterSize > 0 {
			c := inplace.Add(&s.clusters)
			c.Start, c.End, c.Text, c.RightToLeft = at, at+int(g.clusterSize), text[g.textStart:g.textEnd], w.rightToLeft
		}
	}
}

// joinsAcross is true where a word in a cursive script changes its font or style. Its parts then depend on each other.
func joinsAcross(characters []character, at int) bool {
	return 0 < at && at < len(characters) && characters[at-1].joins && characters[at].joins
}

// wordEnd finds the next space that has letters on both sides. The space goes with the word after it, which may kern it.
func wordEnd(rules *fonts.Rules, characters []character, start int) int {
	hasLetter := false
	for i := start; i < len(characters)-1; i++ {
		if characters[i].character == ' ' && hasLetter && characters[i+1].isLetter && rules.SpaceSeparatesWords() {
			return i
		}
		hasLetter = hasLetter || characters[i].isLetter
	}
	return len(characters)
}

// wordOf returns characters[from:to] as they are shaped, or nil if they are too many to keep.
func (s *Setter) wordOf(seg segment, from, to int, spaceAfter bool) *shapedWord {
	text := s.bytesOf(from, to)
	if len(text) > maxWordLength {
		return nil
	}
	style := wordStyle{seg.face.Font, seg.language, seg.script, seg.rightToLeft, spaceAfter}
	w, slot := s.cache.find(style, text)
	if w == nil {
		w = &shapedWord{wordStyle: style}
		w.text = append(w.textRoom[:0], text...)
		w.needsPiece = !s.shapeWord(w, seg, from, to)
		s.cache.keep(w, slot)
	}
	return w
}

// shapeWord fills in w, and returns false if the word cannot stand alone.
func (s *Setter) shapeWord(w *shapedWord, seg segment, from, to int) bool {
	runes := s.scratch.runes[from:to]
	if !isSimple(seg.script) && !seg.rightToLeft && slices.ContainsFunc(runes, isComposedLetter) {
		return false
	}
	if w.spaceAfter {
		s.runShaper(seg, s.scratch.runes[from:to+1], 0, len(runes)+1)
		if !s.dropSpace(seg, len(runes)) {
			return false
		}
	} else {
		s.runShaper(seg, runes, 0, len(runes))
	}
	if len(s.shaper.Info) > math.MaxUint8 {
		return false
	}
	w.glyphs, w.extent = w.glyphRoom[:0], s.measureShaped(seg.face)
	for i, at := range s.shaper.Pos {
		if max(at.XAdvance, -at.XAdvance, at.XOffset, -at.XOffset, at.YOffset, -at.YOffset) > math.MaxInt16 {
			return false
		}
		w.glyphs = append(w.glyphs, wordGlyph{id: uint16(s.shaper.Info[i].Glyph), advance: int16(at.XAdvance), offsetX: int16(at.XOffset), offsetY: int16(at.YOffset)})
	}
	for c := range s.shapedClusters(seg, runes) {
		g := &w.glyphs[c.start]
		g.textStart, g.textEnd = uint8(encodedLength(runes[:c.from])), uint8(encodedLength(runes[:c.to]))
		g.clusterSize, g.isPlain = uint8(c.end-c.start), c.isPlain
	}
	return true
}

// isComposedLetter is true of what the shaper takes apart in the scripts of South Asia.
// It puts such a letter together again only if there is a mark somewhere in the piece.
func isComposedLetter(r rune) bool {
	return unicode.IsLetter(r) && !norm.NFD.IsNormalString(string(r))
}

// dropSpace takes the space after a word from the shaper's result. It returns false if the word has changed the space.
func (s *Setter) dropSpace(seg segment, space int) bool {
	b, at := s.shaper, len(s.shaper.Info)-1
	if seg.rightToLeft {
		at = 0
	}
	info, position := b.Info[at], b.Pos[at]
	b.Info, b.Pos = slices.Delete(b.Info, at, at+1), slices.Delete(b.Pos, at, at+1)
	return info.Cluster == space && seg.face.isPlain(' ', info.Glyph, position) && position.XAdvance == seg.face.shaper.GlyphHAdvance(info.Glyph)
}
