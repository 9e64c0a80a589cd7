package numfmt

import (
	"strings"
	"unicode"

	"golang.org/x/text/message"

	"github.com/labelmerge/labelmerge/subst"
)

// A region holds what a spreadsheet takes from the computer's settings and not from the file.
type region struct {
	language     string
	point, group string
	shortDate    string
}

func regionOf(locale *subst.Locale) region {
	r := region{language: "en-US", point: ".", group: ",", shortDate: "m/d/yyyy"}
	if locale == nil {
		return r
	}
	base, _ := locale.Tag().Base()
	country, _ := locale.Tag().Region()
	r.language, r.shortDate = base.String()+"-"+country.String(), shortDate(base.String(), country.String())
	sample := message.NewPrinter(locale.Tag()).Sprintf("%.1f", 12345.5)
	if marks := strings.FieldsFunc(sample, unicode.IsDigit); len(marks) == 2 && strings.HasPrefix(sample, "12") {
		r.group, r.point = marks[0], marks[1]
	}
	return r
}

func shortDate(language, country string) string {
	switch country {
	case "US", "PH", "PR":
		return "m/d/yyyy"
	case "CA", "SE", "LT", "KR":
		return "yyyy-mm-dd"
	case "JP", "ZA":
		return "yyyy/mm/dd"
	case "CN", "TW":
		return "yyyy/m/d"
	case "HU":
		return "yyyy. mm. dd."
	case "NL":
		return "d-m-yyyy"
	case "DK", "IN":
		return "dd-mm-yyyy"
	case "FI":
		return "d.m.yyyy"
	case "CH":
		return "dd.mm.yyyy"
	}
	switch language {
	case "de", "cs", "sk", "pl", "ru", "uk", "be", "bg", "ro", "tr", "nb", "nn", "no", "et", "lv", "is", "sl", "hr", "sr":
		return "dd.mm.yyyy"
	}
	return "dd/mm/yyyy"
}
