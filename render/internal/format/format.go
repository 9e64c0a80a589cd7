// Package format defines the interfaces that every output format implements.
package format

import (
	"io"
	"time"

	"github.com/labelmerge/labelmerge/layout/display"
)

// Options are those of package render, with the format and its resolution settled.
type Options struct {
	Width, Height, DPI float64
	Created            time.Time
	Endless            bool
	Duplex             string
	Darkness           *int
	Speed              int
	Media              string
	UpsideDown         bool
	Model              string
	Red                bool
	Shared
}

// A Writer is an output format.
type Writer interface {
	NewRenderer(Options) Renderer
	NewDocument(io.Writer, Options) Document
}

// A Renderer does the costly work, in one worker. Every batch starts with NewPage and ends with Finish.
type Renderer interface {
	// NewPage starts a page that has the options' width and this height.
	NewPage(height float64)
	// Draw must not keep the list. If it fails, Finish returns the error.
	Draw(list display.List, toPage display.Matrix)
	Finish() (Batch, error)
}

// A Batch is finished pages, in a type of the format's own. It shares no memory with its renderer.
type Batch any

// A Releaser is a Batch whose memory can serve again. Release may be called once, after the last use of the batch.
type Releaser interface{ Release() }

// A Document writes one file. It gets only its own format's batches, in order, and may hold pages back until Close.
type Document interface {
	Append(Batch) error
	Close() error
}
