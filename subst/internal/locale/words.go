package locale

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/language"
)

// x/text has no usable calendar or list data.
//
//go:embed cldr.txt
var table string

// Words holds a language's names and patterns. A language that the table lacks has no names, and ISO dates.
type Words struct {
	Months, MonthsInDate, ShortMonths []string
	Days, ShortDays                   []string // from Sunday
	HalfDays                          []string

	ShortDate, FullDate, MonthDay, YearMonth string
	ShortTime, LongTime                      string

	ListComma, ListAnd string
	Money, Percent     string // # is the number and ¤ the currency
}

func wordsFor(tag language.Tag, fallbacks []string) Words {
	w := Words{
		HalfDays:  []string{"AM", "PM"},
		ShortDate: "yyyy-MM-dd", FullDate: "yyyy-MM-dd", MonthDay: "MM-dd", YearMonth: "yyyy-MM",
		ShortTime: "HH:mm", LongTime: "HH:mm:ss",
		ListComma: ", ", ListAnd: ", ", Money: "¤\u00a0#", Percent: "#%",
	}
	at := slices.IndexFunc(fallbacks, func(name string) bool { return strings.Contains(table, "\n["+name+"]\n") })
	if at < 0 {
		return w
	}
	name := fallbacks[at]
	if region, _ := tag.Region(); name == "en" && !slices.Contains([]string{"US", "PR", "GU", "AS", "VI", "MP", "UM", "MH"}, region.String()) {
		name = "en-001" // English in a country that x/text has no entry for does not put the month first
	}
	w.load(name)
	return w
}

// load reads a language's section, and then what its region changes.
func (w *Words) load(name string) {
	base, _, _ := strings.Cut(name, "-")
	w.read(base)
	w.read(name)
}

func (w *Words) read(name string) {
	_, section, _ := strings.Cut(table, "\n["+name+"]\n")
	for line := range strings.Lines(section) {
		key, value, found := strings.Cut(strings.TrimRight(line, "\n"), " ")
		if !found {
			return
		}
		w.set(key, value)
	}
}

func (w *Words) set(key, value string) {
	switch key {
	case "months":
		w.Months = strings.Split(value, "|")
	case "months-in-date":
		w.MonthsInDate = strings.Split(value, "|")
	case "short-months":
		w.ShortMonths = strings.Split(value, "|")
	case "days":
		w.Days = strings.Split(value, "|")
	case "short-days":
		w.ShortDays = strings.Split(value, "|")
	case "half-days":
		w.HalfDays = strings.Split(value, "|")
	case "short-date":
		w.ShortDate = value
	case "full-date":
		w.FullDate = value
	case "month-day":
		w.MonthDay = value
	case "year-month":
		w.YearMonth = value
	case "short-time":
		w.ShortTime = value
	case "long-time":
		w.LongTime = value
	case "list":
		w.ListComma, w.ListAnd, _ = strings.Cut(strings.ReplaceAll(value, "_", " "), "|")
	case "money":
		w.Money = strings.ReplaceAll(value, "_", "\u00a0")
	case "percent":
		w.Percent = strings.ReplaceAll(value, "_", "\u00a0")
	}
}

// DateSeparator returns what stands between the numbers of a short date.
func (w *Words) DateSeparator() string {
	at := strings.IndexAny(w.ShortDate, "./-")
	return w.ShortDate[at : at+1]
}

// Month returns the number of the month that word names, or 0.
func (w *Words) Month(word string) int {
	for _, names := range [...][]string{w.Months, w.MonthsInDate, w.ShortMonths} {
		if at := indexName(names, word); at >= 0 {
			return at + 1
		}
	}
	return 0
}

// IsWeekday reports whether word names a day of the week.
func (w *Words) IsWeekday(word string) bool {
	return indexName(w.Days, word) >= 0 || indexName(w.ShortDays, word) >= 0
}

// indexName ignores case and a final dot, and the word that some languages add: "de gener", "segunda-feira".
func indexName(names []string, word string) int {
	return slices.IndexFunc(names, func(name string) bool {
		name = strings.TrimPrefix(strings.TrimPrefix(name, "de "), "d’")
		return strings.EqualFold(strings.TrimSuffix(strings.TrimSuffix(name, "."), "-feira"), word)
	})
}

// Languages returns the words of every entry in the table, English first.
var Languages = sync.OnceValue(func() []Words {
	var all []Words
	for line := range strings.Lines(table) {
		if line[0] == '[' {
			var w Words
			w.load(strings.Trim(line, "[]\n"))
			all = append(all, w)
		}
	}
	return all
})
