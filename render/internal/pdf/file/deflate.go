package file

import (
	"bytes"
	"sync"

	"github.com/klauspost/compress/zlib"

	"github.com/labelmerge/labelmerge/render/internal/pdf/pack"
)

const flateFilter = "/Filter/FlateDecode"

// These compress quickly for pages and fonts, and well for pictures.
// Each keeps its compressors, since one costs more to make than a page does to compress.
var (
	fast  = sync.Pool{New: func() any { return newCompressor(zlib.BestSpeed) }}
	small = sync.Pool{New: func() any { return newCompressor(zlib.DefaultCompression) }}
)

type compressor struct {
	writer *zlib.Writer
	out    bytes.Buffer
}

func newCompressor(level int) *compressor {
	writer, _ := zlib.NewWriterLevel(nil, level) // Only an unknown level is an error.
	return &compressor{writer: writer}
}

func deflate(data []byte, compressors *sync.Pool) []byte {
	const largestKept = 64 << 10
	c := compressors.Get().(*compressor)
	defer compressors.Put(c)
	c.out.Reset()
	c.writer.Reset(&c.out)
	_, _ = c.writer.Write(data) // Writing to a bytes.Buffer cannot fail.
	_ = c.writer.Close()
	out := c.out.Bytes()
	if len(out) <= largestKept {
		return bytes.Clone(out)
	}
	c.out = bytes.Buffer{}
	return out
}

// Compress returns a stream's dictionary and data for AddEncoded. It takes longer than AddStream, to make a picture smaller.
func Compress(dictionary string, data []byte) (string, []byte) {
	return dictionary + flateFilter, deflate(data, &small)
}

// A Page is the content of one page, ready to be written.
type Page struct {
	// MediaBox is empty unless the page has a size of its own.
	MediaBox string
	filter   string
	data     []byte
}

// A PageMaker compresses the pages of one batch after another, for one goroutine. Its zero value is ready.
type PageMaker struct {
	packer pack.Packer
	// memory holds the data of the batch's pages, end to end.
	memory *[]byte
}

// spareMemory has the memory of batches that are written. Pages would otherwise be nearly half of a job's garbage.
var spareMemory = sync.Pool{New: func() any { return new([]byte) }}

// NewPage copies a page's content, and compresses it unless it is as short as one address on a roll.
func (m *PageMaker) NewPage(content []byte) Page {
	const worthCompressing = 256
	page := Page{filter: flateFilter}
	switch {
	case len(content) < worthCompressing:
		page.filter = ""
	case pack.MinSize <= len(content) && len(content) <= pack.MaxSize:
		content = m.packer.Pack(content)
	default:
		return Page{filter: flateFilter, data: deflate(content, &fast)}
	}
	if m.memory == nil {
		m.memory = spareMemory.Get().(*[]byte)
	}
	*m.memory = append(*m.memory, content...)
	page.data = (*m.memory)[len(*m.memory)-len(content):]
	return page
}

// EndBatch returns a function that may be called once its pages are no longer needed.
// The next batch does not depend on the earlier ones, and so not on which worker had them.
func (m *PageMaker) EndBatch() (release func()) {
	memory := m.memory
	m.memory = nil
	m.packer.Reset()
	return func() {
		if memory != nil {
			*memory = (*memory)[:0]
			spareMemory.Put(memory)
		}
	}
}

// A Stream is data that any goroutine may have compressed, ready to be written.
type Stream struct{ data []byte }

// NewStream compresses data as AddStream would.
func NewStream(data []byte) Stream { return Stream{deflate(data, &fast)} }

// AddTo puts the stream under a new number.
func (s Stream) AddTo(f *Writer) int { return f.AddEncoded(flateFilter, s.data) }
