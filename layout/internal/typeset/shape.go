package typeset

import (
	"slices"
	"unicode"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"
	unicodebidi "golang.org/x/text/unicode/bidi"

	"github.com/labelmerge/labelmerge/layout/display"
)

// direction is the side on which a paragraph starts.
type direction uint8

const (
	byFirstLetter direction = iota
	fromLeft
	fromRight
)

// shaping is the working memory for one line.
type shaping struct {
	runes      []rune
	characters []character
	region     string
}

// A character holds what splits a line into pieces.
type character struct {
	run    *Run
	face   *face // nil if the character is left out
	script language.Script
	level  int8
}

// shapeComplex shapes a line in any script, and tells whether it starts on the right.
func (s *Setter) shapeComplex(start, end int, direction direction) bool {
	rightToLeft := s.analyse(start, end, direction)
	characters, first := s.scratch.characters, len(s.pieces)
	for from, to := 0, 0; from < len(characters); from = to {
		for to < len(characters) && characters[to] == characters[from] {
			to++
		}
		if characters[from].face != nil {
			s.shapePiece(from, to)
		}
	}
	reorder(s.pieces[first:])
	return rightToLeft
}

// analyse finds each character's style, font, script and direction.
func (s *Setter) analyse(start, end int, direction direction) (rightToLeft bool) {
	runes, characters := s.scratch.runes[:0], s.scratch.characters[:0]
	script, mixed := language.Latin, false
	for offset, r := range string(s.text.Bytes[start:end]) {
		if own := language.LookupScript(r); own.Strong() {
			script = own
		}
		if r >= '\u0590' {
			properties, _ := unicodebidi.LookupRune(r)
			class := properties.Class()
			mixed = mixed || class == unicodebidi.R || class == unicodebidi.AL || class == unicodebidi.AN || class >= unicodebidi.Control
		}
		runes, characters = append(runes, r), append(characters, character{run: s.runAt(start + offset), script: script})
	}
	s.scratch = shaping{runes: runes, characters: characters}
	s.chooseFaces()

	if !mixed && direction != fromRight {
		return false
	}
	rightToLeft = direction == fromRight || direction == byFirstLetter && startsOnRight(runes)
	base := bidi.LeftToRight
	if rightToLeft {
		base = bidi.RightToLeft
	}
	runs := s.bidi.Segment(runes, base)
	for i := range runs.NumRuns() {
		run := runs.Run(i)
		for j := run.Start; j < run.End; j++ {
			characters[j].level = int8(run.Level)
		}
	}
	return rightToLeft
}

func startsOnRight(runes []rune) bool {
	for _, r := range runes {
		switch properties, _ := unicodebidi.LookupRune(r); properties.Class() {
		case unicodebidi.L:
			return false
		case unicodebidi.R, unicodebidi.AL:
			return true
		}
	}
	return false
}

// chooseFaces gives each letter and its marks a font, and reports those for which there is none.
func (s *Setter) chooseFaces() {
	// No language stacks more than 30 marks (UAX #15), and the search for a font is quadratic in their number.
	const maxCluster = 31
	runes, characters := s.scratch.runes, s.scratch.characters
	var previous *face
	for from, to := 0, 0; from < len(runes); from = to {
		for to = from + 1; to < min(len(runes), from+maxCluster) && attaches(runes[to]); {
			to++
		}
		cluster, run := runes[from:to], characters[from].run
		if from > 0 && run != characters[from-1].run {
			previous = nil
		}
		previous = s.faceFor(cluster, run.Face, previous)
		if previous == nil {
			s.reportMissing(cluster, run)
		}
		for i := from; i < to; i++ {
			characters[i] = character{run: run, face: previous, script: characters[from].script}
		}
	}
}

func attaches(r rune) bool {
	return r >= '\u0300' && (unicode.IsMark(r) || r == '\u200c' || r == '\u200d')
}

func (s *Setter) reportMissing(cluster []rune, run *Run) {
	culprit := cluster[0]
	for i := range cluster {
		if s.faceFor(cluster[:i+1], run.Face, nil) == nil {
			culprit = cluster[i]
			break
		}
	}
	// A line may be shaped several times over while it is fitted.
	if !slices.Contains(s.result.Missing, culprit) {
		s.result.Missing = append(s.result.Missing, culprit)
	}
}

func (s *Setter) shapePiece(from, to int) {
	runes, c := s.scratch.runes, s.scratch.characters[from]
	f, rightToLeft := c.face, c.level%2 == 1
	s.runShaper(f, runes, from, to, c.script, rightToLeft)
	info, positions := s.shaper.Info, s.shaper.Pos

	p := piece{face: f, style: c.run.Style, level: c.level, firstGlyph: len(s.glyphs), firstCluster: len(s.clusters)}
	var pen int32
	for first, end := 0, 0; first < len(info); first = end {
		for ; end < len(info) && info[end].Cluster == info[first].Cluster; end++ {
			at := positions[end]
			glyph := display.Glyph{
				ID: uint16(info[end].Glyph), Advance: float32(at.XAdvance) * f.unit,
				OffsetX: float32(at.XOffset) * f.unit, OffsetY: float32(-at.YOffset) * f.unit,
			}
			p.ink = p.ink.with(f.ink(info[end].Glyph), pen+at.XOffset, at.YOffset)
			pen += at.XAdvance
			s.glyphs = append(s.glyphs, glyph)
		}
		next := to
		if rightToLeft && first > 0 {
			next = info[first-1].Cluster
		} else if !rightToLeft && end < len(info) {
			next = info[end].Cluster
		}
		spelt := runes[info[first].Cluster:next]
		if len(spelt) == 1 && end-first == 1 && f.isPlain(spelt[0], info[first].Glyph, positions[first]) {
			s.glyphs[len(s.glyphs)-1].Rune = spelt[0]
		} else {
			s.clusters = append(s.clusters, display.Cluster{Start: first, End: end, Text: string(spelt), RightToLeft: rightToLeft})
		}
	}
	p.width, p.endGlyph, p.endCluster = float32(pen)*f.unit, len(s.glyphs), len(s.clusters)
	s.pieces = append(s.pieces, p)
}

func (f *face) isPlain(r rune, id font.GID, at harfbuzz.GlyphPosition) bool {
	nominal, _ := f.view.NominalGlyph(r)
	return id == nominal && id != 0 && at.XOffset == 0 && at.YOffset == 0
}

// noLigatures keeps "fi" two letters in Latin text: a ligature gains a label nothing, and hinders searching.
var noLigatures = []harfbuzz.Feature{
	{Tag: opentype.NewTag('l', 'i', 'g', 'a'), End: harfbuzz.FeatureGlobalEnd},
	{Tag: opentype.NewTag('c', 'l', 'i', 'g'), End: harfbuzz.FeatureGlobalEnd},
}

// runShaper shapes runes[from:to] in the font's own units; the rest of runes is context, for joining.
func (s *Setter) runShaper(f *face, runes []rune, from, to int, script language.Script, rightToLeft bool) {
	if s.shaper == nil {
		s.shaper = harfbuzz.NewBuffer()
	}
	s.shaper.Clear()
	s.shaper.Flags = harfbuzz.RemoveDefaultIgnorables
	s.shaper.AddRunes(runes, from, to-from)
	s.shaper.Props = harfbuzz.SegmentProperties{Script: script, Direction: harfbuzz.LeftToRight}
	if rightToLeft {
		s.shaper.Props.Direction = harfbuzz.RightToLeft
	}
	if script == language.Latin {
		s.shaper.Shape(f.shaper, noLigatures)
		return
	}
	if !s.box.Language.IsRoot() {
		s.shaper.Props.Language = language.NewLanguage(s.box.Language.String())
	}
	s.shaper.Shape(f.shaper, nil)
}

// reorder puts pieces in the order they are seen, by rule L2 of the Unicode bidirectional algorithm.
func reorder(pieces []piece) {
	var highest int8
	for i := range pieces {
		highest = max(highest, pieces[i].level)
	}
	for level := highest; level > 0; level-- {
		for from := 0; from < len(pieces); from++ {
			to := from
			for to < len(pieces) && pieces[to].level >= level {
				to++
			}
			slices.Reverse(pieces[from:to])
			from = to
		}
	}
}
