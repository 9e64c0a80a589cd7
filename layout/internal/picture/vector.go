package picture

import (
	"fmt"

	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/layout/internal/svg"
)

// vector is the format of SVG files.
type vector struct{}

func (vector) check(data []byte) (width, height float64, err error) {
	drawing, err := parseSVG(data)
	if err != nil {
		return 0, 0, err
	}
	return drawing.Width, drawing.Height, nil
}

func (vector) load(data []byte) (*display.Artwork, error) {
	drawing, err := parseSVG(data)
	if err != nil {
		return nil, err
	}
	return &display.Artwork{Drawing: drawing.Items}, nil
}

func parseSVG(data []byte) (*svg.Drawing, error) {
	var pixels int64
	return svg.Parse(data, func(embedded []byte) (*display.Picture, error) {
		if pixels += decodingCost(embedded); pixels > maxPixels {
			return nil, fmt.Errorf("the embedded pictures together pass the limit of %d million pixels; scale them down", maxPixels/1_000_000)
		}
		return Decode(embedded)
	})
}
