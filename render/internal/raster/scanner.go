package raster

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/labelmerge/labelmerge/layout/display"
)

// Each row of pixels is crossed by this many scan lines, along which coverage is exact.
const linesPerRow = 16

// A scanner turns outlines into the coverage of pixels.
type scanner struct {
	edges, active []edge
	// steps holds, for the row in hand, how much more of each pixel is covered than of the one to its left.
	steps    []float32
	coverage []uint8
}

// An edge crosses the scan lines from first up to end.
type edge struct {
	x, slope   float64
	first, end int32
	winding    int32
}

// addPath adds an outline, and closes each of its parts.
func (s *scanner) addPath(path display.Path, m display.Matrix) {
	var start, pen display.Point
	lineTo := func(p display.Point) {
		s.addLine(pen, p)
		pen = p
	}
	for _, segment := range path {
		p := m.Apply(segment.Points[0])
		switch segment.Verb {
		case display.MoveTo:
			lineTo(start)
			start, pen = p, p
		case display.LineTo:
			lineTo(p)
		case display.CurveTo:
			flatten(pen, [3]display.Point{p, m.Apply(segment.Points[1]), m.Apply(segment.Points[2])}, tolerance, lineTo)
		case display.Close:
			lineTo(start)
		}
	}
	lineTo(start)
}

func (s *scanner) addLine(from, to display.Point) {
	winding := int32(1)
	if from.Y > to.Y {
		from, to, winding = to, from, -1
	}
	line := func(y float64) int32 { return int32(math.Ceil(clamp(y*linesPerRow-0.5, 0, maxPixels*linesPerRow))) }
	first, end := line(from.Y), line(to.Y)
	if first >= end {
		return
	}
	slope := (to.X - from.X) / (to.Y - from.Y) / linesPerRow
	x := from.X + slope*(float64(first)+0.5-from.Y*linesPerRow)
	s.edges = append(s.edges, edge{x, slope, first, end, winding})
}

// scan calls emit with the coverage of each run of pixels in area that the outlines may touch, and forgets the outlines.
func (s *scanner) scan(area image.Rectangle, evenOdd bool, emit func(x, y int, coverage []uint8)) {
	waiting := s.edges
	s.edges, s.active = s.edges[:0], s.active[:0]
	slices.SortFunc(waiting, func(a, b edge) int { return cmp.Compare(a.first, b.first) })
	if size := area.Dx() + 2; len(s.steps) < size {
		s.steps, s.coverage = make([]float32, size), make([]uint8, size)
	}
	insideBits := int32(-1)
	if evenOdd {
		insideBits = 1
	}
	for y := area.Min.Y; len(waiting)+len(s.active) > 0; y++ {
		if len(s.active) == 0 {
			y = max(y, int(waiting[0].first/linesPerRow))
		}
		if y >= area.Max.Y {
			return
		}
		left, right := area.Dx(), 0
		for line := int32(y * linesPerRow); line < int32((y+1)*linesPerRow); line++ {
			waiting = s.advance(line, waiting)
			from, to := s.cover(float64(area.Min.X), float64(area.Dx()), insideBits)
			left, right = min(left, from), max(right, to)
		}
		if left < right {
			emit(area.Min.X+left, y, s.total(left, right)[:min(right, area.Dx())-left])
		}
	}
}

// advance makes active the edges that cross a line, from left to right, and returns those still waiting.
func (s *scanner) advance(line int32, waiting []edge) []edge {
	active, sorted := s.active[:0], true
	keep := func(e edge) {
		if e.end > line {
			sorted = sorted && (len(active) == 0 || active[len(active)-1].x <= e.x)
			active = append(active, e)
		}
	}
	for _, e := range s.active {
		e.x += e.slope
		keep(e)
	}
	for ; len(waiting) > 0 && waiting[0].first <= line; waiting = waiting[1:] {
		e := waiting[0]
		e.x += e.slope * float64(line-e.first)
		keep(e)
	}
	if !sorted {
		slices.SortFunc(active, func(a, b edge) int { return cmp.Compare(a.x, b.x) })
	}
	s.active = active
	return waiting
}

// cover adds one line's spans to steps, and returns the range that it changed.
func (s *scanner) cover(origin, width float64, insideBits int32) (left, right int) {
	left = int(width)
	var winding int32
	var start float64
	for i := range s.active {
		e := &s.active[i]
		x := clamp(e.x-origin, 0, width)
		if winding&insideBits == 0 {
			start = x
		}
		if winding += e.winding; winding&insideBits == 0 && x > start {
			s.step(start, 1)
			s.step(x, -1)
			left, right = min(left, int(start)), int(x)+2
		}
	}
	return left, right
}

func (s *scanner) step(x float64, sign float32) {
	pixel := int(x)
	before := float32(x - float64(pixel))
	s.steps[pixel] += sign * (1 - before)
	s.steps[pixel+1] += sign * before
}

// total turns steps into coverage, and clears them for the next row.
func (s *scanner) total(left, right int) []uint8 {
	steps, coverage := s.steps[left:right], s.coverage[left:right]
	var sum float32
	for i, step := range steps {
		sum += step
		coverage[i] = uint8(int32(sum*(255.0/linesPerRow) + 0.5))
	}
	clear(steps)
	return coverage
}
