package xobject

import (
	"fmt"
	"image/color"

	"github.com/labelmerge/labelmerge/layout/display"
)

func (f *form) list(items display.List) error {
	for _, item := range items {
		var err error
		f.printf("q\n")
		switch item := item.(type) {
		case *display.Figure:
			err = f.figure(item)
		case *display.Layer:
			err = f.layer(item)
		case *display.Image:
			err = f.image(item)
		default:
			err = fmt.Errorf("a picture's drawing cannot hold a %T", item)
		}
		if err != nil {
			return err
		}
		f.printf("Q\n")
	}
	return nil
}

func (f *form) image(image *display.Image) error {
	number, err := f.picture(image.Picture)
	f.printf("%s cm %s Do\n", matrix(image.Transform), f.xobject(number))
	return err
}

func (f *form) layer(layer *display.Layer) error {
	if layer.Clip != nil {
		f.clip(layer.Clip, layer.EvenOdd)
	}
	if layer.Opacity == 1 && layer.Mask == nil {
		return f.list(layer.Items)
	}
	state := "/ca " + numbers(layer.Opacity) + "/CA " + numbers(layer.Opacity)
	if layer.Mask != nil {
		mask, err := f.group(layer.Mask, "/CS/DeviceGray")
		if err != nil {
			return err
		}
		state += fmt.Sprintf("/SMask<</S/Luminosity/G %d 0 R>>", mask)
	}
	// With no colour space of its own the group blends in the page's, and its greys stay black ink.
	group, err := f.group(layer.Items, "")
	f.printf("%s gs %s Do\n", f.states.name("<<"+state+">>"), f.xobject(group))
	return err
}

// group adds a transparency group and returns its number.
func (f *form) group(items display.List, entries string) (int, error) {
	inner := form{encoder: f.encoder, width: f.width, height: f.height}
	if err := inner.list(items); err != nil {
		return 0, err
	}
	dictionary, stream := inner.finish()
	return f.add(dictionary+"/Group<</S/Transparency/I true"+entries+">>", stream), nil
}

func (f *form) figure(figure *display.Figure) error {
	if figure.Gradient != nil {
		return f.gradient(figure)
	}
	if figure.Transform != display.Scale(1, 1) {
		f.printf("%s cm\n", matrix(figure.Transform))
	}
	if figure.Color.A != 0xff {
		alpha := numbers(level(figure.Color.A))
		f.printf("%s gs\n", f.states.name("<</ca "+alpha+"/CA "+alpha+">>"))
	}
	pen := figure.Pen
	if pen == nil {
		f.colour(figure.Color, "g", "rg")
		f.path(figure.Path)
		f.printf("f%s\n", ruleSuffix(figure.EvenOdd))
		return nil
	}
	f.colour(figure.Color, "G", "RG")
	f.printf("%s w %d J %d j %s M [%s] %s d\n", numbers(pen.Width), pen.Cap, pen.Join,
		numbers(pen.MiterLimit), numbers(pen.Dashes...), numbers(pen.DashOffset))
	f.path(figure.Path)
	f.printf("S\n")
	return nil
}

func (f *form) colour(c color.NRGBA, greyOperator, rgbOperator string) {
	operator := rgbOperator
	if isGrey(c) {
		operator = greyOperator
	}
	f.printf("%s %s\n", components(c, isGrey(c)), operator)
}

func (f *form) clip(path display.Path, evenOdd bool) {
	f.path(path)
	f.printf("W%s n\n", ruleSuffix(evenOdd))
}

func (f *form) path(path display.Path) {
	for _, segment := range path {
		p := segment.Points
		switch segment.Verb {
		case display.MoveTo:
			f.printf("%s m\n", numbers(p[0].X, p[0].Y))
		case display.LineTo:
			f.printf("%s l\n", numbers(p[0].X, p[0].Y))
		case display.CurveTo:
			f.printf("%s c\n", numbers(p[0].X, p[0].Y, p[1].X, p[1].Y, p[2].X, p[2].Y))
		case display.Close:
			f.printf("h\n")
		}
	}
}

func ruleSuffix(evenOdd bool) string {
	if evenOdd {
		return "*"
	}
	return ""
}

func isGrey(c color.NRGBA) bool { return c.R == c.G && c.G == c.B }

func level(value uint8) float64 { return float64(value) / 0xff }

func components(c color.NRGBA, grey bool) string {
	if grey {
		return numbers(level(c.R))
	}
	return numbers(level(c.R), level(c.G), level(c.B))
}
