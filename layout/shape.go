package layout

import (
	"image/color"

	"github.com/labelmerge/labelmerge/layout/display"
)

type shapeDrawer struct {
	path         display.Path
	fill, stroke paint
	strokeWidth  float64
	isBox        bool
}

func (p *Plan) compileShape(o *object, shape Shape) drawer {
	width, height := o.box.width, o.box.height
	shorter := min(p.surface.width, p.surface.height)
	d := &shapeDrawer{
		fill:        p.compilePaint(shape.Fill, o.At, color.NRGBA{}),
		stroke:      p.compilePaint(shape.Stroke, o.At, color.NRGBA{}),
		strokeWidth: 1,
		isBox:       shape.Kind == "box",
	}
	if shape.StrokeWidth.given {
		d.strokeWidth = shape.StrokeWidth.Of(shorter)
	}
	if shape.Stroke.Text == "" && (shape.Fill.Text == "" || shape.Kind == "line" || shape.StrokeWidth.given) {
		d.stroke = o.color
	}
	switch p.keyword(o, "type", shape.Kind, "box", "ellipse", "line") {
	case 0:
		radius := min(shape.Radius.Of(shorter), width/2, height/2)
		d.path = d.path.Box(0, 0, width, height, radius, radius)
	case 1:
		d.path = d.path.Box(0, 0, width, height, width/2, height/2)
	case 2:
		d.path, d.fill = d.path.Move(0, 0).Line(width, height), paint{}
	}
	return d
}

func (d *shapeDrawer) draw(c *Composer, o *object) {
	shape := &display.Shape{Transform: o.toLabel, Path: d.path, Fill: c.colorOf(o, d.fill), StrokeWidth: d.strokeWidth}
	if d.strokeWidth > 0 {
		shape.Stroke = c.colorOf(o, d.stroke)
	}
	if d.isBox {
		c.mark(o, fillMark, shape.Fill, o.whole())
	}
	c.label.List = append(c.label.List, shape)
}
