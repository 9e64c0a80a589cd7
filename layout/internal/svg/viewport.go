package svg

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/labelmerge/labelmerge/layout/display"
)

// naturalSize returns a document's size in pixels. One that states no size is given that of its shapes.
func (b *builder) naturalSize(root *element) (width, height float64) {
	n := node{b, root, context{matrix: identity(), style: b.styleOf(root, style{})}}
	// A size in per cent or vw depends on a web page, and comes out as 0.
	width, _ = parseLength(n.get("width"), 0, n.style.fontSize)
	height, _ = parseLength(n.get("height"), 0, n.style.fontSize)
	if width <= 0 || height <= 0 {
		view, ok := n.viewBox()
		if !ok {
			n.viewport, n.measured = display.Point{X: 300, Y: 150}, &extent{withStrokes: true}
			n.group()
			view = n.measured.box
			root.values["viewBox"] = fmt.Sprint(view.x, view.y, view.width, view.height)
		}
		scale := cmp.Or(max(width/view.width, height/view.height, 0), 1)
		width, height = view.width*scale, view.height*scale
	}
	const least = 1e-4
	if !(min(width, height) >= least && max(width, height) <= maxNumber) {
		b.fail(root, "the drawing is empty or has no usable size; give <svg> a viewBox, or a width and a height")
	}
	return width, height
}

// outermost draws a document in a viewport of the given size.
func (b *builder) outermost(root *element, c context, width, height float64) display.List {
	c.style, c.viewport = style{}, display.Point{X: width, Y: height}
	area := box{0, 0, width, height}
	return b.draw(root, c, func(n node) display.List {
		items := n.inView(area).group()
		background := cmp.Or(n.get("background-color"), n.get("background"))
		if c := n.colour("background", cmp.Or(background, "none"), 1); c.A != 0 && n.measured == nil {
			return append(display.List{&display.Figure{Transform: n.matrix, Path: area.path(), Color: c}}, items...)
		}
		return items
	})
}

// nested draws an inner <svg> or a <symbol>.
func (n node) nested(area box) display.List {
	if area.empty() {
		return nil
	}
	return n.cutOff(n.inView(area).group(), area)
}

// cutOff hides what overflows an area.
func (n node) cutOff(items display.List, area box) display.List {
	if len(items) == 0 || n.is("overflow", "visible", "auto") {
		return items
	}
	return display.List{&display.Layer{Items: items, Opacity: 1, Clip: area.path().Transformed(n.matrix)}}
}

// inView returns n with the coordinates that its viewBox sets up in area.
func (n node) inView(area box) node {
	view, ok := n.viewBox()
	if !ok {
		view = box{0, 0, area.width, area.height}
	}
	n.matrix, n.viewport = n.fit(view, area).Then(n.matrix), display.Point{X: view.width, Y: view.height}
	return n
}

func (n node) viewBox() (box, bool) {
	rest := n.get("viewBox")
	if rest == "" {
		return box{}, false
	}
	var v [4]float64
	for i := range v {
		v[i], rest, _ = cutNumber(rest)
	}
	view := box{v[0], v[1], v[2], v[3]}
	if view.empty() {
		n.reject("viewBox", "x, y, and a width and a height above 0")
	}
	return view, !view.empty()
}

// fit returns the matrix that puts view in area as preserveAspectRatio says.
func (n node) fit(view, area box) display.Matrix {
	setting := n.get("preserveAspectRatio")
	scaleX, scaleY := area.width/view.width, area.height/view.height
	if !strings.Contains(setting, "none") {
		scale := min(scaleX, scaleY)
		if strings.Contains(setting, "slice") {
			scale = max(scaleX, scaleY)
		}
		scaleX, scaleY = scale, scale
	}
	share := func(axis string) float64 {
		switch {
		case strings.Contains(setting, axis+"Min"):
			return 0
		case strings.Contains(setting, axis+"Max"):
			return 1
		}
		return 0.5
	}
	return display.Translate(-view.x, -view.y).Then(display.Scale(scaleX, scaleY)).Then(display.Translate(
		area.x+(area.width-view.width*scaleX)*share("x"), area.y+(area.height-view.height*scaleY)*share("Y")))
}
