package xlsx

import (
	"bytes"
	"math"
	"strconv"
	"time"

	"github.com/labelmerge/labelmerge/merge/source/internal/numfmt"
	"github.com/labelmerge/labelmerge/merge/source/internal/rows"
	"github.com/labelmerge/labelmerge/subst"
)

// value returns what a cell holds and shows.
func (s *Sheet) value(c *cell) subst.Value {
	uncalculated := c.hasFormula && s.uncalculated(c)
	if len(c.value) == 0 && !uncalculated {
		return subst.Value{}
	}
	format := s.book.format(c.style)
	switch {
	case format == nil:
		return s.invalid(c, "has a style that does not exist")
	case uncalculated:
		return s.calculate(c, format)
	case c.kind == sharedCell:
		return s.shared(c, format)
	case c.kind == numberCell:
		return s.number(c, format)
	case c.kind == textCell:
		s.inline += len(c.value)
		return format.Text(string(c.value))
	case c.kind == boolCell:
		truth, err := strconv.ParseBool(string(bytes.TrimSpace(c.value)))
		if err != nil {
			return s.invalid(c, "is neither true nor false")
		}
		return boolean(truth)
	case c.kind == dateCell:
		return s.isoDate(c, format)
	}
	return rows.ErrorValue(string(c.value))
}

func (s *Sheet) invalid(c *cell, why string) subst.Value {
	s.x.Fail("the cell %s (%s) %s", cellName(c.column, c.row), rows.Quote(string(c.value)), why)
	return subst.Value{}
}

func boolean(truth bool) subst.Value {
	if truth {
		return subst.Bool(true, "TRUE")
	}
	return subst.Bool(false, "FALSE")
}

func (s *Sheet) shared(c *cell, format *numfmt.Format) subst.Value {
	index := natural(bytes.TrimSpace(c.value))
	if !s.book.strings.has(index) {
		return s.invalid(c, "names a text that does not exist")
	}
	text, _ := s.book.strings.at(index)
	return format.Text(text)
}

// ordinary is a short cut past value for the commonest cell: a shared text that shows as it is.
func (s *Sheet) ordinary(c *cell) (text string, ok bool) {
	if c.kind != sharedCell || c.hasFormula {
		return "", false
	}
	index, format := natural(c.value), s.book.format(c.style)
	if !s.book.strings.has(index) || format == nil || format.ChangesText() {
		return "", false
	}
	return s.book.strings.at(index)
}

func (s *Sheet) number(c *cell, format *numfmt.Format) subst.Value {
	number, whole := float64(natural(c.value)), c.value
	if number < 0 {
		written := bytes.TrimSpace(c.value)
		var err error
		if number, err = strconv.ParseFloat(string(written), 64); err != nil {
			return s.invalid(c, "is not a number")
		}
		if math.IsInf(number, 0) || math.IsNaN(number) {
			return rows.ErrorValue(string(written))
		}
		if whole = bytes.TrimPrefix(written, []byte("-")); bytes.ContainsFunc(whole, func(r rune) bool { return r < '0' || r > '9' }) {
			whole = nil
		}
	}
	value := s.book.printer.Number(format, number, whole)
	if format.Regional && !s.book.regional {
		s.tell(c.column, false, "the workbook leaves the order of day and month to the computer, so dates such as ",
			value.String(), " are shown month first; --locale changes that")
	}
	if doubt := format.Doubt(number); doubt != "" && !s.doubted[c.column] {
		s.doubted[c.column] = true
		message := "the format of cell " + cellName(c.column, c.row) + " asks for " + doubt + ", so " + rows.Quote(value.String()) +
			" and the like below it may not be what the spreadsheet shows; give the column another format, or save the sheet as CSV"
		*s.log = append(*s.log, rows.Notice{Row: s.row, Column: c.column, Warning: true, Message: message})
	}
	if math.Abs(number) >= 1e15 && len(bytes.TrimRight(whole, "0")) <= 15 && !s.told[topic{c.column, true}] {
		s.tell(c.column, true, "the number ", rows.Quote(value.String()), " in cell ", cellName(c.column, c.row),
			" has more than the 15 digits that a spreadsheet keeps, so its last digits may have been lost; format the column as text, and enter it again")
	}
	return value
}

// isoDate reads a date that is written out, as in strict Office Open XML.
func (s *Sheet) isoDate(c *cell, format *numfmt.Format) subst.Value {
	written := string(bytes.TrimSuffix(bytes.TrimSpace(c.value), []byte("Z")))
	for _, layout := range []string{"2006-01-02T15:04:05", "2006-01-02T15:04:05-07:00", time.DateOnly, time.DateTime, "2006-01-02T15:04", "20060102T150405", time.TimeOnly, "T15:04:05"} {
		t, err := time.Parse(layout, written)
		if err != nil {
			continue
		}
		_, offset := t.Zone()
		t = t.UTC().Add(time.Duration(offset) * time.Second)
		if !format.IsDate() {
			return subst.Time(t, written)
		}
		serial := s.book.printer.Serial(t)
		if t.Year() == 0 {
			serial = t.Sub(t.Truncate(24*time.Hour)).Hours() / 24
		}
		c.value = strconv.AppendFloat(nil, serial, 'f', -1, 64)
		return s.number(c, format)
	}
	return s.invalid(c, "is not a date")
}
