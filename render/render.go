// Package render writes display lists as PDF or PNG. It never measures or substitutes.
//
// A Renderer turns some pages into a Batch, and many may work side by side. A Document takes
// the batches in order and streams them into one file, whose bytes depend only on the batches.
package render

import (
	"fmt"
	"time"

	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/render/internal/content"
	"github.com/labelmerge/labelmerge/render/internal/fpdf"
	"github.com/labelmerge/labelmerge/render/internal/join"
)

// Options describe the file to write.
type Options struct {
	// Width and Height are the page's, in points.
	Width, Height float64
	// DPI, if not 0, asks for a PNG of that resolution in place of a PDF. It shows only the first page.
	DPI float64
	// Created is the date that a PDF carries.
	Created time.Time
}

// A Batch is some finished pages.
type Batch struct {
	pdf       *join.Part
	resources content.Resources
	png       []byte
}

// A Renderer draws batches of pages, for one goroutine.
type Renderer struct {
	options Options
	pages   int

	painter  *content.Painter
	document *fpdf.Document
	splitter join.Splitter

	firstPage display.List
}

// NewRenderer returns a renderer with an empty batch.
func NewRenderer(options Options) *Renderer {
	return &Renderer{options: options, painter: content.NewPainter()}
}

// NewPage adds a page to the batch.
func (r *Renderer) NewPage() {
	r.pages++
	if r.options.DPI > 0 {
		return
	}
	if r.document == nil {
		r.document = fpdf.New(r.options.Width, r.options.Height)
	} else {
		r.document.AddPage(r.painter.EndPage())
	}
	r.painter.StartPage(r.options.Height)
}

// Draw adds a list to the current page, with toPage applied. The list may be reused afterwards.
func (r *Renderer) Draw(list display.List, toPage display.Matrix) {
	if r.options.DPI == 0 {
		r.painter.Draw(list, toPage)
	} else if r.pages == 1 {
		r.firstPage = append(r.firstPage, &display.Group{Transform: toPage, Items: clone(list)})
	}
}

// Finish returns the batch, which must have a page, and starts an empty one.
func (r *Renderer) Finish() (*Batch, error) {
	defer func() { r.pages, r.document, r.firstPage = 0, nil, nil }()
	if r.pages == 0 {
		return nil, fmt.Errorf("render: a batch needs a page")
	}
	if r.options.DPI > 0 {
		png, err := encodePNG(r.firstPage, r.options)
		return &Batch{png: png}, err
	}
	r.document.AddPage(r.painter.EndPage())
	part, err := r.splitter.Split(r.document.Output)
	return &Batch{pdf: part, resources: r.painter.TakeResources()}, err
}
