package typeset

import (
	"bytes"
	"math"
	"slices"
	"sort"

	"github.com/labelmerge/labelmerge/layout/display"
)

const (
	// gLabelsMargin lies inside a box's left and right sides, and in version 4 inside all four.
	gLabelsMargin = 3
	// gLabels 3 works in sizes that are this share of the real ones.
	gLabels3Unit = 0.75
	// inkTolerance is how far, in points, ink may leave its box without a warning.
	inkTolerance = 0.5
)

// setAsGLabels breaks, shrinks and places text by the rules of the box's version of gLabels.
func (s *Setter) setAsGLabels(list display.List) display.List {
	outer := s.box
	inner := *outer
	inner.Width = max(outer.Width-2*gLabelsMargin, 0)
	inner.Wrap = outer.Wrap && inner.Width > 0
	inner.Transform = display.Translate(gLabelsMargin, 0).Then(outer.Transform)
	s.box = &inner

	var margin float64
	if outer.GLabels >= 4 {
		margin = gLabelsMargin
		s.fitAsGLabels4(outer.Height - 2*margin)
	} else {
		s.fitAsGLabels3(outer.Width, outer.Height)
	}
	width, height := s.stack()
	s.result.Width, s.result.Height = width+2*gLabelsMargin, height+2*margin
	room, sized := outer.Height, outer.Width > 0 || outer.Height > 0
	if !sized {
		// The box is then as high as the designer showed it: with each field on its line, whatever it holds.
		pitch, natural := s.pitch(&s.lines[0])
		room = math.Floor(float64(outer.DesignedLines-1)*pitch + natural)
	}
	top := margin + outer.VAlign.share()*(room-2*margin-height)
	if outer.GLabels < 4 {
		top = math.Trunc(outer.VAlign.share() * (room - math.Ceil(height)))
	}
	if inner.Width == 0 || outer.GLabels < 4 && !inner.Wrap {
		inner.Width = width // lines that cannot wrap are aligned only with each other
	}

	first := len(list)
	for i := range s.lines {
		l, share := &s.lines[i], inner.Align.share()
		if l.rightToLeft && outer.GLabels < 4 {
			share = 1 - share // to Pango, left is the side on which the script starts
		}
		list = s.placeLine(list, l, display.Point{X: share * (inner.Width - l.width()*s.scale), Y: top + l.baseline}, s.scale, &inner.Transform)
	}
	s.checkInk(outer)
	switch {
	case s.result.Overflowed && outer.Overflow == Refuse:
		return list[:first]
	case s.result.Overflowed && outer.GLabels >= 4:
		return append(list[:first], s.cutAtBox(slices.Clone(list[first:]), outer))
	}
	return list
}

// fitAsGLabels3 shrinks in one step, judged by the lines as they were typed.
func (s *Setter) fitAsGLabels3(boxWidth, boxHeight float64) {
	size := s.text.Runs[0].Size
	if s.box.MinSize >= size || boxWidth == 0 {
		s.flowAt(1)
		return
	}
	s.shapeAt(1)
	width, height := s.stack()
	scale := 1.0
	if width > boxWidth {
		scale = s.box.Width / width
	}
	if height > boxHeight {
		scale = min(scale, boxHeight/height)
	}
	if scale < 1 {
		const step = 0.5 / gLabels3Unit
		scale = max(math.Floor(size*scale/step)*step, s.box.MinSize) / size
	}
	s.flowAt(scale)
}

// fitAsGLabels4 takes the fewest half points off the size with which the wrapped text fits.
func (s *Setter) fitAsGLabels4(room float64) {
	full := s.text.Runs[0].Size
	glyphs, clusters := len(s.glyphs), len(s.clusters)
	fitsAfter := func(steps int) bool {
		s.glyphs, s.clusters = s.glyphs[:glyphs], s.clusters[:clusters]
		s.flowAt((full - float64(steps)/2) / full)
		width, height := s.stack()
		return width <= s.box.Width+slack && height <= room+slack
	}
	if most := int(2 * max(full-s.box.MinSize, 0)); !fitsAfter(0) && most > 0 {
		fitsAfter(sort.Search(most, fitsAfter))
	}
}

func (s *Setter) shapeAt(scale float64) {
	s.scale, s.pieces, s.lines = scale, s.pieces[:0], s.lines[:0]
	start := 0
	for paragraph := range bytes.SplitSeq(s.text.Bytes, []byte("\n")) {
		end := start + len(paragraph)
		if s.box.GLabels >= 4 {
			end = s.trimSpaces(start, end)
		}
		s.lines = append(s.lines, s.shapeLine(start, end, byFirstLetter))
		start += len(paragraph) + 1
	}
}

func (s *Setter) flowAt(scale float64) {
	s.shapeAt(scale)
	if width, _ := s.stack(); s.box.Wrap && width > s.box.Width+slack {
		s.findWords(s.lines)
		s.breakLines(scale)
		s.shapeLines()
	}
}

// stack gives the lines their baselines and returns the room they take, all at the present scale.
func (s *Setter) stack() (width, height float64) {
	y := 0.0
	for i := range s.lines {
		l := &s.lines[i]
		pitch, natural := s.pitch(l)
		l.baseline, width, height = y+l.ascent*s.scale, greater(width, l.width()*s.scale), y+natural
		y += pitch
	}
	return width, height
}

// pitch returns how far below a line's top the next one starts, and the line's own height.
func (s *Setter) pitch(l *line) (pitch, natural float64) {
	natural = (l.ascent + l.descent) * s.scale
	if s.box.GLabels >= 4 {
		return (natural + l.gap*s.scale) * s.box.LineSpacing, natural
	}
	return natural + (s.box.LineSpacing-1)*s.text.Runs[0].Size*s.scale*gLabels3Unit, natural
}

// measureAsGLabels measures a line by its advances, and ignores its ink. Version 3 rounds each
// advance to whole points, which changes a line's length by millimetres.
func (s *Setter) measureAsGLabels(l *line) {
	l.advance = 0
	for i := l.firstPiece; i < l.endPiece; i++ {
		p := &s.pieces[i]
		if s.box.GLabels < 4 {
			p.width = roundWords(s.glyphs[p.firstGlyph:p.endGlyph], p.style.Size*s.scale)
			l.ascent = greater(l.ascent, float64(p.face.Ascent)*p.style.Size)
			l.descent = greater(l.descent, float64(p.face.Descent)*p.style.Size)
		}
		l.advance += float64(p.width) * p.style.Size
	}
	if len(s.text.Tabs) > 0 && !l.rightToLeft {
		s.moveToTabs(l)
	}
	l.left, l.right = 0, l.advance
}

// roundWords makes each word as wide as it would be with its letters rounded to points, and returns the total.
// The difference is shared among the letters, which keeps their spacing even.
func roundWords(glyphs []display.Glyph, size float64) (total float32) {
	for len(glyphs) > 0 {
		word := glyphs[:1]
		if glyphs[0].Rune != ' ' {
			word = glyphs
			if space := slices.IndexFunc(glyphs, func(g display.Glyph) bool { return g.Rune == ' ' }); space >= 0 {
				word = glyphs[:space]
			}
		}
		var exact, rounded float32
		for _, g := range word {
			exact, rounded = exact+g.Advance, rounded+float32(math.Round(float64(g.Advance)*size)/size)
		}
		for i := range word {
			if exact > 0 {
				word[i].Advance *= rounded / exact
			}
		}
		glyphs, total = glyphs[len(word):], total+rounded
	}
	return total
}

// moveToTabs widens the spaces that stand for tabs. Stops are 8 spaces apart in version 3, and 80 points in version 4.
func (s *Setter) moveToTabs(l *line) {
	at, pen := l.start, 0.0
	for i := l.firstPiece; i < l.endPiece; i++ {
		p := &s.pieces[i]
		for j := p.firstGlyph; j < p.endGlyph; j++ {
			g := &s.glyphs[j]
			if g.Rune == ' ' {
				at += bytes.IndexByte(s.text.Bytes[at:l.end], ' ') + 1
				stop := 8 * float64(g.Advance) * p.style.Size
				if s.box.GLabels >= 4 {
					stop = 80 / s.scale
				}
				if _, isTab := slices.BinarySearch(s.text.Tabs, at-1); isTab && stop > 0 {
					advance := float32((stop - math.Mod(pen+slack, stop) + slack) / p.style.Size)
					p.width, g.Advance = p.width+advance-g.Advance, advance
				}
			}
			pen += float64(g.Advance) * p.style.Size
		}
	}
	l.advance = pen
}

// checkInk notes an overflow if ink leaves the box. It ignores the lines' full height, since a box
// drawn tightly round its text is usual in gLabels. A side of 0 sets no limit.
func (s *Setter) checkInk(box *Box) {
	for i := range s.result.Ink {
		r := &s.result.Ink[i]
		r.Left, r.Right = r.Left+gLabelsMargin, r.Right+gLabelsMargin
		wide := box.Width > 0 && max(-r.Left, r.Right-box.Width) > inkTolerance
		high := box.Height > 0 && max(-r.Top, r.Bottom-box.Height) > inkTolerance
		s.result.Overflowed = s.result.Overflowed || wide || high
	}
}

// cutAtBox clips items that are already in the label's coordinates.
func (s *Setter) cutAtBox(items display.List, box *Box) display.Item {
	s.clipInk(box)
	clip := display.Path{}.Box(0, 0, box.Width, box.Height, 0, 0).Transformed(box.Transform)
	return &display.Group{Transform: display.Translate(0, 0), Clip: clip, Items: items}
}
