// Package render writes display lists in one of the [Formats]. It never measures or substitutes.
//
// A Renderer turns some pages into a Batch, and many may work side by side. A Document takes
// the batches in order and streams them into one file, whose bytes depend only on the batches.
package render

import (
	"errors"
	"io"
	"time"

	"github.com/labelmerge/labelmerge/internal/private"
	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/render/internal/format"
)

// Options describe the file to write.
type Options struct {
	// Width and Height are the page's, in points.
	Width, Height float64
	// DPI is the resolution of a format that has dots; 0 means the format's default.
	DPI float64
	// Created is the date that a PDF carries.
	Created time.Time
	// Format is a format's Name. If it is empty the file is a PDF, or a PNG if DPI is not 0.
	// An unknown name is an error from Finish, Append and Close.
	Format string
	// Endless says that the pages are cut from continuous media, so that each may have a height of its own.
	Endless bool
	// Duplex is "long" or "short" if a PDF should ask to be printed on both sides, turned on that edge.
	Duplex string

	// The rest is for thermal printers, and a format ignores what its language lacks.

	// Darkness is from 0 to 100, Speed is in inches a second, and Media is "gap", "mark" or
	// "continuous". The zero value of each leaves the printer's own setting.
	Darkness *int
	Speed    int
	Media    string
	// UpsideDown turns each label by half a turn.
	UpsideDown bool
	// Model names a Brother printer, such as "QL-820NWB". Red says that its roll prints red as well as black.
	Model string
	Red   bool

	optionsPart //lint:ignore U1000 private.Of reaches it.
}

type optionsPart = private.Part[format.Shared]

// A Batch is some finished pages.
type Batch struct {
	format string
	pages  format.Batch

	batchPart //lint:ignore U1000 private.Of reaches it.
}

type batchPart = private.Part[batchMemory]

// batchMemory is private because a library user may append one batch to many documents.
type batchMemory struct {
	// Releaser is nil if the format has no use for the memory.
	Releaser format.Releaser
}

// A Renderer draws batches of pages, for one goroutine.
type Renderer struct {
	format   Format
	renderer format.Renderer
	err      error
	height   float64
	pages    int
	drawing  bool // whether the file will show the current page
}

// NewRenderer returns a renderer with an empty batch.
func NewRenderer(options Options) *Renderer {
	f, resolved, err := options.resolve()
	if err != nil {
		return &Renderer{err: err}
	}
	return &Renderer{format: f, renderer: f.writer.NewRenderer(resolved), height: options.Height}
}

// NewPage adds a page to the batch.
func (r *Renderer) NewPage() { r.NewPageOfHeight(r.height) }

// NewPageOfHeight adds a page that has the options' width and this height, in points.
func (r *Renderer) NewPageOfHeight(height float64) {
	r.pages++
	if r.drawing = r.err == nil && (r.pages == 1 || !r.format.OnePage); r.drawing {
		r.renderer.NewPage(height)
	}
}

// Draw adds a list to the current page, with toPage applied. The list may be reused afterwards.
func (r *Renderer) Draw(list display.List, toPage display.Matrix) {
	if r.drawing {
		r.renderer.Draw(list, toPage)
	}
}

// Finish returns the batch, which must have a page, and starts an empty one.
func (r *Renderer) Finish() (*Batch, error) {
	if r.err != nil {
		return nil, r.err
	}
	if r.pages == 0 {
		return nil, errors.New("render: a batch needs a page")
	}
	r.pages, r.drawing = 0, false
	pages, err := r.renderer.Finish()
	if err != nil {
		return nil, err
	}
	batch := &Batch{format: r.format.Name, pages: pages}
	private.Of(batch).Releaser, _ = pages.(format.Releaser)
	return batch, nil
}

// A Document is one file being written. Each font and picture goes into it once.
type Document struct {
	format   Format
	document format.Document
	err      error
	full     bool
}

// NewDocument starts a file. Its options must be those of the renderers.
func NewDocument(out io.Writer, options Options) *Document {
	f, resolved, err := options.resolve()
	if err != nil {
		return &Document{err: err}
	}
	return &Document{format: f, document: f.writer.NewDocument(out, resolved)}
}

// Append writes a batch's pages after those already written.
func (d *Document) Append(batch *Batch) error {
	if d.err != nil || d.full {
		return d.err
	}
	if batch == nil || batch.format != d.format.Name {
		return errors.New("render: the batch is not of the document's format; give the renderer and the document the same options")
	}
	d.full = d.format.OnePage
	return d.document.Append(batch.pages)
}

// Close completes the file.
func (d *Document) Close() error {
	if d.err != nil {
		return d.err
	}
	return d.document.Close()
}
