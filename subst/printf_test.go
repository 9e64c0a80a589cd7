package subst_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/labelmerge/labelmerge/subst"
	"github.com/labelmerge/labelmerge/testdata/outside"
)

// The printf program hands each conversion to the C library. It reads floats as long
// doubles, so it is given them in hexadecimal, which names the same number at any width.
func TestPrintfAgreesWithC(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var specs, ours, theirs []string
	for range 6000 {
		verb := "diuoxXfFeEgGs"[random.IntN(13)]
		value, exact := randomValue(random, verb)
		specs, ours, theirs = append(specs, randomSpec(random, verb)), append(ours, value), append(theirs, exact)
	}
	args := append([]string{"LC_ALL=C", "printf", strings.Join(specs, `\n`)}, theirs...)
	outside.Need(t, "printf")
	lines := strings.Split(outside.Run(t, "env", args...), "\n")
	if len(lines) != len(specs) {
		t.Fatalf("printf wrote %d lines for %d formats", len(lines), len(specs))
	}
	for i, spec := range specs {
		got, err := subst.Evaluate(subst.Source{Text: "${1:" + spec + "}"}, subst.String(ours[i]), locale(t, "en"), nil)
		expect(t, spec+" of "+ours[i], got, err, lines[i])
	}
}

func randomSpec(random *rand.Rand, verb byte) string {
	flags := "-+ 0#" // C leaves the others undefined
	if verb == 's' {
		flags = "-"
	} else if strings.IndexByte("diu", verb) >= 0 {
		flags = "-+ 0"
	}
	spec := "%"
	for range random.IntN(4) {
		spec += string(flags[random.IntN(len(flags))])
	}
	if random.IntN(2) == 0 {
		spec += strconv.Itoa(1 + random.IntN(24))
	}
	if precision := random.IntN(40); precision == 20 {
		spec += "."
	} else if precision < 20 {
		spec += "." + strconv.Itoa(precision)
	}
	return spec + string(verb)
}

func randomValue(random *rand.Rand, verb byte) (value, exact string) {
	switch verb {
	case 's':
		value = "strawberry jam"[:1+random.IntN(14)]
	case 'd', 'i':
		value = fmt.Sprint(int64(random.Uint64()) >> random.IntN(66))
	case 'u', 'o', 'x', 'X':
		value = fmt.Sprint(random.Uint64() >> random.IntN(66))
	default:
		number := random.NormFloat64() * math.Pow10(random.IntN(40)-20)
		switch random.IntN(4) {
		case 0:
			number = float64(random.IntN(4000)-2000) / 8 // ties
		case 1:
			edges := []float64{0, math.Copysign(0, -1), 1e-5, 1e-4, 1e5, 1e6, 9.9999999, 2.675, 1e300, 5e-324, math.Inf(1), math.Inf(-1), math.NaN()}
			number = edges[random.IntN(len(edges))]
		}
		return strconv.FormatFloat(number, 'g', -1, 64), strconv.FormatFloat(number, 'x', -1, 64)
	}
	return value, value
}
