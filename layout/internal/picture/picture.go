// Package picture checks and measures PNG, JPEG, GIF, BMP and SVG files.
//
// A picture is decoded in full when it is first named, so that damage is the error of the record
// that names it. Then its pixels are dropped, and are read again when it is written.
package picture

import (
	"crypto/sha256"
	"encoding/base32"
	"fmt"

	"github.com/labelmerge/labelmerge/layout/display"
)

const (
	maxFileBytes = 64 << 20
	maxPixels    = 64_000_000
	// A pixel has the size that CSS gives it, 1/96 inch.
	pointsPerPixel = 0.75
)

// Decode checks and measures a picture. The result keeps data, which must not change.
func Decode(data []byte) (*display.Picture, error) {
	picture, err := check(data)
	if err != nil {
		return nil, err
	}
	picture.Load = func() (*display.Artwork, error) { return load(data) }
	return picture, nil
}

// check returns a picture that lacks only Load.
func check(data []byte) (*display.Picture, error) {
	if len(data) > maxFileBytes {
		return nil, tooManyBytes(int64(len(data)))
	}
	format, err := identify(data)
	if err != nil {
		return nil, err
	}
	picture := &display.Picture{Key: keyOf(data)}
	picture.Width, picture.Height, err = format.check(data)
	return picture, err
}

// load returns the artwork of a file that has passed check.
func load(data []byte) (*display.Artwork, error) {
	format, err := identify(data)
	if err != nil {
		return nil, err
	}
	return format.load(data)
}

func keyOf(data []byte) string {
	sum := sha256.Sum256(data)
	return base32.StdEncoding.EncodeToString(sum[:15])
}

func tooManyBytes(size int64) error {
	return fmt.Errorf("the file has %d MiB, and the limit is %d MiB; scale the picture down", (size+1<<20-1)>>20, maxFileBytes>>20)
}
