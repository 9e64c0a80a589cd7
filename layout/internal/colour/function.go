package colour

import (
	"image/color"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// fromFunction reads rgb(), rgba(), hsl() or hsla(), given what follows the opening bracket.
func fromFunction(name, arguments string) (color.NRGBA, bool) {
	arguments, closed := strings.CutSuffix(arguments, ")")
	parts := strings.FieldsFunc(arguments, func(r rune) bool { return r == ',' || r == '/' || unicode.IsSpace(r) })
	if !closed || len(parts) < 3 || len(parts) > 4 {
		return color.NRGBA{}, false
	}
	isHSL := name == "hsl" || name == "hsla"
	wholes := [4]float64{255, 255, 255, 1}
	if isHSL {
		wholes = [4]float64{360, 100, 100, 1}
		parts[0] = strings.TrimSuffix(parts[0], "deg")
	} else if name != "rgb" && name != "rgba" {
		return color.NRGBA{}, false
	}
	v := [4]float64{3: 1}
	for i, part := range parts {
		if number, ok := strings.CutSuffix(part, "%"); ok {
			part, wholes[i] = number, 100
		}
		n, err := strconv.ParseFloat(part, 64)
		if err != nil || math.IsNaN(n) || math.IsInf(n, 0) {
			return color.NRGBA{}, false
		}
		v[i] = n / wholes[i]
	}
	if isHSL {
		v[0], v[1], v[2] = fromHSL(v[0]-math.Floor(v[0]), clamp(v[1]), clamp(v[2]))
	}
	level := func(x float64) uint8 { return uint8(math.Round(clamp(x) * 255)) }
	return color.NRGBA{level(v[0]), level(v[1]), level(v[2]), level(v[3])}, true
}

// fromHSL takes the hue in turns.
func fromHSL(hue, saturation, lightness float64) (red, green, blue float64) {
	channel := func(twelfths float64) float64 {
		k := math.Mod(twelfths+hue*12, 12)
		return lightness - saturation*min(lightness, 1-lightness)*max(-1, min(k-3, 9-k, 1))
	}
	return channel(0), channel(8), channel(4)
}

func clamp(x float64) float64 { return max(0, min(1, x)) }
