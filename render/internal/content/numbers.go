package content

import (
	"math"
	"strconv"

	"github.com/labelmerge/labelmerge/layout/display"
)

// appendInt writes n and a space. Nearly all numbers on a page are small, and strconv is slow for them.
func appendInt(out []byte, n int) []byte {
	if n < 0 {
		out, n = append(out, '-'), -n
	}
	switch {
	case n < 10:
		return append(out, byte('0'+n), ' ')
	case n < 100:
		return append(out, byte('0'+n/10), byte('0'+n%10), ' ')
	case n < 1000:
		return append(out, byte('0'+n/100), byte('0'+n/10%10), byte('0'+n%10), ' ')
	}
	return append(strconv.AppendInt(out, int64(n), 10), ' ')
}

// appendFixed writes n divided by unit, a power of ten, and a space.
func appendFixed(out []byte, n, unit int) []byte {
	if n < 0 {
		out, n = append(out, '-'), -n
	}
	out = appendInt(out, n/unit)
	if n %= unit; n == 0 {
		return out
	}
	out[len(out)-1] = '.'
	for ; n > 0; n %= unit {
		unit /= 10
		out = append(out, byte('0'+n/unit))
	}
	return append(out, ' ')
}

// appendNumber writes x to the nearest 1/unit, and a space.
func appendNumber(out []byte, x float64, unit int) []byte {
	return appendFixed(out, round(x*float64(unit)), unit)
}

// round keeps its result within the integers that PDF readers accept, whatever a template's transform does.
func round(x float64) int {
	const limit = 1 << 40
	if !(-limit < x && x < limit) {
		return 0
	}
	return int(math.Floor(x + 0.5))
}

// Places on the page are written to a hundredth of a point, a sixth of a dot at 1200 dpi.
const placeUnit = 100

func appendMatrix(out []byte, m display.Matrix) []byte {
	// A barcode multiplies any error in its scale by its hundreds of modules.
	for _, factor := range [...]float64{m.A, m.B, m.C, m.D} {
		out = appendNumber(out, factor, 1_000_000)
	}
	return appendNumber(appendNumber(out, m.E, 10_000), m.F, 10_000)
}

// AppendPath writes the operators that build path, with its coordinates to the nearest 1/unit.
func AppendPath(out []byte, path display.Path, unit int) []byte {
	for _, segment := range path {
		points := [...]int{display.MoveTo: 1, display.LineTo: 1, display.CurveTo: 3, display.Close: 0}[segment.Verb]
		for _, p := range segment.Points[:points] {
			out = appendNumber(appendNumber(out, p.X, unit), p.Y, unit)
		}
		out = append(out, "mlch"[segment.Verb], '\n')
	}
	return out
}
