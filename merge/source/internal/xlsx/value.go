package xlsx

import (
	"bytes"
	"math"
	"strconv"
	"time"

	"github.com/labelmerge/labelmerge/merge/source/internal/numfmt"
	"github.com/labelmerge/labelmerge/merge/source/internal/rows"
	"github.com/labelmerge/labelmerge/merge/source/internal/workbook"
	"github.com/labelmerge/labelmerge/subst"
)

// value returns what a cell holds and shows.
func (s *Sheet) value(c *cell) subst.Value {
	if loader := s.book.formulas.loading; loader != nil {
		return loader.take(s, c)
	}
	uncalculated := c.hasFormula && s.uncalculated(c)
	if len(bytes.TrimSpace(c.value)) == 0 && !uncalculated && (c.fault == "" || c.hasValue) {
		return subst.Value{}
	}
	format := s.book.format(c.style)
	if format == nil && c.kind != numberCell && c.kind != dateCell {
		format = s.book.format(0) // Only a number depends on its style for what it means.
	}
	switch {
	case c.fault != "":
		return s.invalid(c, c.fault)
	case format == nil:
		return s.invalid(c, "has a style that does not exist")
	case uncalculated:
		return s.calculate(c, format)
	case c.kind == sharedCell:
		return s.shared(c, format)
	case c.kind == numberCell:
		return s.number(c, format)
	case c.kind == textCell:
		return s.showText(c, format, string(c.value), s.spans)
	case c.kind == boolCell:
		truth, err := strconv.ParseBool(string(bytes.TrimSpace(c.value)))
		if err != nil {
			return s.invalid(c, "is neither true nor false")
		}
		return workbook.Boolean(truth)
	case c.kind == dateCell:
		return s.isoDate(c, format)
	}
	return rows.ErrorValue(string(c.value))
}

func (s *Sheet) invalid(c *cell, why string) subst.Value {
	return workbook.Invalid(c.column, c.row, string(c.value), why)
}

func (s *Sheet) shared(c *cell, format *numfmt.Format) subst.Value {
	index := natural(bytes.TrimSpace(c.value))
	if !s.book.strings.has(index) {
		return s.invalid(c, "names a text that does not exist")
	}
	text, _ := s.book.strings.at(index)
	return s.showText(c, format, text, s.book.strings.spans[index])
}

func (s *Sheet) showText(c *cell, format *numfmt.Format, text string, spans []workbook.Span) subst.Value {
	return workbook.Emphasise(s.conditional.Text(s.notices, format, c.column, text), text, spans, s.book.emphasis(c.style))
}

// ordinary is a short cut past value for the commonest cell: a shared text that shows as it is.
func (s *Sheet) ordinary(c *cell) (text string, ok bool) {
	if c.kind != sharedCell || c.hasFormula || c.fault != "" || s.conditional.Active() {
		return "", false
	}
	index, format := c.natural, s.book.format(c.style)
	if !s.book.strings.has(index) || format == nil || format.ChangesText() || s.book.emphasis(c.style)&^workbook.Decorative != 0 {
		return "", false
	}
	return s.book.strings.at(index)
}

func (s *Sheet) number(c *cell, format *numfmt.Format) subst.Value {
	number, whole := float64(natural(c.value)), c.value
	if number < 0 {
		written := bytes.TrimSpace(c.value)
		var ok bool
		if number, whole, ok = workbook.ParseNumber(written); math.IsInf(number, 0) || math.IsNaN(number) {
			return rows.ErrorValue(string(written))
		} else if !ok {
			return s.invalid(c, "is not a number")
		}
	}
	if s.conditional.Active() {
		format = s.conditional.NumberFormat(s.notices, s.book.printer, format, c.column, number, whole)
	}
	if number == 0 && s.hidesZeros && !format.HasZeroSection() {
		return subst.Number(0, "") // It is still 0 for a condition or a quantity.
	}
	return s.notices.Number(s.book.printer, format, c.column, number, whole)
}

// isoDate reads a date, a time of day or a duration that is written out in ISO 8601, as in strict Office Open XML.
func (s *Sheet) isoDate(c *cell, format *numfmt.Format) subst.Value {
	written := string(bytes.TrimSuffix(bytes.TrimSpace(c.value), []byte("Z")))
	serial, ok := workbook.ISODays(written)
	if !ok {
		var t time.Time
		if t, ok = workbook.ISOTime(written); !ok {
			return s.invalid(c, "is not a date")
		}
		if !format.IsDate() {
			return subst.Time(t, written)
		}
		if serial = s.book.printer.Serial(t); t.Year() == 0 {
			serial = workbook.TimeOfDay(t)
		}
	}
	c.value = strconv.AppendFloat(nil, serial, 'f', -1, 64)
	return s.number(c, format)
}
