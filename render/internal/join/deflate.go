package join

import (
	"bytes"

	"github.com/klauspost/compress/zlib"
)

// A deflater keeps its compressor, which costs more to make than a page does to compress.
type deflater struct {
	deflated   bytes.Buffer
	compressor *zlib.Writer
}

// compress returns bytes that are valid until its next call.
func (d *deflater) compress(data []byte) []byte {
	if d.compressor == nil {
		d.compressor, _ = zlib.NewWriterLevel(nil, zlib.BestSpeed)
	}
	// Writing to a bytes.Buffer cannot fail.
	d.deflated.Reset()
	d.compressor.Reset(&d.deflated)
	_, _ = d.compressor.Write(data)
	_ = d.compressor.Close()
	return d.deflated.Bytes()
}
