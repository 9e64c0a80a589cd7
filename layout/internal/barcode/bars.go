package barcode

import (
	"math"

	"github.com/labelmerge/labelmerge/layout/display"
)

const (
	// linearQuiet is the quiet zone on each side of a linear symbol, in modules.
	linearQuiet = 10
	// wideRatio is a wide bar or space in modules, where there are only two widths.
	// It is the middle of the standards' range: at 3, ZXing misses characters that are a pixel out.
	wideRatio = 2.5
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

// twoWidthModules measures runs in which any width over 1 means "wide".
func twoWidthModules(runs []byte) float64 {
	modules := 0.0
	for _, width := range runs {
		if modules++; width > 1 {
			modules += wideRatio - 1
		}
	}
	return modules
}

// addTwoWidths adds such runs in half modules or, if a module is an odd number of dots, in dots.
// It returns how many units make a module.
func (e *Encoder) addTwoWidths(runs []byte, module float64) int {
	narrow := 2
	if e.sizes.dot > 0 {
		dots := math.Round(module / e.sizes.dot)
		// In a symbol too large to count in dots, half a dot does not matter.
		if int(dots)%2 == 1 && dots*wideRatio <= math.MaxUint8 && dots*(twoWidthModules(runs)+2*linearQuiet) <= math.MaxInt16 {
			narrow = int(dots)
		}
	}
	for i, width := range runs {
		if runs[i] = byte(narrow); width > 1 {
			runs[i] = byte(float64(narrow) * wideRatio)
		}
	}
	e.addRuns(runs)
	return narrow
}

// fitLinear returns the module for a symbol of so many, without its quiet zones.
func (e *Encoder) fitLinear(modules float64) (float64, error) {
	across := modules + 2*linearQuiet
	module, fits := e.sizes.within(e.spec.Width / across)
	if !fits || e.spec.Height-e.captionHeight() < leastBarHeight-slack {
		return module, e.tooSmall(across*e.sizes.least, e.heightFor(leastBarHeight))
	}
	return module, nil
}

// placeRuns draws bars and spaces of so many modules, as high as the box allows.
func (e *Encoder) placeRuns(runs []byte) error {
	e.addRuns(runs)
	module, err := e.fitLinear(float64(e.width))
	if err == nil {
		e.centre(module, 1, e.barHeight(), 1)
	}
	return err
}

func (e *Encoder) placeTwoWidths(runs []byte) error {
	module, err := e.fitLinear(twoWidthModules(runs))
	if err == nil {
		e.centre(module, e.addTwoWidths(runs, module), e.barHeight(), 1)
	}
	return err
}

func (e *Encoder) barHeight() float64 { return e.sizes.wholeDots(e.spec.Height - e.captionHeight()) }

// placeWithBearers runs a bar along the top and the bottom, over the quiet zones too.
// These stop a scanner from reading half the symbol when its beam leaves by an edge.
func (e *Encoder) placeWithBearers(runs []byte) error {
	module, height, err := e.fitSquareModules(twoWidthModules(runs)+2*linearQuiet, 2*bearerModules, e.captionHeight())
	if err != nil {
		return err
	}
	units := e.addTwoWidths(runs, module)
	for i := range e.symbol.Rects {
		e.symbol.Rects[i].Y, e.symbol.Rects[i].Height = bearerModules, int16(height-2*bearerModules)
	}
	quiet := int16(linearQuiet * units)
	for _, y := range [2]int{0, height - bearerModules} {
		e.symbol.Rects = append(e.symbol.Rects, display.Rect{X: -quiet, Y: int16(y), Width: int16(e.width) + 2*quiet, Height: bearerModules})
	}
	e.centre(module, units, module, height)
	return nil
}

// centre places the bars, which have so many units to a module and so many rows, and their caption in the middle of the box.
func (e *Encoder) centre(module float64, units int, rowHeight float64, rows int) {
	unit, height, caption := module/float64(units), rowHeight*float64(rows), e.captionHeight()
	top := (e.spec.Height - caption - height) / 2
	e.symbol.Module = module
	e.symbol.Transform = display.Matrix{A: unit, D: rowHeight, E: (e.spec.Width - unit*float64(e.width)) / 2, F: top}
	e.trimBars()
	if e.caption {
		e.addLine(e.text, top+height, caption/captionLeading)
	}
}
