package barcode

import (
	"fmt"

	"github.com/labelmerge/labelmerge/layout/display"
)

const (
	// linearQuiet is the quiet zone on each side of a linear symbol, in modules.
	linearQuiet = 10
	// maxLinear keeps every linear symbol within a display.Rect's range. Few scanners read half as many characters.
	maxLinear = 256
)

func (e *Encoder) drawCode128(data []byte) error {
	if err := e.checkLinearText(data); err != nil {
		return err
	}
	e.addRuns(e.code128.Encode(data))
	return e.placeLinear()
}

func (e *Encoder) checkLinearText(data []byte) error {
	if err := e.checkASCII(data); err != nil {
		return err
	}
	if len(data) > maxLinear {
		return fmt.Errorf("the value has %d characters, and %s takes at most %d; use qr or datamatrix", len(data), e.kind.title, maxLinear)
	}
	return nil
}

// addRuns adds bars and spaces of these widths in turn, a bar first.
func (e *Encoder) addRuns(widths []byte) {
	for i, width := range widths {
		if i%2 == 0 {
			e.symbol.Rects = append(e.symbol.Rects, display.Rect{X: int16(e.width), Width: int16(width), Height: 1})
		}
		e.width += int(width)
	}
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
		caption = min(caption, e.spec.Height/2)
	}
	bars := e.sizes.wholeDots(e.spec.Height - caption)
	top := (e.spec.Height - caption - bars) / 2
	e.symbol.Transform = display.Matrix{A: module, D: bars, E: (e.spec.Width - module*float64(e.width)) / 2, F: top}
	e.captionBeneath(top+bars, caption)
	return nil
}

// heightFor returns the least height of a box that holds so much and a line of caption, which grows with the box.
func (e *Encoder) heightFor(symbol float64) float64 {
	if !e.caption {
		return symbol
	}
	return max(symbol+leastCaptionSize*captionLeading, symbol/(1-captionLeading/6))
}
