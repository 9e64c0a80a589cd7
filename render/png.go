package render

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image/png"
	"math"
	"slices"

	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/render/internal/raster"
)

func encodePNG(page display.List, options Options) ([]byte, error) {
	pixels, err := raster.Draw(page, options.Width, options.Height, options.DPI)
	if err != nil {
		return nil, err
	}
	var file bytes.Buffer
	if err := png.Encode(&file, pixels); err != nil {
		return nil, err
	}
	const endOfHeader = 33
	return slices.Insert(file.Bytes(), endOfHeader, resolutionChunk(options.DPI)...), nil
}

// resolutionChunk lets the picture be printed at its true size. Package png does not write one.
func resolutionChunk(dpi float64) []byte {
	const metre = 1
	dotsPerMetre := uint32(math.Round(dpi / 0.0254))
	chunk := []byte("\x00\x00\x00\x09pHYs")
	chunk = binary.BigEndian.AppendUint32(chunk, dotsPerMetre)
	chunk = append(binary.BigEndian.AppendUint32(chunk, dotsPerMetre), metre)
	return binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
}

// clone copies the parts of a list that layout reuses for its next label.
func clone(list display.List) display.List {
	out := slices.Clone(list)
	for i, item := range out {
		switch item := item.(type) {
		case *display.Text:
			text := *item
			text.Glyphs, text.Clusters = slices.Clone(item.Glyphs), slices.Clone(item.Clusters)
			out[i] = &text
		case *display.Bars:
			bars := *item
			bars.Rects = slices.Clone(item.Rects)
			out[i] = &bars
		case *display.Group:
			group := *item
			group.Items = clone(item.Items)
			out[i] = &group
		}
	}
	return out
}
