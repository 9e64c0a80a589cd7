package typeset

import (
	"slices"
	"sort"
)

// shorten drops the lines that do not fit and ends cut lines with an ellipsis.
// It returns false if the box is too small even for that.
func (s *Setter) shorten(scale float64) bool {
	kept := s.linesWithin(scale)
	if kept == 0 {
		return false
	}
	dropped := kept < len(s.lines)
	s.lines = s.lines[:kept]
	for i := range s.lines {
		if l := &s.lines[i]; l.width()*scale > s.box.Width+slack || dropped && i == kept-1 {
			*l = s.cut(*l, scale)
		}
	}
	width, height := s.extent()
	return s.within(width, height, scale)
}

// linesWithin counts the lines that lie wholly above the foot of the box.
func (s *Setter) linesWithin(scale float64) int {
	s.extent()
	for i, l := range s.lines {
		if (l.baseline+greater(l.descent, l.below))*scale > s.box.Height+slack {
			return i
		}
	}
	return len(s.lines)
}

// cut returns as much of a line as fits with an ellipsis after it.
func (s *Setter) cut(l line, scale float64) line {
	ends := append([]int{l.start}, s.letterEnds(l.start, l.end)...)
	tooLong := sort.Search(len(ends), func(i int) bool {
		trial := s.withEllipsis(&l, ends[i])
		return trial.width()*scale > s.box.Width+slack
	})
	return s.withEllipsis(&l, ends[max(tooLong-1, 0)])
}

func (s *Setter) withEllipsis(l *line, end int) line {
	whole := s.text
	defer func() { s.text = whole }()
	end = s.trimSpaces(l.start, end)
	short := Text{Bytes: slices.Concat(whole.Bytes[:end], []byte("…"))}
	for _, run := range whole.Runs {
		if short.Runs = append(short.Runs, run); run.End >= end {
			break
		}
	}
	short.Runs[len(short.Runs)-1].End = len(short.Bytes)
	s.text = short
	return s.shapeLine(l.start, len(short.Bytes), l.direction())
}
