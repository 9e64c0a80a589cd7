// Package pdf writes PDF. Workers write and compress the pages and pictures, and the document adds their fonts.
package pdf

import (
	"io"

	"github.com/labelmerge/labelmerge/render/internal/format"
	"github.com/labelmerge/labelmerge/render/internal/pdf/content"
	"github.com/labelmerge/labelmerge/render/internal/pdf/file"
	"github.com/labelmerge/labelmerge/render/internal/pdf/fonts"
	"github.com/labelmerge/labelmerge/render/internal/pdf/syntax"
	"github.com/labelmerge/labelmerge/render/internal/pdf/xobject"
)

// Writer is the PDF format.
type Writer struct{}

// NewRenderer implements [format.Writer].
func (Writer) NewRenderer(options format.Options) format.Renderer {
	painter := content.NewPainter()
	if store := options.Pictures; store != nil {
		painter.NewPicture = store.Prepare
	}
	return &renderer{Painter: painter, options: options}
}

// NewDocument implements [format.Writer].
func (Writer) NewDocument(out io.Writer, options format.Options) format.Document {
	pdf := file.NewWriter(out)
	pdf.Duplex = map[string]string{"long": "DuplexFlipLongEdge", "short": "DuplexFlipShortEdge"}[options.Duplex]
	return &document{file: pdf, fonts: fonts.Set{}, pictures: xobject.NewWriter(pdf, options.Pictures), mediaBox: mediaBox(options.Width, options.Height), created: options.Created}
}

func mediaBox(width, height float64) string {
	return "0 0 " + string(syntax.AppendNumber(syntax.AppendNumber(nil, width, content.PlaceUnit), height, content.PlaceUnit))
}

type batch struct {
	pages     []file.Page
	resources content.Resources
	release   func()
}

// Release implements [format.Releaser].
func (b batch) Release() { b.release() }

type renderer struct {
	*content.Painter
	options format.Options
	height  float64 // of the current page
	pages   []file.Page
	inPage  bool
	maker   file.PageMaker
}

func (r *renderer) NewPage(height float64) {
	if r.inPage {
		r.endPage()
	}
	r.StartPage(height)
	r.inPage, r.height = true, height
}

func (r *renderer) endPage() {
	page := r.maker.NewPage(r.EndPage())
	if r.height != r.options.Height {
		page.MediaBox = mediaBox(r.options.Width, r.height)
	}
	r.pages = append(r.pages, page)
}

func (r *renderer) Finish() (format.Batch, error) {
	r.endPage()
	finished := batch{r.pages, r.TakeResources(), r.maker.EndBatch()}
	r.pages, r.inPage = nil, false
	return finished, nil
}
