package calendar

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/labelmerge/labelmerge/subst/internal/numeral"
)

const (
	secondsPerDay = 24 * 60 * 60
	longestCount  = 12 // characters; keeps every sum far from overflow
)

// A Period is a length of time. Months are kept apart because their length varies.
type Period struct{ months, seconds float64 }

// Seconds returns the length of p, taking a year as 365 days and a month as 30.
func (p Period) Seconds() float64 {
	return (math.Trunc(p.months/12)*365+math.Mod(p.months, 12)*30)*secondsPerDay + p.seconds
}

// AddTo returns the time p after t. A month after 31 January is the last day of February.
func (p Period) AddTo(t time.Time) (time.Time, error) {
	const lastYear = 9999
	tooFar := errors.New("the date would be outside the years 1 to 9999")
	if math.Abs(p.months) > lastYear*12 || math.Abs(p.seconds) > lastYear*366*secondsPerDay {
		return t, tooFar
	}
	first := t.AddDate(0, int(p.months), 1-t.Day())
	days := min(t.Day(), daysIn(first.Year(), first.Month())) - 1 + int(p.seconds/secondsPerDay)
	t = first.AddDate(0, 0, days).Add(time.Duration(math.Mod(p.seconds, secondsPerDay) * float64(time.Second)))
	if t.Year() < 1 || t.Year() > lastYear {
		return t, tooFar
	}
	return t, nil
}

// ReadPeriod reads 30d, -2 weeks, 1y 6m, or ISO 8601's P1DT12H.
func ReadPeriod(text string) (Period, bool) {
	text = strings.ToLower(strings.ReplaceAll(text, " ", ""))
	text, negative := strings.CutPrefix(text, "-")
	text, iso := strings.CutPrefix(strings.TrimPrefix(text, "+"), "p")
	date, clock := text, ""
	if iso {
		date, clock, _ = strings.Cut(text, "t")
	}
	var p Period
	if date+clock == "" || !p.add(date) || !p.add(strings.ReplaceAll(clock, "m", "min")) {
		return p, false
	}
	if negative {
		p = Period{-p.months, -p.seconds}
	}
	return p, p.months == math.Trunc(p.months)
}

func (p *Period) add(text string) bool {
	for text != "" {
		digits := leading(text, func(r rune) bool { return isDigit(r) || r == '.' })
		name := leading(text[len(digits):], isLetter)
		count, err := strconv.ParseFloat(digits, 64)
		size, known := unit(name)
		if err != nil || !known || len(digits) > longestCount {
			return false
		}
		p.months += count * size.months
		p.seconds += count * size.seconds
		text = text[len(digits)+len(name):]
	}
	return true
}

func unit(name string) (Period, bool) {
	switch name {
	case "y", "year", "years":
		return Period{months: 12}, true
	case "m", "mo", "month", "months":
		return Period{months: 1}, true
	case "w", "week", "weeks":
		return Period{seconds: 7 * secondsPerDay}, true
	case "d", "day", "days":
		return Period{seconds: secondsPerDay}, true
	case "h", "hour", "hours":
		return Period{seconds: 3600}, true
	case "min", "minute", "minutes":
		return Period{seconds: 60}, true
	case "s", "second", "seconds":
		return Period{seconds: 1}, true
	}
	return Period{}, false
}

// IsISOPeriod reports whether text is a period in ISO 8601's form.
func IsISOPeriod(text string) bool {
	if !strings.HasPrefix(strings.TrimPrefix(text, "-"), "P") {
		return false
	}
	_, ok := ReadPeriod(text)
	return ok
}

// ReadSpan returns the seconds in a time span written as PT90M, 1:30, 36:00:00 or 1.12:00:00.
func ReadSpan(text string) (float64, bool) {
	if text = strings.TrimSpace(text); IsISOPeriod(text) {
		p, _ := ReadPeriod(text)
		return p.Seconds(), true
	}
	text, negative := strings.CutPrefix(text, "-")
	hours, rest, _ := strings.Cut(text, ":")
	days := "0"
	if before, after, found := strings.Cut(hours, "."); found {
		days, hours = before, after
	}
	c, ok := readClock("0:" + rest)
	if !ok || hours == "" || !numeral.Digits(days+hours) || len(days+hours) > 9 || strings.Trim(rest, "0123456789:.") != "" {
		return 0, false
	}
	seconds := float64(atoi(days))*secondsPerDay + float64(atoi(hours))*3600 + float64(c.minute*60+c.second) + float64(c.nanosecond)/1e9
	if negative {
		seconds = -seconds
	}
	return seconds, true
}
