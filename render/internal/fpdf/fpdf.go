// Package fpdf is the one place that calls gofpdf, which makes the pages of a batch and the font subsets.
//
// gofpdf never sees a user's text or font: it panics on characters above U+FFFF and on invalid
// UTF-8, and prints to standard output when it dislikes a font.
package fpdf

import (
	"bytes"
	"io"
	"unsafe"

	"github.com/jung-kurt/gofpdf"
)

// A Document is a small PDF of pages whose content is given ready-made.
type Document struct{ pdf *gofpdf.Fpdf }

// New starts a document with pages of that size in points.
func New(width, height float64) *Document {
	pdf := gofpdf.NewCustom(&gofpdf.InitType{UnitStr: "pt", Size: gofpdf.SizeType{Wd: width, Ht: height}})
	// gofpdf makes a new compressor for each page, which costs more than the page.
	pdf.SetCompression(false)
	return &Document{pdf}
}

// AddPage adds a page that content draws.
func (d *Document) AddPage(content []byte) {
	d.pdf.AddPage()
	// gofpdf copies the string at once, so it can share content's bytes.
	d.pdf.RawWriteStr(unsafe.String(unsafe.SliceData(content), len(content)))
}

// Output writes the document.
func (d *Document) Output(w io.Writer) error { return d.pdf.Output(w) }

// Subset returns a TrueType font cut down to some characters below U+FFFF.
func Subset(trueType []byte, characters []rune) []byte {
	// gofpdf pads tables in place, so it gets a copy. It also drops the first character it is given.
	return gofpdf.UTF8CutFont(bytes.Clone(trueType), " "+string(characters))
}
