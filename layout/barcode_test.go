package layout

import (
	"testing"

	"github.com/labelmerge/labelmerge/subst"
)

func TestBarcodesGetTheDigitsThatACellHides(t *testing.T) {
	for _, c := range []struct {
		cell subst.Value
		want string
	}{
		{subst.Number(4006381333931, "4.01E+12"), "4006381333931"},
		{subst.Number(4006381333931, "4,01E+12"), "4006381333931"},
		{subst.Number(4006380000000, "4.00638E+12"), "4.00638E+12"},
		{subst.Number(1234567890123450000, "1.23E+18"), "1.23E+18"},
		{subst.Number(1234.5, "1.23E+03"), "1.23E+03"},
		{subst.Number(42, "E-0042"), "E-0042"},
		{subst.String("4.01E+12"), "4.01E+12"},
	} {
		cells := []subst.Value{c.cell}
		if got := withStoredDigits(cells)[0].String(); got != c.want || cells[0] != c.cell {
			t.Errorf("%v: got %s, want %s, and the record as it was", c.cell, got, c.want)
		}
	}
}
