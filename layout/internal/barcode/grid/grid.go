// Package grid holds the modules of a two-dimensional symbol and turns them into few rectangles.
package grid

import (
	"math/bits"
	"slices"

	"github.com/labelmerge/labelmerge/layout/display"
)

// A Grid is a matrix of dark and light modules.
type Grid struct {
	Width, Height int
	// Words holds strips of 64 columns, one after another, with a word for each row. Bit 0 is leftmost.
	Words []uint64
}

// Reset makes the grid all light, reusing its memory.
func (g *Grid) Reset(width, height int) {
	n := (width + 63) / 64 * height
	g.Width, g.Height, g.Words = width, height, slices.Grow(g.Words[:0], n)[:n]
	clear(g.Words)
}

// Set darkens a module if dark is true. It never lightens one.
func (g *Grid) Set(x, y int, dark bool) {
	if dark {
		g.Words[x>>6*g.Height+y] |= 1 << (x & 63)
	}
}

// Dark reports whether a module is dark.
func (g *Grid) Dark(x, y int) bool { return g.Words[x>>6*g.Height+y]>>(x&63)&1 != 0 }

// Strip returns the rows of the i-th 64 columns.
func (g *Grid) Strip(i int) []uint64 { return g.Words[i*g.Height : (i+1)*g.Height] }

// Seamed draws g on out with a seam between each two rows and each two columns.
// A seam is dark where all the modules that it touches are.
func (g *Grid) Seamed(out *Grid) {
	out.Reset(2*g.Width-1, 2*g.Height-1)
	for y := range out.Height {
		above, below := y/2, (y+1)/2
		for x := range out.Width {
			left, right := x/2, (x+1)/2
			out.Set(x, y, g.Dark(left, above) && g.Dark(right, above) && g.Dark(left, below) && g.Dark(right, below))
		}
	}
}

// Drain appends rectangles that cover each dark module once, and leaves the grid light.
func (g *Grid) Drain(rects []display.Rect) []display.Rect {
	for left := 0; left < g.Width; left += 64 {
		rows := g.Strip(left / 64)
		for y, row := range rows {
			for row != 0 {
				run := row &^ (row + row&-row)
				row &^= run
				rects = append(rects, display.Rect{
					X: int16(left + bits.TrailingZeros64(run)), Y: int16(y),
					Width: int16(bits.OnesCount64(run)), Height: int16(1 + takeBelow(rows[y+1:], run)),
				})
			}
			rows[y] = 0
		}
	}
	return rects
}

// takeBelow removes a run from as many rows as continue it, and returns their number.
// It stops at a row whose own run it would cut in two, since that costs a rectangle.
func takeBelow(rows []uint64, run uint64) int {
	flanks := (run<<1 | run>>1) &^ run
	for i, row := range rows {
		if row&run != run || row&flanks == flanks && flanks&(flanks-1) != 0 {
			return i
		}
		rows[i] = row &^ run
	}
	return len(rows)
}
