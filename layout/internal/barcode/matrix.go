package barcode

import (
	"fmt"

	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/layout/internal/barcode/qr"
)

const qrQuiet = 4

func (e *Encoder) drawQR(data []byte) error {
	if !e.qr.Encode(&e.grid, data, qr.Level(e.level)) {
		return e.tooLong(data)
	}
	return e.placeGrid(qrQuiet, 1)
}

func (e *Encoder) tooLong(data []byte) error {
	advice := "shorten it"
	if e.level > 0 {
		advice += " or lower `level`"
	}
	return fmt.Errorf("the value has %d bytes, more than the largest %s holds; %s", len(data), e.kind.title, advice)
}

// placeGrid centres the grid, whose rows are rowHeight modules high, and its caption in the box.
func (e *Encoder) placeGrid(quiet, rowHeight int) error {
	across, down := float64(e.grid.Width+2*quiet), float64(e.grid.Height*rowHeight+2*quiet)
	size, lines := e.wrapCaption()
	caption := float64(len(lines)) * size * captionLeading
	if spare := e.spec.Height - down*e.sizes.least; caption > spare && len(lines) > 0 {
		// The caption gives way before the symbol does.
		size = max(leastCaptionSize, size*spare/caption)
		caption = float64(len(lines)) * size * captionLeading
	}
	module, fits := e.sizes.within(min(e.spec.Width/across, (e.spec.Height-caption)/down))
	if !fits {
		if err := e.tooSmall(across*e.sizes.least, down*e.sizes.least+caption); err != nil {
			return err
		}
		if half := e.spec.Height / 2; caption > half {
			size, caption = size*half/caption, half
			module = min(e.spec.Width/across, half/down)
		}
	}
	top := (e.spec.Height - caption - down*module) / 2
	e.symbol.Rects = e.grid.Drain(e.symbol.Rects)
	e.symbol.Transform = display.Matrix{
		A: module, D: module * float64(rowHeight),
		E: (e.spec.Width - module*float64(e.grid.Width)) / 2, F: top + module*float64(quiet),
	}
	for i, line := range lines {
		e.addLine(line, top+down*module+float64(i)*size*captionLeading, size)
	}
	return nil
}
