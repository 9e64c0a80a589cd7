package raster

import (
	"image"
	"image/color"

	"github.com/labelmerge/labelmerge/layout/display"
)

// A canvas is the part of an image that may be painted.
type canvas struct {
	target *image.RGBA
	area   image.Rectangle
	// clip, if not nil, covers area and says how much of each pixel may be painted.
	clip *image.Alpha
}

// A shader gives the colour of a pixel.
type shader func(x, y int) color.RGBA

// scan is the scanner's scan, within the canvas's clip.
func (p *painter) scan(c canvas, evenOdd bool, emit func(x, y int, coverage []uint8)) {
	p.scanner.scan(c.area, evenOdd, func(x, y int, coverage []uint8) {
		if c.clip != nil {
			for i, allowed := range c.clip.Pix[c.clip.PixOffset(x, y):][:len(coverage)] {
				coverage[i] = times(coverage[i], allowed)
			}
		}
		emit(x, y, coverage)
	})
}

// clip returns the part of c inside path, or all of it if path is nil.
func (p *painter) clip(c canvas, path display.Path, evenOdd bool, m display.Matrix) canvas {
	if path == nil {
		return c
	}
	c.area = c.area.Intersect(pixelBounds(path, m, 0))
	clip := image.NewAlpha(c.area)
	p.scanner.addPath(path, m)
	p.scan(c, evenOdd, func(x, y int, coverage []uint8) { copy(clip.Pix[clip.PixOffset(x, y):], coverage) })
	c.clip = clip
	return c
}

// fill paints the scanner's outlines in one colour.
func (p *painter) fill(c canvas, evenOdd bool, colour color.NRGBA) {
	source := premultiplied(colour)
	p.scan(c, evenOdd, func(x, y int, coverage []uint8) {
		row := c.target.Pix[c.target.PixOffset(x, y):]
		for i, covered := range coverage {
			if covered != 0 {
				blend(row[4*i:], source, covered)
			}
		}
	})
}

// shade paints the scanner's outlines in a colour that varies.
func (p *painter) shade(c canvas, evenOdd bool, colourAt shader) {
	p.scan(c, evenOdd, func(x, y int, coverage []uint8) {
		row := c.target.Pix[c.target.PixOffset(x, y):]
		for i, covered := range coverage {
			if covered != 0 {
				blend(row[4*i:], colourAt(x+i, y), covered)
			}
		}
	})
}

// overlay lays source on the canvas.
func (c canvas) overlay(source *image.RGBA, opacityAt func(x, y int) uint8) {
	area := c.area.Intersect(source.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			colour := source.RGBAAt(x, y)
			if colour.A == 0 {
				continue
			}
			opacity := opacityAt(x, y)
			if c.clip != nil {
				opacity = times(opacity, c.clip.AlphaAt(x, y).A)
			}
			blend(c.target.Pix[c.target.PixOffset(x, y):], colour, opacity)
		}
	}
}

func blend(pixel []uint8, c color.RGBA, coverage uint8) {
	pixel = pixel[:4]
	if coverage&c.A == 0xff {
		pixel[0], pixel[1], pixel[2], pixel[3] = c.R, c.G, c.B, c.A
		return
	}
	alpha := times(c.A, coverage)
	pixel[0] = times(c.R, coverage) + times(pixel[0], 0xff-alpha)
	pixel[1] = times(c.G, coverage) + times(pixel[1], 0xff-alpha)
	pixel[2] = times(c.B, coverage) + times(pixel[2], 0xff-alpha)
	pixel[3] = alpha + times(pixel[3], 0xff-alpha)
}

func premultiplied(c color.NRGBA) color.RGBA {
	return color.RGBA{times(c.R, c.A), times(c.G, c.A), times(c.B, c.A), c.A}
}

// times multiplies two fractions of 255.
func times(a, b uint8) uint8 { return uint8((uint32(a)*uint32(b) + 127) / 0xff) }
