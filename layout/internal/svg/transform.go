package svg

import (
	"math"
	"strings"

	"github.com/labelmerge/labelmerge/layout/display"
)

func identity() display.Matrix { return display.Scale(1, 1) }

// transform reads a list such as "translate(5) rotate(45)".
func (n node) transform(name string) display.Matrix {
	m, ok := parseTransform(n.get(name))
	if !ok {
		n.reject(name, "transforms such as translate(10 20) rotate(45)")
	}
	if m == identity() || n.get("transform-origin") == "" && !n.is("transform-box", "fill-box", "stroke-box") {
		return m
	}
	origin := n.origin()
	return display.Translate(-origin.X, -origin.Y).Then(m).Then(display.Translate(origin.X, origin.Y))
}

// origin returns the point that transform-origin names.
func (n node) origin() display.Point {
	if !n.is("transform-box", "", "view-box") {
		n.reject("transform-box", "view-box")
	}
	words := append(strings.Fields(n.get("transform-origin")), "center", "center")
	if words[0] == "top" || words[0] == "bottom" || words[1] == "left" || words[1] == "right" {
		words[0], words[1] = words[1], words[0]
	}
	percentages := strings.NewReplacer("left", "0", "top", "0", "center", "50%", "right", "100%", "bottom", "100%")
	x, okX := parseLength(percentages.Replace(words[0]), n.viewport.X, n.style.fontSize)
	y, okY := parseLength(percentages.Replace(words[1]), n.viewport.Y, n.style.fontSize)
	if !okX || !okY {
		n.reject("transform-origin", "two lengths")
	}
	return display.Point{X: x, Y: y}
}

func parseTransform(text string) (display.Matrix, bool) {
	m := identity()
	for text != "none" {
		if text = strings.TrimLeft(text, separators); text == "" {
			break
		}
		call, rest, closed := strings.Cut(text, ")")
		name, arguments, _ := strings.Cut(call, "(")
		next, ok := transformFunction(strings.TrimSpace(name), arguments)
		if !ok || !closed {
			return identity(), false
		}
		m, text = next.Then(m), rest
	}
	return m, true
}

func transformFunction(name, arguments string) (display.Matrix, bool) {
	var v [6]float64
	count := 0
	for ; count < len(v); count++ {
		value, rest, ok := cutNumber(arguments)
		if !ok {
			break
		}
		v[count], arguments = value, strings.TrimPrefix(strings.TrimPrefix(rest, "px"), "deg")
	}
	if strings.Trim(arguments, separators) != "" {
		return display.Matrix{}, false
	}
	switch name {
	case "matrix":
		return display.Matrix{A: v[0], B: v[1], C: v[2], D: v[3], E: v[4], F: v[5]}, count == 6
	case "translate", "translateX":
		return display.Translate(v[0], v[1]), count == 1 || count == 2
	case "translateY":
		return display.Translate(0, v[0]), count == 1
	case "scale":
		return display.Scale(v[0], v[max(count, 1)-1]), count == 1 || count == 2
	case "scaleX":
		return display.Scale(v[0], 1), count == 1
	case "scaleY":
		return display.Scale(1, v[0]), count == 1
	case "rotate":
		return display.Translate(-v[1], -v[2]).Then(display.Rotate(v[0])).Then(display.Translate(v[1], v[2])), count == 1 || count == 3
	case "skewX":
		return display.Matrix{A: 1, C: math.Tan(v[0] * math.Pi / 180), D: 1}, count == 1
	case "skewY":
		return display.Matrix{A: 1, B: math.Tan(v[0] * math.Pi / 180), D: 1}, count == 1
	}
	return display.Matrix{}, false
}
