package typeset

import (
	"bytes"
	"math"
	"unicode/utf8"

	"github.com/labelmerge/labelmerge/internal/inplace"
)

const (
	// An address reads better a little smaller than with one of its lines broken.
	gentleScale     = 0.85
	maxAddressLines = 8
	// sizeStep is how far the size drops, in points, between tries at wrapping.
	sizeStep = 0.25
	// slack allows for rounding, in points.
	slack = 0.001
)

// fit leaves the lines in s.lines and returns their scale. If they do not fit, they are at their smallest.
func (s *Setter) fit() (scale float64, fits bool) {
	s.shapeParagraphs()
	width, height := s.extent()
	if s.within(width, height, 1) {
		return 1, true
	}
	smallest, largest := math.Inf(1), 0.0
	for _, run := range s.text.Runs {
		smallest, largest = min(smallest, run.Size), max(largest, run.Size)
	}
	minScale := min(s.box.MinSize/smallest, 1)
	exact := min(s.box.Width/width, s.box.Height/height)
	unbroken := max(math.Floor(exact*largest*20)/20/largest, minScale)
	fitsUnbroken := s.within(width, height, unbroken)
	readsBetterUnbroken := fitsUnbroken && unbroken >= gentleScale && len(s.lines) <= maxAddressLines
	if !s.box.Wrap || readsBetterUnbroken {
		return unbroken, fitsUnbroken
	}

	paragraphs := append([]line(nil), s.lines...)
	step := max(sizeStep/largest, 0.005)
	s.findWords(paragraphs)
	if scale, ok := s.largestWrap(unbroken, step); ok {
		return scale, true
	}
	if fitsUnbroken {
		s.lines = append(s.lines[:0], paragraphs...)
		s.extent()
		return unbroken, true
	}
	if s.box.Overflow != Spill && s.splitLongWords(minScale) {
		if scale, ok := s.largestWrap(minScale, step); ok {
			return scale, true
		}
	}
	s.result.BrokenWord = ""
	s.breakLines(minScale)
	s.shapeLines()
	return minScale, false
}

// truncateHugeText cuts a text that is many times more than its box could hold, since
// fitting takes hundreds of bytes for each letter. It tells whether it did.
func (s *Setter) truncateHugeText() bool {
	const alwaysTried, mostBytesInEmSquare = 32 << 10, 64
	if len(s.text.Bytes) <= alwaysTried || s.box.Overflow == Spill {
		return false
	}
	size := s.box.MinSize
	for _, run := range s.text.Runs {
		size = min(size, run.Size)
	}
	room := alwaysTried + s.box.Width*s.box.Height/(size*size*s.box.LineSpacing)*mostBytesInEmSquare
	if float64(len(s.text.Bytes)) <= room {
		return false
	}
	end := int(room)
	for !utf8.RuneStart(s.text.Bytes[end]) {
		end--
	}
	s.text.Bytes = s.text.Bytes[:end]
	return true
}

func (s *Setter) within(width, height, scale float64) bool {
	return width*scale <= s.box.Width+slack && height*scale <= s.box.Height+slack
}

func (s *Setter) shapeParagraphs() {
	text := s.text.Bytes
	for start := 0; start <= len(text); {
		end := len(text)
		if n := bytes.IndexByte(text[start:], '\n'); n >= 0 {
			end = start + n
		}
		l := inplace.Add(&s.lines)
		l.start, l.end = start, s.trimSpaces(start, end)
		s.fillLine(l, byFirstLetter)
		start = end + 1
	}
}

// trimSpaces drops the spaces at the end of a line, which would push aligned text aside.
func (s *Setter) trimSpaces(start, end int) int {
	for end > start && s.text.Bytes[end-1] == ' ' {
		end--
	}
	return end
}

// largestWrap tries scales from 1 down to least, and keeps the first at which the wrapped text fits.
func (s *Setter) largestWrap(least, step float64) (float64, bool) {
	glyphs, clusters, pieces := len(s.glyphs), len(s.clusters), len(s.pieces)
	for i := 0; ; i++ {
		scale := max(1-float64(i)*step, least)
		// The sum of the words' widths is close to the line's, so lines are shaped only once that sum fits.
		s.breakLines(scale)
		if width, height := s.extent(); s.within(width, height, scale) {
			s.shapeLines()
			if width, height = s.extent(); s.within(width, height, scale) {
				return scale, true
			}
			s.glyphs, s.clusters, s.pieces = s.glyphs[:glyphs], s.clusters[:clusters], s.pieces[:pieces]
		}
		if scale == least {
			return 0, false
		}
	}
}

func (s *Setter) shapeLines() {
	for i, l := range s.lines {
		s.lines[i] = s.shapeLine(l.start, l.end, l.direction())
	}
}

func (l *line) direction() direction {
	if l.rightToLeft {
		return fromRight
	}
	return fromLeft
}
