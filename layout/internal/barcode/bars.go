package barcode

import "github.com/labelmerge/labelmerge/layout/display"

const (
	// linearQuiet is the quiet zone on each side of a linear symbol, in modules.
	linearQuiet = 10
	// bearerModules is the thickness of a bearer bar. GS1 asks for at least two.
	bearerModules = 3
)

// addRuns adds bars and spaces of these widths in turn, a bar first.
func (e *Encoder) addRuns(widths []byte) {
	rects, x := e.symbol.Rects, e.width
	for i, width := range widths {
		if i%2 == 0 {
			rects = append(rects, display.Rect{X: int16(x), Width: int16(width), Height: 1})
		}
		x += int(width)
	}
	e.symbol.Rects, e.width = rects, x
}

// placeLinear stretches bars of height 1 over the box, above their caption.
func (e *Encoder) placeLinear() error {
	across := float64(e.width + 2*linearQuiet)
	module, fits := e.sizes.within(e.spec.Width / across)
	caption := e.captionHeight()
	if !fits || e.spec.Height-caption < leastBarHeight-slack {
		if err := e.tooSmall(across*e.sizes.least, e.heightFor(leastBarHeight)); err != nil {
			return err
		}
	}
	e.centre(module, e.sizes.wholeDots(e.spec.Height-caption), 1, caption)
	return nil
}

// placeWithBearers runs a bar along the top and the bottom, over the quiet zones too.
// These stop a scanner from reading half the symbol when its beam leaves by an edge.
func (e *Encoder) placeWithBearers() error {
	across, caption := e.width+2*linearQuiet, e.captionHeight()
	module, height, err := e.fitSquareModules(float64(across), 2*bearerModules, caption)
	if err != nil {
		return err
	}
	for i := range e.symbol.Rects {
		e.symbol.Rects[i].Y, e.symbol.Rects[i].Height = bearerModules, int16(height-2*bearerModules)
	}
	for _, y := range [2]int{0, height - bearerModules} {
		e.symbol.Rects = append(e.symbol.Rects, display.Rect{X: -linearQuiet, Y: int16(y), Width: int16(across), Height: bearerModules})
	}
	e.centre(module, module, height, caption)
	return nil
}

// centre places bars that are so many rows high, and the room for a caption beneath them, in the middle of the box.
func (e *Encoder) centre(module, rowHeight float64, rows int, caption float64) {
	height := rowHeight * float64(rows)
	top := (e.spec.Height - caption - height) / 2
	e.symbol.Transform = display.Matrix{A: module, D: rowHeight, E: (e.spec.Width - module*float64(e.width)) / 2, F: top}
	if e.caption {
		e.addLine(e.text, top+height, caption/captionLeading)
	}
}
