package numfmt

import (
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/labelmerge/labelmerge/merge/source/internal/rows"
	"github.com/labelmerge/labelmerge/subst"
)

const (
	secondsADay = 24 * 60 * 60
	unix1900    = 25569 // the serial number of 1 January 1970
	unix1904    = 24107
	// phantomDay is the serial number of 29 February 1900, which Excel counts though there was no such day.
	phantomDay = 60
)

// Serial returns the number that a spreadsheet keeps for a time.
func (p *Printer) Serial(t time.Time) float64 {
	days := float64(t.UnixMilli()) / (1000 * secondsADay)
	if p.date1904 {
		return days + unix1904
	}
	if days += unix1900; days >= 2 && days <= phantomDay {
		days--
	}
	return days
}

func (p *Printer) instant(serial float64) (t time.Time, ok bool) {
	if math.Abs(serial) > 1e7 {
		return t, false
	}
	switch {
	case p.date1904:
		serial -= unix1904
	case serial >= 1 && serial < phantomDay:
		serial -= unix1900 - 1
	default:
		serial -= unix1900
	}
	t = time.UnixMilli(int64(math.Round(serial * secondsADay * 1000))).UTC()
	return t, t.Year() >= 1 && t.Year() <= 9999
}

// IsDate tells whether f shows dates or times.
func (f *Format) IsDate() bool { return f.numbers[0].date }

func (p *Printer) date(s *section, serial float64) subst.Value {
	t, ok := p.instant(serial)
	if !ok {
		return unshowable(serial, "is formatted as a date but is too large to be one")
	}
	language := s.locale
	if language == systemLocale {
		language = p.region.language
	}
	otherCalendar := language>>16&0xff > 2 // 0 to 2 are Gregorian
	foreign := otherCalendar || language&0x3ff != english&0x3ff && s.hasNames()
	if !s.rare && !foreign {
		return subst.Time(t, p.keep(appendDate(p.scratch[:0], s, t.Round(time.Second))))
	}
	shown := rows.Trim(p.rare.show(fmt.Sprintf("[$-%X]%s", language, s.code), serial))
	switch failed := shown == plain(serial); {
	case failed && (s.rare || otherCalendar):
		return unshowable(serial, "has the format "+rows.Quote(s.code)+", which cannot be shown")
	case failed:
		shown = p.keep(appendDate(p.scratch[:0], s, t.Round(time.Second)))
	case s.elapsed:
		return subst.Number(serial, shown)
	}
	return subst.Time(t, shown)
}

func unshowable(serial float64, why string) subst.Value {
	return subst.Broken(plain(serial), "the number "+rows.Quote(plain(serial))+" "+why+"; give the cell another format")
}

func plain(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }

func appendDate(shown []byte, s *section, t time.Time) []byte {
	for _, token := range s.tokens {
		switch size := len(token.text); token.kind {
		case meridiemToken:
			shown = t.AppendFormat(shown, "PM")
		case minuteToken:
			shown = appendPadded(shown, t.Minute(), size)
		case dateToken:
			shown = appendDatePart(shown, token.text[0], size, t, s.has(meridiemToken))
		default:
			shown = append(shown, token.text...)
		}
	}
	return shown
}

func appendDatePart(shown []byte, letter byte, size int, t time.Time, twelveHours bool) []byte {
	switch {
	case letter == 'y' && size <= 2:
		return appendPadded(shown, t.Year()%100, 2)
	case letter == 'y':
		return appendPadded(shown, t.Year(), 2)
	case letter == 'h' && twelveHours:
		return appendPadded(shown, (t.Hour()+11)%12+1, size)
	case letter == 'h':
		return appendPadded(shown, t.Hour(), size)
	case letter == 's':
		return appendPadded(shown, t.Second(), size)
	}
	number, name := t.Day(), t.Weekday().String()
	if letter == 'm' {
		number, name = int(t.Month()), t.Month().String()
	}
	switch {
	case size <= 2:
		return appendPadded(shown, number, size)
	case size == 3:
		name = name[:3]
	case size == 5 && letter == 'm':
		name = name[:1]
	}
	return append(shown, name...)
}

func appendPadded(shown []byte, number, size int) []byte {
	if size >= 2 && number < 10 {
		shown = append(shown, '0')
	}
	return strconv.AppendInt(shown, int64(number), 10)
}
