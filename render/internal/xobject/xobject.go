// Package xobject turns pictures into PDF objects, which need PDF 1.4.
package xobject

import (
	"bytes"
	"fmt"
	"sync"

	"github.com/klauspost/compress/zlib"

	"github.com/labelmerge/labelmerge/layout/display"
)

// An Object is one indirect object of a PDF file.
type Object struct {
	Number int
	// Dictionary holds the entries, without << >> and without /Length.
	Dictionary string
	// Stream is nil if there is none. It is already compressed.
	Stream []byte
}

// Encode returns the objects that draw p in the unit square, the right way up under a matrix whose y axis points down.
// The first is the XObject to paint. reserve gives each its number, and they are returned in that order.
// The same picture always gives the same bytes.
func Encode(p *display.Picture, reserve func() int) ([]Object, error) {
	e := encoder{reserve: reserve, pictures: map[string]int{}}
	if _, err := e.picture(p); err != nil {
		return nil, err
	}
	return e.objects, nil
}

type encoder struct {
	reserve func() int
	objects []Object
	// pictures has the object number for each Key, since a drawing may show one bitmap many times.
	pictures map[string]int
}

func (e *encoder) add(dictionary string, stream []byte) int {
	number := e.reserve()
	e.objects = append(e.objects, Object{number, dictionary, stream})
	return number
}

// picture adds a form that fills the unit square, and returns its number.
func (e *encoder) picture(p *display.Picture) (int, error) {
	if number, ok := e.pictures[p.Key]; ok {
		return number, nil
	}
	artwork, err := p.Load()
	if err != nil {
		return 0, err
	}
	index, number := len(e.objects), e.add("", nil)
	e.pictures[p.Key] = number
	f := form{encoder: e, width: 1, height: 1}
	if artwork.JPEG != nil || artwork.Pixels != nil {
		err = f.bitmap(artwork)
	} else {
		f.width, f.height = p.Width, p.Height
		err = f.list(artwork.Drawing)
	}
	if err != nil {
		return 0, err
	}
	dictionary, stream := f.finish()
	if f.width != 1 || f.height != 1 {
		dictionary += fmt.Sprintf("/Matrix[%s]", matrix(display.Scale(1/f.width, 1/f.height)))
	}
	e.objects[index] = Object{number, dictionary, stream}
	return number, nil
}

// A compressor is costly to make, and a job may have a picture for every label.
var compressors = sync.Pool{New: func() any { return zlib.NewWriter(nil) }}

func deflate(data []byte) []byte {
	var out bytes.Buffer
	w := compressors.Get().(*zlib.Writer)
	defer compressors.Put(w)
	w.Reset(&out)
	_, _ = w.Write(data) // A bytes.Buffer takes everything.
	_ = w.Close()
	return out.Bytes()
}
