package subst

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/internal/quote"
	"github.com/labelmerge/labelmerge/subst/internal/calendar"
	"github.com/labelmerge/labelmerge/subst/internal/numeral"
)

// A Notation is what a column's cells have shown about its decimal mark and the order of day and month.
// The zero Notation knows nothing. What a column has shown counts for more than a locale.
type Notation struct{ seen evidence }

type evidence uint8

const (
	decimalPoint evidence = 1 << iota
	decimalComma
	dayFirst
	monthFirst
	pointMayGroup // something suggests that the point in 1.234 may separate thousands
)

// Observe learns from one cell.
func (n *Notation) Observe(cell string) {
	const longest = 40
	if len(cell) > longest {
		return
	}
	if !hasSeparator(cell) {
		if cell != "" && cell != "0" && len(cell) <= 3 && numeral.Digits(cell) {
			n.seen |= pointMayGroup // In a column that has 950, a 1.234 is likely to be 1234.
		}
		return
	}
	switch r := numeral.Read(cell); {
	case r.FitsPoint && !r.FitsComma:
		n.seen |= decimalPoint
	case r.FitsComma && !r.FitsPoint:
		n.seen |= decimalComma
	case !r.FitsPoint:
		switch calendar.Evidence(cell) {
		case calendar.DayFirst:
			n.seen |= dayFirst
		case calendar.MonthFirst:
			n.seen |= monthFirst
		}
	}
}

// hasSeparator is several times as quick as strings.ContainsAny for a short cell, and a job waits for 100,000 of them before its first label.
func hasSeparator(cell string) bool {
	for i := range len(cell) {
		if ',' <= cell[i] && cell[i] <= '/' { // These are the comma, the hyphen, the full stop and the slash.
			return true
		}
	}
	return false
}

// SuspectDecimalComma records a hint from outside the column, such as semicolons between cells.
// 1.234 is then an error unless the column or a locale settles it.
func (n *Notation) SuspectDecimalComma() { n.seen |= pointMayGroup }

// AsNumber reads v as a number. The locale may be nil.
//
// With nothing to settle it, 1,234 is an error. 1.234 is a little over one, as programs write it,
// unless there is cause for doubt: it ends in 00, it has a currency other than $ or £, the column
// mixes it with whole numbers, or a decimal comma is suspected.
func (v Value) AsNumber(n Notation, l *Locale) (float64, error) {
	number, err := v.float(n, l)
	if err != nil {
		return 0, asError(err)
	}
	return number, nil
}

// AsTime reads v as a date, with or without a time. The locale may be nil. With nothing to settle it, 03/04/2026 is an error.
func (v Value) AsTime(n Notation, l *Locale) (time.Time, error) {
	t, err := v.time(n, l)
	if err != nil {
		return time.Time{}, asError(err)
	}
	return t, nil
}

func (v Value) float(n Notation, l *Locale) (float64, error) {
	if v.Kind() == KindNumber {
		return v.number, nil
	}
	d, err := v.decimal(n, l)
	number := d.Float()
	if math.IsInf(number, 0) {
		return 0, fmt.Errorf("%s is too large a number", quote.Text(v.text))
	}
	return number, err
}

func (v Value) decimal(n Notation, l *Locale) (numeral.Decimal, error) {
	switch v.Kind() {
	case KindError:
		return numeral.Decimal{}, v.broken()
	case KindBool:
		return numeral.FromInt(int(v.number)), nil
	case KindNumber:
		// Past 15 digits the text is exact and the float is not. It also shows the decimals that plurals depend on.
		if d, ok := numeral.Plain(v.text); ok && d.Float() == v.number {
			return d, nil
		}
		if d, ok := numeral.FromFloat(v.number); ok {
			return d, nil
		}
	case KindText:
		if r := numeral.Read(v.text); r.Ambiguous() {
			return n.disambiguate(v.text, &r, l)
		} else if r.FitsPoint {
			return r.Point, nil
		} else if r.FitsComma {
			return r.Comma, nil
		}
	}
	return numeral.Decimal{}, typeError{code.NotNumber, v.text, "a number"}
}

func (n Notation) disambiguate(text string, r *numeral.Reading, l *Locale) (numeral.Decimal, error) {
	shown := n.seen & (decimalPoint | decimalComma)
	switch {
	case shown == decimalPoint:
		return r.Point, nil
	case shown == decimalComma:
		return r.Comma, nil
	case l.given() != nil && l.data.Decimal == ",":
		return r.Comma, nil
	case l.given() != nil:
		return r.Point, nil
	case shown == 0 && n.seen&pointMayGroup == 0 && looksLikeDecimalPoint(r):
		return r.Point, nil
	}
	return numeral.Decimal{}, errorf(code.UnclearValue, "%s could be %s or %s; say which with --locale: en-US for the first, de-DE for the second",
		quote.Text(text), r.Point.Trim(), r.Comma.Trim())
}

// looksLikeDecimalPoint accepts 1.234 and $3.499, but not 1,234, 1.234 € or a round 1.500.
func looksLikeDecimalPoint(r *numeral.Reading) bool {
	return len(r.Point.Fraction) > len(r.Comma.Fraction) && !strings.HasSuffix(r.Point.Fraction, "00") &&
		(r.Currency == "" || r.Currency == "$" || r.Currency == "£")
}

func (v Value) time(n Notation, l *Locale) (time.Time, error) {
	switch v.Kind() {
	case KindError:
		return time.Time{}, v.broken()
	case KindTime:
		return v.extra.time, nil
	}
	t, err := calendar.Read(v.text, n.order(l), l.given())
	switch {
	case err == nil:
		return t, nil
	case errors.Is(err, calendar.ErrOrder) && l.given() != nil:
		return t, errorf(code.UnclearValue, "%s could have the day or the month first, and the locale %s does not say; "+
			"give --locale en-GB for the day or --locale en-US for the month", quote.Text(v.text), l.Tag())
	case errors.Is(err, calendar.ErrOrder):
		return t, errorf(code.UnclearValue, "%s could have the day or the month first; say which with --locale: en-GB for the day, en-US for the month", quote.Text(v.text))
	case errors.Is(err, calendar.ErrYear):
		return t, errorf(code.UnclearValue, "%s could have the year first or last; say which with --locale: sv for first, en-GB or en-US for last", quote.Text(v.text))
	case errors.Is(err, calendar.ErrLanguage):
		return t, errorf(code.UnclearValue, "the month in %s differs from one language to another; say which with --locale", quote.Text(v.text))
	case errors.Is(err, calendar.ErrNoSuchDay):
		return t, typeError{code.NotDate, v.text, "a day of the calendar"}
	}
	return t, typeError{code.NotDate, v.text, "a date, such as 2026-01-31"}
}

func (n Notation) order(l *Locale) calendar.Order {
	switch n.seen & (dayFirst | monthFirst) {
	case monthFirst:
		return calendar.MonthFirst
	case dayFirst:
		return calendar.DayFirst
	}
	return calendar.OrderOf(l.given())
}
