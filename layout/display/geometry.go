package display

import "math"

// A Point is a place, in points, with y growing downwards.
type Point struct{ X, Y float64 }

// A Matrix maps (x, y) to (A*x + C*y + E, B*x + D*y + F).
type Matrix struct{ A, B, C, D, E, F float64 }

// Translate returns a move right and down. Translate(0, 0) changes nothing.
func Translate(x, y float64) Matrix { return Matrix{1, 0, 0, 1, x, y} }

// Scale returns a stretch about the origin.
func Scale(x, y float64) Matrix { return Matrix{x, 0, 0, y, 0, 0} }

// Rotate returns a clockwise turn about the origin. Quarter turns are exact.
func Rotate(degrees float64) Matrix {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	if math.Mod(degrees, 90) == 0 {
		sin, cos = math.Round(sin), math.Round(cos)
	}
	return Matrix{cos, sin, -sin, cos, 0, 0}
}

// Then returns the matrix that applies m first and next after it.
func (m Matrix) Then(next Matrix) Matrix {
	return Matrix{
		m.A*next.A + m.B*next.C, m.A*next.B + m.B*next.D,
		m.C*next.A + m.D*next.C, m.C*next.B + m.D*next.D,
		m.E*next.A + m.F*next.C + next.E, m.E*next.B + m.F*next.D + next.F,
	}
}

// Apply returns where m takes p.
func (m Matrix) Apply(p Point) Point {
	return Point{m.A*p.X + m.C*p.Y + m.E, m.B*p.X + m.D*p.Y + m.F}
}

// A Verb is one kind of step along a path.
type Verb uint8

// MoveTo and LineTo use a segment's first point; CurveTo, a cubic Bézier curve, uses all three.
const (
	MoveTo Verb = iota
	LineTo
	CurveTo
	Close
)

// A Segment is one step along a path.
type Segment struct {
	Verb   Verb
	Points [3]Point
}

// A Path is an outline.
type Path []Segment

// Move starts a new part of the path at (x, y).
func (p Path) Move(x, y float64) Path { return append(p, Segment{MoveTo, [3]Point{{x, y}}}) }

// Line adds a straight line to (x, y).
func (p Path) Line(x, y float64) Path { return append(p, Segment{LineTo, [3]Point{{x, y}}}) }

// Curve adds a cubic Bézier curve that ends at end.
func (p Path) Curve(control1, control2, end Point) Path {
	return append(p, Segment{CurveTo, [3]Point{control1, control2, end}})
}

// Close joins the current part to its start.
func (p Path) Close() Path { return append(p, Segment{Verb: Close}) }

// Box adds a rectangle whose corners are rounded by the radii rx and ry.
// With radii of half its sides it is an ellipse.
func (p Path) Box(x, y, width, height, rx, ry float64) Path {
	right, bottom := x+width, y+height
	rx, ry = min(rx, width/2), min(ry, height/2)
	if rx <= 0 || ry <= 0 {
		return p.Move(x, y).Line(right, y).Line(right, bottom).Line(x, bottom).Close()
	}
	// How far a control point lies from the corner, for the curve closest to a quarter circle.
	const fromCorner = 1 - 4*(math.Sqrt2-1)/3
	cx, cy := rx*fromCorner, ry*fromCorner
	return p.Move(x+rx, y).
		Line(right-rx, y).Curve(Point{right - cx, y}, Point{right, y + cy}, Point{right, y + ry}).
		Line(right, bottom-ry).Curve(Point{right, bottom - cy}, Point{right - cx, bottom}, Point{right - rx, bottom}).
		Line(x+rx, bottom).Curve(Point{x + cx, bottom}, Point{x, bottom - cy}, Point{x, bottom - ry}).
		Line(x, y+ry).Curve(Point{x, y + cy}, Point{x + cx, y}, Point{x + rx, y}).
		Close()
}

// Transformed returns a copy of p with m applied.
func (p Path) Transformed(m Matrix) Path {
	out := make(Path, len(p))
	for i, segment := range p {
		for j, point := range segment.Points {
			segment.Points[j] = m.Apply(point)
		}
		out[i] = segment
	}
	return out
}
