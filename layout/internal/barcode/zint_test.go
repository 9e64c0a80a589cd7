package barcode

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/labelmerge/labelmerge/testdata/outside"
)

const lowerCase = "abcdefghijklmnopqrstuvwxyz"

// roomy is a box in which every symbol fits.
func roomy(symbology string) Spec {
	return Spec{Symbology: symbology, Caption: new(false), Width: 4000, Height: 1000}
}

func encode(t *testing.T, spec Spec, value string) *Symbol {
	t.Helper()
	e, err := New(spec)
	if err != nil {
		t.Fatal(err)
	}
	return mustEncode(t, e, value)
}

func mustEncode(t *testing.T, e *Encoder, value string) *Symbol {
	t.Helper()
	symbol, err := e.Encode([]byte(value))
	if err != nil {
		t.Fatalf("%s: %v", e.spec.Symbology, err)
	}
	return symbol
}

func random(r *rand.Rand, alphabet string, least, most int) string {
	letters := []rune(alphabet)
	text := make([]rune, least+r.IntN(most-least+1))
	for i := range text {
		text[i] = letters[r.IntN(len(letters))]
	}
	return string(text)
}

// modules draws a symbol as rows of 0 and 1, without the zeros that end each row.
func modules(t *testing.T, symbol *Symbol) []string {
	t.Helper()
	var rows [][]byte
	for _, r := range symbol.Rects {
		for y := int(r.Y); y < int(r.Y+r.Height); y++ {
			for len(rows) <= y {
				rows = append(rows, nil)
			}
			for x := int(r.X); x < int(r.X+r.Width); x++ {
				for len(rows[y]) <= x {
					rows[y] = append(rows[y], '0')
				}
				if rows[y][x]++; rows[y][x] != '1' {
					t.Fatalf("rectangles overlap at %d, %d", x, y)
				}
			}
		}
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = string(row)
	}
	return lines
}

// zint returns the rows of zint's symbols for the values, one symbol after another, in the form that modules gives.
func zint(t *testing.T, values []string, args ...string) []string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "values")
	if err := os.WriteFile(file, []byte(strings.Join(values, "\n")+"\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	var rows []string
	for line := range strings.Lines(outside.Run(t, "zint", slices.Concat(args, []string{"--dump", "--batch", "-i", file})...)) {
		var row strings.Builder
		for _, c := range strings.Join(strings.Fields(line), "") {
			nibble, err := strconv.ParseUint(string(c), 16, 4)
			if err != nil {
				t.Fatalf("zint printed %q", line)
			}
			fmt.Fprintf(&row, "%04b", nibble)
		}
		rows = append(rows, strings.TrimRight(row.String(), "0"))
	}
	return rows
}

// compareWithZint encodes all the values with one Encoder, and passes its rows through adapt.
func compareWithZint(t *testing.T, spec Spec, values []string, adapt func([]string) []string, args ...string) {
	t.Helper()
	want := zint(t, values, args...)
	e, err := New(spec)
	if err != nil {
		t.Fatal(err)
	}
	for _, value := range values {
		got := adapt(modules(t, mustEncode(t, e, value)))
		if n := min(len(got), len(want)); !slices.Equal(got, want[:n]) {
			t.Fatalf("%.60q:\n%.2000s\nzint:\n%.2000s", value, strings.Join(got, "\n"), strings.Join(want[:n], "\n"))
		}
		want = want[len(got):]
	}
	if len(want) > 0 {
		t.Errorf("zint drew %d more rows", len(want))
	}
}

func unchanged(rows []string) []string { return rows }

// wideAs redraws a symbol of two widths, which starts with a narrow bar, with wide bars and spaces of so many modules.
func wideAs(n int) func([]string) []string {
	return func(rows []string) []string {
		runs := regexp.MustCompile("0+|1+")
		narrow := len(runs.FindString(rows[0]))
		return []string{runs.ReplaceAllStringFunc(rows[0], func(run string) string {
			if len(run) > 2*narrow {
				return run[:n]
			}
			return run[:1]
		})}
	}
}

func printable() string {
	var all []byte
	for c := byte('!'); c <= '~'; c++ {
		all = append(all, c)
	}
	return string(all)
}

func TestBarsMatchZint(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	n := func(length int) string { return random(r, digits, length, length) }
	oneOf := func(lengths ...int) string { return n(lengths[r.IntN(len(lengths))]) }
	addOn := func() string { return strings.TrimSuffix("+"+oneOf(0, 2, 5), "+") }
	upce := func() string {
		return random(r, "01", 1, 1) + n(2) + random(r, "3456789", 1, 1) + random(r, digits[1:], 2, 2) + n(1) + addOn()
	}
	codabar := func() string {
		return random(r, codabarEnds, 1, 1) + random(r, codabarSet, 1, 20) + random(r, codabarEnds, 1, 1)
	}
	code39 := func() string { return random(r, digits+capitals+"-.$/+%", 1, 30) }
	postcode := func() string { return random(r, digits+capitals, 1, 18) }
	for _, c := range []struct {
		name, zint string
		checksum   bool
		adapt      func([]string) []string
		value      func() string
	}{
		{"code128", "-b20", false, unchanged, func() string { return n(2 + 2*r.IntN(20)) }},
		{"code128", "-b20", false, unchanged, func() string { return random(r, printable()[25:], 1, 40) }},
		{"code39", "-b8", false, wideAs(2), code39},
		{"code39", "-b8 --vers=1", true, wideAs(2), code39},
		{"code39ext", "-b9", false, wideAs(2), func() string { return random(r, printable(), 1, 30) }},
		{"code93", "-b25", false, unchanged, func() string { return random(r, digits+capitals+lowerCase+"-.*#@", 1, 30) }},
		{"codabar", "-b18", false, wideAs(2), codabar},
		{"codabar", "-b18 --vers=1", true, wideAs(2), codabar},
		{"itf", "-b3", false, wideAs(3), func() string { return oneOf(2, 6, 20) }},
		{"itf", "-b3 --vers=1", true, wideAs(3), func() string { return oneOf(5, 13) }},
		{"ean13", "-b13 --addongap=9", false, slices.Compact[[]string], func() string { return n(12) + addOn() }},
		{"ean8", "-b13 --addongap=9", false, slices.Compact[[]string], func() string { return n(7) + addOn() }},
		{"upca", "-b34 --addongap=9", false, slices.Compact[[]string], func() string { return n(11) + addOn() }},
		{"upce", "-b37 --addongap=9", false, slices.Compact[[]string], upce},
		{"ean2", "-b13", false, slices.Compact[[]string], func() string { return n(2) }},
		{"ean5", "-b13", false, slices.Compact[[]string], func() string { return n(5) }},
		{"imb", "-b85", false, unchanged, func() string {
			return strings.TrimSuffix(n(1)+random(r, "01234", 1, 1)+n(18)+"-"+oneOf(0, 5, 9, 11), "-")
		}},
		{"postnet", "-b40", false, slices.Compact[[]string], func() string { return oneOf(5, 9, 11) }},
		{"rm4scc", "-b70", false, threeBands, postcode},
		{"kix", "-b90", false, threeBands, postcode},
	} {
		t.Run(c.name, func(t *testing.T) {
			values := make([]string, 200)
			for i := range values {
				values[i] = c.value()
			}
			spec := roomy(c.name)
			spec.Checksum, spec.Height = &c.checksum, 40
			compareWithZint(t, spec, values, c.adapt, strings.Fields(c.zint)...)
		})
	}
}

func threeBands(rows []string) []string { return []string{rows[0], rows[3], rows[7]} }

// zint scores masks by the standard's rules too, so the whole symbol must be the same.
func TestQRMatchesZintInEveryVersion(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for i, level := range "LMQH" {
		var values []string
		for length := 1; length <= []int{2953, 2331, 1663, 1273}[i]; length += 1 + length/26 {
			values = append(values, random(r, lowerCase, length, length))
		}
		for length := 1; length < 1800; length += 1 + length/2 {
			values = append(values, random(r, digits, length, length), random(r, capitals+"$%*", length, length))
		}
		spec := roomy("qr")
		spec.Level = string(level)
		compareWithZint(t, spec, values, unchanged, "-b58", "--secure="+strconv.Itoa(i+1))
	}
}

func TestDataMatrixMatchesZintInEverySize(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	var values []string
	for length := 1; length <= 3116; length += 1 + length/12 {
		values = append(values, random(r, digits, length, length))
	}
	compareWithZint(t, roomy("datamatrix"), values, unchanged, "-b71", "--square")
}

// Where there is a choice of modes, ours must never make a larger symbol than zint's.
func TestSymbolsAreNoLargerThanZints(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for name, args := range map[string]string{"code128": "-b20", "qr": "-b58 --secure=2"} {
		values := make([]string, 300)
		for i := range values {
			for range 1 + r.IntN(5) {
				values[i] += random(r, []string{digits, digits, capitals, lowerCase, "\t\x01-"}[r.IntN(5)], 1, 9)
			}
			values[i] += "x"
		}
		want := zint(t, values, strings.Fields(args)...)
		for _, value := range values {
			if got := modules(t, encode(t, roomy(name), value)); len(got[0]) > len(want[0]) {
				t.Errorf("%s of %q is %d modules wide; zint's is %d", name, value, len(got[0]), len(want[0]))
			}
			if name == "qr" {
				want = want[len(want[0]):]
			} else {
				want = want[1:]
			}
		}
	}
}
