package calendar

import (
	"strings"
	"time"

	"github.com/labelmerge/labelmerge/subst/internal/numeral"
)

// clock is a time of day. The zero clock is midnight, UTC.
type clock struct {
	hour, minute, second, nanosecond int
	offset                           int // seconds east of UTC
}

func (c clock) on(year int, month time.Month, day int) time.Time {
	zone := time.UTC
	if c.offset != 0 {
		zone = time.FixedZone("", c.offset)
	}
	return time.Date(year, month, day, c.hour, c.minute, c.second, c.nanosecond, zone)
}

// ReadClock reads a time of day that has no date.
func ReadClock(text string) (time.Time, bool) {
	c, ok := readClock(strings.TrimSpace(numeral.Narrow(text)))
	return c.on(1, time.January, 1), ok
}

// cutClock separates a date from the time after it, if there is one.
func cutClock(text string) (date string, c clock, ok bool) {
	colon := strings.IndexByte(text, ':')
	if colon < 0 {
		return text, c, true
	}
	date = strings.TrimRightFunc(text[:colon], isDigit)
	c, ok = readClock(text[len(date):])
	return strings.TrimSuffix(date, "T"), c, ok
}

func readClock(text string) (c clock, ok bool) {
	hour := leading(text, isDigit)
	rest, found := strings.CutPrefix(text[len(hour):], ":")
	minute := leading(rest, isDigit)
	if !found || hour == "" || len(hour) > 2 || len(minute) != 2 {
		return c, false
	}
	c.hour, c.minute, rest = atoi(hour), atoi(minute), rest[2:]
	if len(rest) >= 3 && rest[0] == ':' && numeral.Digits(rest[1:3]) {
		c.second, rest = atoi(rest[1:3]), rest[3:]
		if len(rest) > 1 && (rest[0] == '.' || rest[0] == ',') {
			fraction := leading(rest[1:], isDigit)
			c.nanosecond, rest = atoi((fraction + "000000000")[:9]), rest[1+len(fraction):]
		}
	}
	rest = strings.ToLower(strings.TrimSpace(strings.ReplaceAll(rest, ".", "")))
	if strings.HasPrefix(rest, "am") || strings.HasPrefix(rest, "pm") {
		if c.hour > 12 {
			return c, false
		}
		if c.hour %= 12; rest[0] == 'p' {
			c.hour += 12
		}
		rest = strings.TrimSpace(rest[2:])
	}
	c.offset, ok = readZone(rest)
	return c, ok && c.hour < 24 && c.minute < 60 && c.second < 60
}

func readZone(text string) (offset int, ok bool) {
	text = strings.TrimPrefix(strings.TrimPrefix(text, "utc"), "gmt")
	if text == "" || text == "z" || text == "uhr" {
		return 0, true
	}
	digits := strings.Replace(text[1:], ":", "", 1)
	if text[0] != '+' && text[0] != '-' || !numeral.Digits(digits) || len(digits) != 2 && len(digits) != 4 {
		return 0, false
	}
	hours, minutes := atoi(digits[:2]), atoi((digits + "00")[2:4])
	if offset = hours*3600 + minutes*60; text[0] == '-' {
		offset = -offset
	}
	return offset, hours < 24 && minutes < 60
}

// Compare orders two times. One at midnight stands for its whole day, so that 10:30 on a day equals that day.
func Compare(a, b time.Time) int {
	if AtMidnight(a) || AtMidnight(b) {
		a, b = clock{}.on(a.Date()), clock{}.on(b.Date())
	}
	return a.Compare(b)
}

// AtMidnight reports whether t has no time of day.
func AtMidnight(t time.Time) bool {
	hour, minute, second := t.Clock()
	return hour == 0 && minute == 0 && second == 0 && t.Nanosecond() == 0
}
