package aztec

import (
	"github.com/labelmerge/labelmerge/layout/internal/barcode/bitstream"
	"github.com/labelmerge/labelmerge/layout/internal/barcode/grid"
)

// gridStep is the distance between the lines of a full symbol's reference grid.
const gridStep = 16

// offset returns how far from the centre the i-th row or column of data lies, stepping over the reference grid.
func (s size) offset(i int) int {
	i -= (s.inner() + 4*s.layers) / 2
	switch {
	case s.compact:
		return i
	case i >= 0:
		return i + 1 + i/(gridStep-1)
	}
	return i + (i+1)/(gridStep-1)
}

// setTurned sets the module at (x, y) from the centre, after so many quarter turns clockwise.
func setTurned(g *grid.Grid, x, y, turns int, dark bool) {
	for range turns & 3 {
		x, y = -y, x
	}
	g.Set(g.Width/2+x, g.Height/2+y, dark)
}

// drawLayers winds the bits inwards and anticlockwise from the top left corner, in layers two modules thick.
func drawLayers(g *grid.Grid, s size, bits *bitstream.Stream) {
	next := 0
	for layer := range s.layers {
		length := s.inner() + 4*(s.layers-layer) - 2
		for side := range 4 {
			for i := range 2 * length {
				setTurned(g, s.offset(2*layer+i%2), s.offset(2*layer+i/2), -side, bits.Bit(next) != 0)
				next++
			}
		}
	}
}

// drawCore draws the bullseye, the ring that holds the mode message and the orientation marks, and the reference grid.
func drawCore(g *grid.Grid, s size, message *bitstream.Stream) {
	radius := s.inner() / 2
	for y := 1 - radius; y < radius; y++ {
		for x := 1 - radius; x < radius; x++ {
			setTurned(g, x, y, 0, max(x, -x, y, -y)%2 == 0)
		}
	}
	next := 0
	for side := range 4 {
		setTurned(g, -radius, -radius, side, side < 2)
		setTurned(g, 1-radius, -radius, side, side < 2)
		setTurned(g, radius-1, -radius, side, side%2 == 1)
		for x := 2 - radius; x < radius-1; x++ {
			if x != 0 || s.compact {
				setTurned(g, x, -radius, side, message.Bit(next) != 0)
				next++
			}
		}
	}
	if s.compact {
		return
	}
	half := g.Width / 2
	for line := -half / gridStep * gridStep; line <= half; line += gridStep {
		for i := -half / 2 * 2; i <= half; i += 2 {
			setTurned(g, line, i, 0, true)
			setTurned(g, i, line, 0, true)
		}
	}
}
