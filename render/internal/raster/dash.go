package raster

import (
	"math"

	"github.com/labelmerge/labelmerge/layout/display"
)

// dashes returns the parts of a chain that the pen draws.
func dashes(whole *chain, pen *display.Pen) (parts []*chain) {
	if pen.Dashes == nil || len(whole.vertices) == 1 {
		return []*chain{whole}
	}
	index, remaining := firstDash(pen)
	startsDrawn := index%2 == 0
	// mark adds a point to the dash in hand, unless this is a gap.
	mark := func(p display.Point, smooth bool) {
		if index%2 == 0 {
			parts[len(parts)-1].add(p, smooth)
		}
	}
	begin := func(p, heading display.Point) {
		if index%2 == 0 {
			parts = append(parts, &chain{vertices: []vertex{{Point: p}}, heading: heading})
		}
	}
	begin(whole.vertices[0].Point, whole.direction(0))
	for i, to := range whole.vertices[1:] {
		at, heading := whole.vertices[i].Point, whole.direction(i)
		distance := length(difference(to.Point, at))
		for remaining < distance {
			at, distance = along(at, heading, remaining), distance-remaining
			mark(at, false)
			index = (index + 1) % len(pen.Dashes)
			remaining = pen.Dashes[index]
			begin(at, heading)
		}
		remaining -= distance
		mark(to.Point, to.smooth)
	}
	if !whole.closed || !startsDrawn || index%2 != 0 {
		return parts
	}
	// A dash that runs through the start of a closed chain is one dash.
	if len(parts) == 1 {
		return []*chain{whole}
	}
	last := parts[len(parts)-1]
	last.vertices = append(last.vertices, parts[0].vertices[1:]...)
	return parts[1:]
}

// firstDash returns the index of the dash or gap in which a line starts, and how much of it is left.
func firstDash(pen *display.Pen) (index int, remaining float64) {
	period := 0.0
	for _, dash := range pen.Dashes {
		period += dash
	}
	offset := math.Mod(pen.DashOffset, period)
	for offset > 0 && offset >= pen.Dashes[index] {
		offset -= pen.Dashes[index]
		index = (index + 1) % len(pen.Dashes)
	}
	return index, pen.Dashes[index] - offset
}
