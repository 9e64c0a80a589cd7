package format

import (
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/labelmerge/labelmerge/subst/internal/locale"
	"github.com/labelmerge/labelmerge/subst/internal/numeral"
)

// The results follow .NET's rules for standard and custom numeric format strings.
func TestNumber(t *testing.T) {
	for _, c := range [][3]string{
		{"N", "1234567.891", "1,234,567.89"}, {"N0", "999.5", "1,000"}, {"n2", "1.005", "1.01"}, {"N1", "-0.04", "0.0"},
		{"F", "3", "3.00"}, {"F0", "-2.5", "-3"}, {"C", "-12.3", "-$12.30"}, {"C0", "12.5", "$13"}, {"D", "42", "42"}, {"D5", "-42", "-00042"},
		{"E", "4321.98765", "4.321988E+003"}, {"e1", "-0.00996", "-1.0e-002"}, {"E0", "0", "0E+000"}, {"P", "0.4567", "45.67%"}, {"P0", "12", "1,200%"},
		{"X", "48879", "BEEF"}, {"x6", "48879", "00beef"}, {"G", "1.50", "1.5"}, {"G3", "123456", "1.23E+05"}, {"g4", "0.012345", "0.01235"},
		{"0000", "7.5", "0008"}, {"#.##", "0.456", ".46"}, {"#.##", "3", "3"}, {"#", "0", ""}, {"0.0#", "2", "2.0"}, {".00", "12.5", "12.50"},
		{"#,#", "9876543", "9,876,543"}, {"0,000", "5", "0,005"}, {"#,##0,,", "9876543210", "9,877"}, {"0,.0k", "1250", "1.3k"},
		{"0.0%", "0.0725", "7.3%"}, {"0‰", "0.004", "4‰"}, {"0.0#E+00", "52000", "5.2E+04"}, {"00e0", "0.52", "52e-2"},
		{"(###) ###-####", "5035550142", "(503) 555-0142"}, {"00-00", "123456", "1234-56"}, {`\#0 'no. 0'`, "5", "#5 no. 0"},
		{"0;(0);nil", "-4", "(4)"}, {"0;(0);nil", "-0.2", "nil"}, {"0;(0)", "-0.2", "0"}, {"0;;nil", "-4", "-4"}, {"$0", "-4", "-$4"},
	} {
		f, err := ParseNumber(c[0])
		if err != nil {
			t.Fatal(err)
		}
		d, _ := numeral.Plain(c[1])
		if got, err := f.Format(d, locale.Default(), "$"); err != nil || got != c[2] {
			t.Errorf("%s of %s: got %q, %v; want %q", c[0], c[1], got, err, c[2])
		}
	}
}

func TestDate(t *testing.T) {
	moment := time.Date(2007, 3, 4, 0, 6, 7, 120e6, time.FixedZone("", -5*3600))
	for spec, want := range map[string]string{
		"y yy yyyy yyyyy": "7 07 2007 02007", "M MM MMM MMMM": "3 03 Mar March", "d dd ddd dddd": "4 04 Sun Sunday", "%d": "4",
		"h hh H HH t tt": "12 12 0 00 A AM", "m:s mm:ss": "6:7 06:07", "s.f s.ffff s.FFFF": "7.1 7.1200 7.12", "z zz zzz K": "-5 -05 -05:00 -05:00",
		`'day' d\d "of" M`: "day 4d of 3", "yyyy-MM-ddTHH": "2007-03-04T00",
		"g": "3/4/2007 12:06 AM", "f": "Sunday, March 4, 2007 12:06 AM", "M": "March 4", "Y": "March 2007", "T": "12:06:07 AM",
		"s": "2007-03-04T00:06:07", "o": "2007-03-04T00:06:07.1200000-05:00", "u": "2007-03-04 05:06:07Z", "R": "Sun, 04 Mar 2007 05:06:07 GMT",
	} {
		f, err := ParseDate(spec)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := f.Format(moment, locale.Default()); err != nil || got != want {
			t.Errorf("%s: got %q, %v; want %q", spec, got, err, want)
		}
	}
}

func TestEveryPatternOfTheTableParses(t *testing.T) {
	for _, w := range locale.Languages() {
		for _, pattern := range []string{w.ShortDate, w.FullDate, w.MonthDay, w.YearMonth, w.ShortTime, w.LongTime} {
			if _, err := ParseDate(pattern); err != nil {
				t.Errorf("%s: %v", pattern, err)
			}
		}
		for size, lists := range map[int][][]string{12: {w.Months, w.MonthsInDate, w.ShortMonths}, 7: {w.Days, w.ShortDays}, 2: {w.HalfDays}} {
			for _, names := range lists {
				if len(names) != size {
					t.Errorf("%q: want %d names", names, size)
				}
			}
		}
		if w.DateSeparator() == "" {
			t.Errorf("%s has no separator", w.ShortDate)
		}
	}
}

func TestMoneyFollowsTheRegion(t *testing.T) {
	d, _ := numeral.Plain("1234.5")
	for tag, want := range map[string]string{"de-CH": "CHF\u00a01’234.50", "ja": "￥1,235", "pt-BR": "R$\u00a01.234,50"} {
		l := locale.New(language.MustParse(tag))
		if got, err := (&Number{letter: 'C', precision: -1}).Format(d, l, l.Currency); err != nil || got != want {
			t.Errorf("%s: got %q, %v; want %q", tag, got, err, want)
		}
	}
}
