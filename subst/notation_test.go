package subst_test

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/message"
	"golang.org/x/text/number"
	"pgregory.net/rapid"

	"github.com/labelmerge/labelmerge/subst"
)

// A reading is a cell, the others in its column (separated by |), the locale, and what the cell means.
type reading struct{ cell, column, locale, want string }

func (r reading) notation() (n subst.Notation) {
	for cell := range strings.SplitSeq(r.cell+"|"+r.column, "|") {
		n.Observe(cell)
	}
	return n
}

func TestAsNumber(t *testing.T) {
	const unclear = "error: --locale"
	readings := []reading{
		{"1,234", "", "", unclear}, {"1,234", "", "en", "1234"}, {"1,234", "", "fr", "1.234"}, {"$1,234", "", "", unclear},
		{"1,234", "9.5", "", "1234"}, {"1,234", "9,5", "", "1.234"}, {"1,234", "1,000,000", "de", "1234"},
		{"1,234", "9.5|9,5", "", unclear}, {"1,234", "9.5|9,5", "de", "1.234"},
		{"1.234", "", "", "1.234"}, {"1.234", "", "de", "1234"}, {"1.234", "0.750", "de", "1.234"}, {"1.234", "9,5", "", "1234"},
		{"1.234", "950", "", unclear}, {"1.234", "950|0.5", "", "1.234"}, {"1.234 €", "", "", unclear}, {"$3.499", "", "", "3.499"},
		{"1.000", "", "", unclear}, {"1.234", "9.5|9,5", "", unclear}, {"1.234", "", "de-CH", "1.234"},
		{"12.5", "", "de", "12.5"}, {"12,5", "", "en", "12.5"},
	}
	for cell, want := range map[string]string{
		" +7 ": "7", "−3": "-3", ".5": "0.5", "5.": "5", "0,125": "0.125", "1234,567": "1234.567", "1,234.5": "1234.5",
		"1\u202f234,5": "1234.5", "1 234": "1234", "12,34,567": "1234567", "1’234.5": "1234.5", "-$5": "-5", "$-5": "-5", "$.50": "0.5",
		"4,50\u00a0€": "4.5", "R$ 9,90": "9.9", "Fr. 12.-": "12", "12,- €": "12", "99 zł": "99", "5 EUR": "5", "(4.50)": "-4.5", "12,5 %": "0.125",
		"1,5E3": "1500", "1.234e3": "1234", "1e-2": "0.01", "１，２３４．５": "1234.5", "￥５００": "500", "٤٢": "42", "४२": "42",
	} {
		readings = append(readings, reading{cell: cell, want: want})
	}
	for _, cell := range []string{
		"n/a", "nan", "Infinity", "12 Elm St", "5 kg", "TOP 10", "1,23,4", "1.2.3", "12 34", "01 234", "1,234 567", "555-0100", "(503)", "--1", "1e", "1e999",
		"0x", "0x-1", "1_000", "$", "$5€", "50¢", "2027-01-02", "1/2", "½", "5-", "#5", "No. 5",
	} {
		readings = append(readings, reading{cell: cell, want: "error: is not a number"})
	}
	for _, r := range readings {
		got, err := subst.String(r.cell).AsNumber(r.notation(), locale(t, r.locale))
		expect(t, r.cell+" among "+r.column+" in "+r.locale, strconv.FormatFloat(got, 'f', -1, 64), err, r.want)
	}
}

func TestDecimalCommasElsewhereRaiseDoubt(t *testing.T) {
	scope := &subst.Scope{Columns: []string{"Qty", "Price"}, Notations: make([]subst.Notation, 2)}
	scope.Notations[1].Observe("4,50")
	got, err := expand(subst.Source{Text: "${Qty:%.0f}"}, scope, &subst.Env{Cells: texts("1.234")})
	expect(t, "another column", got, err, "error: could be 1.234 or 1234")

	var n subst.Notation
	n.SuspectDecimalComma()
	_, err = subst.String("1.234").AsNumber(n, nil)
	expect(t, "a suspicion", "", err, "error: could be 1.234 or 1234")
}

func TestNumbersAgreeWithXText(t *testing.T) {
	tags := []string{"en", "de", "de-CH", "de-AT", "fr", "es", "sv", "pl", "pt-BR", "en-IN", "ar", "fa", "bn", "ja"}
	rapid.Check(t, func(r *rapid.T) {
		l := locale(t, rapid.SampledFrom(tags).Draw(r, "locale"))
		want := float64(rapid.Int64Range(-1e14, 1e14).Draw(r, "thousandths")) / 1000
		decimals := rapid.IntRange(3, 4).Draw(r, "decimals")
		theirs := message.NewPrinter(l.Tag()).Sprint(number.Decimal(want, number.Scale(decimals)))
		ours, err := subst.Evaluate(subst.Source{Text: "${1:number(N" + strconv.Itoa(decimals) + ")}"}, subst.Number(want, ""), l, nil)
		if err != nil || ours != theirs {
			r.Fatalf("wrote %q, %v; want %q", ours, err, theirs)
		}
		if got, err := subst.String(theirs).AsNumber(subst.Notation{}, l); err != nil || got != want {
			r.Fatalf("read %q as %v, %v", theirs, got, err)
		}
	})
}

func TestAsTime(t *testing.T) {
	const march, april, unclear = "2027-03-04T00:00:00Z", "2027-04-03T00:00:00Z", "error: --locale"
	readings := []reading{
		{"03/04/2027", "", "", unclear}, {"03/04/2027", "", "en-US", march}, {"03/04/2027", "", "en-GB", april}, {"03/04/2027", "", "en-FR", april},
		{"03/04/2027", "", "en-CA", unclear}, {"03/04/2027", "", "sw", unclear}, {"03-04-2027", "", "nl", april},
		{"03/04/2027", "1/13/2027 9:00", "de", march}, {"03/04/2027", "13/1/27", "", april}, {"03/04/2027", "13/1/27|1/13/27", "", unclear},
		{"03.04.2027", "", "", april}, {"03.04.2027", "12.25.2027", "", march}, {"27/03/04", "", "ja", march}, {"27-03-04", "", "", unclear},
		{"4 listopad 2027", "", "", unclear}, {"4 listopada 2027", "", "hr", "2027-10-04T00:00:00Z"},
	}
	for _, cell := range []string{
		"2027/3/4", "2027.03.04", "２０２７年３月４日", "4-Mar-27", "04MAR2027", "March 4th, 2027", "Thu, 4 Mar 2027", "the 4th of March 2027",
		"mar., 4 de marzo de 2027", "3/4/2027 12:00 AM",
	} {
		readings = append(readings, reading{cell, "3/30/2027", "", march})
	}
	for cell, want := range map[string]string{
		"2027-03-04T10:20:30.25-05:30": "2027-03-04T10:20:30.25-05:30", "2027-03-04 10:20Z": "2027-03-04T10:20:00Z",
		"5/5/99 12:01 p.m.": "1999-05-05T12:01:00Z", "1er août 2027": "2027-08-01T00:00:00Z",
		"2027-02-29": "error: not a day of the calendar", "31/31/2027": "error: not a day of the calendar", "0000-00-00": "error: not a day",
	} {
		readings = append(readings, reading{cell: cell, want: want})
	}
	for _, cell := range []string{"soon", "46023", "3/4", "March 2027", "1.2.3", "503-555-0100", "2027-03-04 25:00", "2027-03-04 10:00 EST", "12 Elm St 5", "10:30"} {
		readings = append(readings, reading{cell: cell, want: "error: is not a date"})
	}
	for _, r := range readings {
		got, err := subst.String(r.cell).AsTime(r.notation(), locale(t, r.locale))
		expect(t, r.cell+" among "+r.column+" in "+r.locale, got.Format(time.RFC3339Nano), err, r.want)
	}
}

func TestDatesReadBackInEachLocale(t *testing.T) {
	for tag := range strings.FieldsSeq("en en-GB bg ca cs da de de-AT el es et fi fr hr hu it nb nl pl pt ro ru sk sl sv tr uk") {
		l := locale(t, tag)
		for month := range time.Month(12) {
			want := time.Date(2027, month+1, 6, 0, 0, 0, 0, time.UTC)
			for _, pattern := range []string{"d", "D", "d MMM yyyy"} {
				text, err := subst.Evaluate(subst.Source{Text: "${1:date(" + pattern + ")}"}, subst.Time(want, ""), l, nil)
				if got, readErr := subst.String(text).AsTime(subst.Notation{}, l); err != nil || !got.Equal(want) {
					t.Errorf("%s: %q reads as %v: %v, %v", tag, text, got, err, readErr)
				}
			}
		}
	}
}

func TestParseLocaleRefusesOtherText(t *testing.T) {
	for _, tag := range []string{"", "und", "German", "US", "x-private", "de DE"} {
		_, err := subst.ParseLocale(tag)
		expect(t, tag, "", err, "error: is not a locale")
	}
}

func BenchmarkObserve(b *testing.B) {
	var n subst.Notation
	b.ReportAllocs()
	for b.Loop() {
		for _, cell := range [...]string{"Mina Okafor", "48 Larch St.", "Portland", "97201-1234"} {
			n.Observe(cell)
		}
	}
}
