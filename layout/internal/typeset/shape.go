package typeset

import (
	"iter"
	"math"
	"slices"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"

	"github.com/labelmerge/labelmerge/layout/display"
)

// A segment is what the shaper is told about some text.
type segment struct {
	face        *face
	script      language.Script
	language    language.Language
	rightToLeft bool
}

// An extent is the room that glyphs take, in their font's units.
type extent struct {
	advance int32
	ink     ink
}

// shapeComplex shapes a line in any script, and tells whether it starts on the right.
func (s *Setter) shapeComplex(start, end int, direction direction) bool {
	rightToLeft := s.analyse(start, end, direction)
	characters, first := s.scratch.characters, len(s.pieces)
	for from, to := 0, 0; from < len(characters); from = to {
		for to < len(characters) && characters[to].sharesPiece(&characters[from]) {
			to++
		}
		if characters[from].face != nil {
			s.shapePiece(from, to)
		}
	}
	reorder(s.pieces[first:])
	return rightToLeft
}

// shapePiece shapes characters[from:to] in the quickest way that gives the right
// glyphs: from an alphabet, from cached words, or with the shaper.
func (s *Setter) shapePiece(from, to int) {
	c := &s.scratch.characters[from]
	r := s.recent.styleCaches[c.run.Face]
	seg := segment{face: c.face, script: c.script, language: r.language, rightToLeft: c.level%2 == 1}
	glyphs, clusters, pieces := len(s.glyphs), len(s.clusters), len(s.pieces)
	var size extent
	isShaped := false
	if !s.shapeAll {
		a := s.alphabetOf(r, c.face, c.script)
		if !seg.rightToLeft {
			if rest, _ := s.setLetters(a, s.bytesOf(from, to), &c.run.Style, c.level); len(rest) == 0 {
				return
			}
			s.glyphs, s.pieces = s.glyphs[:glyphs], s.pieces[:pieces]
		}
		size, isShaped = s.appendWords(seg, a.rules, from, to)
	}
	if !isShaped {
		size = s.appendShaped(seg, from, to)
	}
	s.pieces = append(s.pieces, piece{
		face: c.face, style: c.run.Style, level: c.level, width: float32(size.advance) * c.face.unit, ink: size.ink,
		firstGlyph: glyphs, endGlyph: len(s.glyphs), firstCluster: clusters, endCluster: len(s.clusters),
	})
}

// appendShaped adds the glyphs of characters[from:to], shaped with the rest of the line as context.
func (s *Setter) appendShaped(seg segment, from, to int) extent {
	runes, first, unit := s.scratch.runes, len(s.glyphs), seg.face.unit
	s.runShaper(seg, runes, from, to)
	for i, at := range s.shaper.Pos {
		s.glyphs = append(s.glyphs, display.Glyph{
			ID: uint16(s.shaper.Info[i].Glyph), Advance: float32(at.XAdvance) * unit,
			OffsetX: float32(at.XOffset) * unit, OffsetY: float32(-at.YOffset) * unit,
		})
	}
	for c := range s.shapedClusters(seg, runes[:to]) {
		if c.isPlain {
			s.glyphs[first+c.start].Rune = runes[c.from]
		} else {
			s.clusters = append(s.clusters, display.Cluster{Start: c.start, End: c.end, Text: string(runes[c.from:c.to]), RightToLeft: seg.rightToLeft})
		}
	}
	size := s.measureShaped(seg.face)
	return extent{size.advance, ink{}.with(size.ink, 0, 0)}
}

// measureShaped measures the shaper's result. Its ink does not include the origin, since a word may lie anywhere in its piece.
func (s *Setter) measureShaped(f *face) extent {
	size := extent{ink: ink{left: math.MaxInt32 / 2, right: math.MinInt32 / 2}}
	for i, at := range s.shaper.Pos {
		size = extent{size.advance + at.XAdvance, size.ink.with(f.ink(s.shaper.Info[i].Glyph), size.advance+at.XOffset, at.YOffset)}
	}
	return size
}

// A shapedCluster is the glyphs from start up to end, which stand for runes[from:to].
type shapedCluster struct {
	start, end, from, to int
	// isPlain is true of one character's own glyph, unmoved.
	isPlain bool
}

// shapedClusters goes through the shaper's result for the last of runes, from left to right.
func (s *Setter) shapedClusters(seg segment, runes []rune) iter.Seq[shapedCluster] {
	return func(yield func(shapedCluster) bool) {
		info := s.shaper.Info
		for start, end := 0, 0; start < len(info); start = end {
			for end < len(info) && info[end].Cluster == info[start].Cluster {
				end++
			}
			from, to := info[start].Cluster, len(runes)
			if seg.rightToLeft && start > 0 {
				to = info[start-1].Cluster
			} else if !seg.rightToLeft && end < len(info) {
				to = info[end].Cluster
			}
			isPlain := to-from == 1 && end-start == 1 && seg.face.isPlain(runes[from], info[start].Glyph, s.shaper.Pos[start])
			if !yield(shapedCluster{start, end, from, to, isPlain}) {
				return
			}
		}
	}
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
func (s *Setter) runShaper(seg segment, runes []rune, from, to int) {
	if s.shaper == nil {
		s.shaper = harfbuzz.NewBuffer()
	}
	s.shaper.Clear()
	s.shaper.Flags = harfbuzz.RemoveDefaultIgnorables
	s.shaper.AddRunes(runes, from, to-from)
	if !isSimple(seg.script) {
		// The shaper panics if it reorders vowel signs that it has split, and has no spare positions for the parts.
		const mostParts = 4
		s.shaper.Pos = slices.Grow(s.shaper.Pos, mostParts*(to-from))
	}
	s.shaper.Props = harfbuzz.SegmentProperties{Script: seg.script, Direction: harfbuzz.LeftToRight}
	if seg.rightToLeft {
		s.shaper.Props.Direction = harfbuzz.RightToLeft
	}
	if seg.script == language.Latin {
		s.shaper.Shape(seg.face.shaper, noLigatures)
		return
	}
	s.shaper.Props.Language = seg.language
	s.shaper.Shape(seg.face.shaper, nil)
}
