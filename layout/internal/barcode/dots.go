package barcode

import "math"

// Printer drivers blacken every dot that a shape touches, and an edge exactly between two dots touches both:
// bars and spaces of two dots would print as three and one. So edges that are meant for whole dots
// are drawn inwards by one of this many parts of a dot.
const dotParts = 8

// partsIn returns into how many parts to cut a unit of this length, in a symbol of so many units.
// It returns 0 if edges are to stay where they are: without `dpi`, or where a symbol is too large for dots to matter.
func (e *Encoder) partsIn(unit float64, units int) int16 {
	if e.sizes.dot == 0 {
		return 0
	}
	dots := math.Round(unit / e.sizes.dot)
	parts := min(dots*dotParts, float64(math.MaxInt16/units))
	if dots < 1 || parts < 3*dots {
		return 0
	}
	return int16(parts)
}

// trimBars draws the sides of a linear symbol's bars inwards.
func (e *Encoder) trimBars() {
	last := &e.symbol.Rects[len(e.symbol.Rects)-1]
	parts := e.partsIn(e.symbol.Transform.A, max(e.width, int(last.Width)))
	if parts == 0 {
		return
	}
	for i := range e.symbol.Rects {
		r := &e.symbol.Rects[i]
		r.X, r.Width = r.X*parts+1, r.Width*parts-2
	}
	e.symbol.Transform.A /= float64(parts)
}

// drainGrid turns the grid into rectangles. It draws inwards only the edges that face a light module.
func (e *Encoder) drainGrid() {
	m := &e.symbol.Transform
	across, down := e.partsIn(m.A, e.grid.Width), e.partsIn(m.D, e.grid.Height)
	if across == 0 || down == 0 {
		e.symbol.Rects = e.grid.Drain(e.symbol.Rects)
		return
	}
	e.grid.Seamed(&e.seamed)
	e.symbol.Rects = e.seamed.Drain(e.symbol.Rects)
	// A seam is two parts wide, one from each of its modules.
	start := func(cell, parts int16) int16 { return (cell+1)/2*parts + 1 - cell%2*2 }
	for i := range e.symbol.Rects {
		r := &e.symbol.Rects[i]
		right, bottom := start(r.X+r.Width, across), start(r.Y+r.Height, down)
		r.X, r.Y = start(r.X, across), start(r.Y, down)
		r.Width, r.Height = right-r.X, bottom-r.Y
	}
	m.A, m.D = m.A/float64(across), m.D/float64(down)
}
