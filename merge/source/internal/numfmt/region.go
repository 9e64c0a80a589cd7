package numfmt

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/message"

	"github.com/labelmerge/labelmerge/subst"
)

// A region holds what a spreadsheet takes from the computer's settings and not from the file.
type region struct {
	language     uint32
	point, group string
	shortDate    string
}

func regionOf(locale *subst.Locale) region {
	r := region{language: english, point: ".", group: ",", shortDate: "m/d/yyyy"}
	if locale == nil {
		return r
	}
	base, _ := locale.Tag().Base()
	country, _ := locale.Tag().Region()
	r.language, r.shortDate = cmp.Or(languageID(base.String()), english), shortDate(base.String(), country.String())
	sample := message.NewPrinter(locale.Tag()).Sprintf("%.1f", 12345.5)
	if marks := strings.FieldsFunc(sample, unicode.IsDigit); len(marks) == 2 && strings.HasPrefix(sample, "12") {
		r.group, r.point = marks[0], marks[1]
	}
	return r
}

// Windows locale identifiers, by which formats name a language.
const (
	systemLocale = 0 // the format leaves it to the computer
	english      = 0x409
)

// localeID reads what follows the hyphen in [$-407] or [$-de-DE].
func localeID(text string) uint32 {
	language, _, _ := strings.Cut(text, "-")
	if id := languageID(language); id != 0 {
		return id
	}
	id, err := strconv.ParseUint(text, 16, 32)
	if err != nil || id == 0xf800 || id == 0xf400 {
		return systemLocale
	}
	return uint32(id)
}

// languageID returns 0 for a language that it does not know. Windows numbers them from 0x401 in this order.
func languageID(language string) uint32 {
	const languages = "ar bg ca zh cs da de el en es fi fr he hu is it ja ko nl nb pl pt rm ro ru hr sk sq sv th tr ur id uk be sl et lv lt tg fa vi "
	at := strings.Index(languages, language+" ")
	if at < 0 || len(language) != 2 {
		return 0
	}
	return 0x401 + uint32(at/3)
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
