package barcode

import (
	"fmt"

	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/layout/internal/barcode/pdf417"
	"github.com/labelmerge/labelmerge/layout/internal/barcode/qr"
)

// The quiet zones, in modules. Aztec Code needs none by its standard, but readers do better with one.
const qrQuiet, dataMatrixQuiet, aztecQuiet = 4, 1, 1

// aztecPercents gives the share of check words for the levels L, M, Q and H.
var aztecPercents = [4]int{10, 23, 36, 50}

func (e *Encoder) drawQR(data []byte) error {
	if !e.qr.Encode(&e.grid, data, qr.Level(e.level)) {
		return e.tooLong(data)
	}
	return e.placeGrid(qrQuiet, 1)
}

func (e *Encoder) drawDataMatrix(data []byte) error {
	room := func(length float64) int {
		if e.placesAsBackend() {
			length = largest
		}
		return int(min(length, largest)/e.sizes.least+slack) - 2*dataMatrixQuiet
	}
	if !e.dataMatrix.Encode(&e.grid, data, room(e.spec.Width), room(e.mostHeight())) {
		return e.tooLong(data)
	}
	return e.placeGrid(dataMatrixQuiet, 1)
}

func (e *Encoder) drawGS1DataMatrix(data []byte) error {
	elements, err := e.parseGS1(data)
	if err != nil {
		return err
	}
	e.dataMatrix.GS1 = true
	return e.drawDataMatrix(elements)
}

func (e *Encoder) drawAztec(data []byte) error {
	if !e.aztec.Encode(&e.grid, data, aztecPercents[e.level]) {
		return e.tooLong(data)
	}
	return e.placeGrid(aztecQuiet, 1)
}

func (e *Encoder) drawPDF417(data []byte) error {
	if !e.pdf417.Encode(&e.grid, data, e.level, e.spec.Width, e.mostHeight()) {
		return e.tooLong(data)
	}
	return e.placeGrid(pdf417.Quiet, pdf417.RowHeight)
}

func (e *Encoder) tooLong(data []byte) error {
	advice := "shorten it"
	if e.level != 0 {
		advice += " or lower `level`"
	}
	return fmt.Errorf("the value has %d bytes, more than the largest %s holds; %s", len(data), e.kind.title, advice)
}

// mostHeight is the height left for a 2D symbol by the smallest caption.
func (e *Encoder) mostHeight() float64 { return e.spec.Height - e.fitCaption(0).height() }

// placeGrid centres the grid, whose rows are rowHeight modules high, and its caption in the box.
func (e *Encoder) placeGrid(quiet, rowHeight int) error {
	if e.placesAsBackend() {
		return e.placeGridAsBackend()
	}
	across, down := float64(e.grid.Width+2*quiet), float64(e.grid.Height*rowHeight+2*quiet)
	caption := e.fitCaption(e.spec.Height - down*e.sizes.least)
	module, fits := e.sizes.within(min(e.spec.Width/across, (e.spec.Height-caption.height())/down))
	if !fits {
		if err := e.tooSmall(across*e.sizes.least, down*e.sizes.least+caption.height()); err != nil {
			return err
		}
		if half := e.spec.Height / 2; caption.height() > half {
			caption.size *= half / caption.height()
			module = min(e.spec.Width/across, half/down)
		}
	}
	top := (e.spec.Height - caption.height() - down*module) / 2
	e.symbol.Module = module
	e.symbol.Transform = display.Matrix{
		A: module, D: module * float64(rowHeight),
		E: (e.spec.Width - module*float64(e.grid.Width)) / 2, F: top + module*float64(quiet),
	}
	e.drainGrid()
	for i, line := range caption.lines {
		e.addLine(line, top+down*module+float64(i)*caption.size*captionLeading, caption.size)
	}
	return nil
}
