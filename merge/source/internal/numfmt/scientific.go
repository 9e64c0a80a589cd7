package numfmt

import (
	"strconv"
	"strings"
)

// lexExponent takes E+00 or the like as one token.
func (s *section) lexExponent(code string) int {
	return s.add(exponentToken, code[:len(code)-len(strings.TrimLeft(code[2:], "0#?"))])
}

// normalize splits d into what is shown before the E, and a power of ten: a multiple of three in ##0.0E+0.
func (s *section) normalize(d decimal) (mantissa decimal, power int) {
	if len(d.digits) == 0 {
		return d, 0
	}
	powerOf := func(d decimal) int {
		if s.integers == 0 {
			return d.point
		}
		first := d.point - 1
		return first - (first%s.integers+s.integers)%s.integers
	}
	d = d.round(s.places - powerOf(d))
	power = powerOf(d)
	return d.scale(-power), power
}

func appendExponent(shown []byte, code string, power int) []byte {
	switch shown = append(shown, code[0]); {
	case power < 0:
		shown = append(shown, '-')
	case code[1] == '+':
		shown = append(shown, '+')
	}
	return appendZeroed(shown, strconv.Itoa(max(power, -power)), strings.Count(code, "0"))
}
