package xlsx

import (
	"bytes"
	"strconv"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/internal/quote"
)

type cellType uint8

const (
	numberCell cellType = iota
	sharedCell
	textCell
	boolCell
	errorCell
	dateCell
)

// A cell is a <c> element as it was written. Its value is valid until the scanner moves.
type cell struct {
	column, row int
	style       int // -1 if it is not a number
	kind        cellType
	value       []byte
	natural     int // the whole number that value spells, or -1
	hasValue    bool
	hasFormula  bool
	fault       string // why the cell cannot be understood, though the cells around it can
}

// nextCell reads a cell, which is in the given column unless it says otherwise. It returns false at the row's end.
func (s *Sheet) nextCell(c *cell, column int) bool {
	if size := c.plain(s.x.Ahead()); size > 0 {
		s.x.Consume(size)
		return true
	}
	for s.x.Child() {
		if s.x.Is("c") {
			*c = cell{column: column, row: s.row}
			s.readAttributes(c)
			s.readContent(c)
			c.natural = natural(c.value)
			return s.x.Err() == nil
		}
		if !s.x.Is("extLst") {
			s.x.Fail("something other than a cell stands in the row")
		}
		s.x.Skip()
	}
	return false
}

// plain is a short cut past the XML parser for an empty cell, a number or a shared string, as the usual writers spell them.
// It returns the size of the element that starts xml, or 0 for any other.
func (c *cell) plain(xml []byte) int {
	if !startsWith(xml, `<c r="`) {
		return 0
	}
	var at int
	if c.column, c.row, at = reference(xml, len(`<c r="`)); c.column == 0 || c.row == 0 {
		return 0
	}
	c.style, c.kind, c.value, c.natural, c.hasValue, c.hasFormula, c.fault = 0, numberCell, nil, -1, false, false, ""
	if startsWith(xml[at:], `" s="`) {
		c.style, at = digits(xml, at+len(`" s="`))
	}
	if startsWith(xml[at:], `" t="s`) {
		c.kind, at = sharedCell, at+len(`" t="s`)
	} else if startsWith(xml[at:], `" t="n`) {
		at += len(`" t="n`)
	}
	if !startsWith(xml[at:], `"><v>`) {
		if startsWith(xml[at:], `"/>`) {
			return at + len(`"/>`)
		}
		return 0
	}
	start := at + len(`"><v>`)
	if c.natural, at = digits(xml, start); at == start || !startsWith(xml[at:], "</v></c>") {
		if c.natural, at = -1, plainEnd(xml, start); !startsWith(xml[at:], "</v></c>") {
			return 0
		}
	}
	c.value, c.hasValue = xml[start:at], true
	return at + len("</v></c>")
}

func (s *Sheet) readAttributes(c *cell) {
	s.readPlace(c)
	if style := s.x.Attr("s"); len(style) > 0 {
		c.style = natural(style)
	}
	switch kind := s.x.Attr("t"); string(kind) {
	case "", "n":
	case "s":
		c.kind = sharedCell
	case "str", "inlineStr":
		c.kind = textCell
	case "b":
		c.kind = boolCell
	case "e":
		c.kind = errorCell
	case "d":
		c.kind = dateCell
	default:
		c.fault = "is of the unknown type " + quote.Text(string(kind))
	}
}

// readPlace reads a cell's name. Some writers put a bare number there, and such a cell follows the one before it.
func (s *Sheet) readPlace(c *cell) {
	ref := s.x.Attr("r")
	if bytes.IndexByte(ref, '$') >= 0 {
		ref = bytes.ReplaceAll(ref, []byte("$"), nil)
	}
	switch column, row, end := reference(ref, 0); {
	case end < len(ref):
		s.x.Fail("%s is not the name of a cell", quote.Text(string(ref)))
	case column > 0:
		if c.column = column; natural(ref[len(ref)-1:]) >= 0 {
			c.row = row
		}
	case len(ref) > 0:
		if c.column > 1 && row > s.bareNumber+1 {
			s.notices.Warn(code.RowWidth, 0, "the workbook numbers this row's cells, and skips from "+strconv.Itoa(s.bareNumber)+" to "+strconv.Itoa(row)+
				", so values may be in the wrong column; check the row, or export the data as CSV")
		}
		s.bareNumber = row
	}
}

func (s *Sheet) readContent(c *cell) {
	s.spans = nil
	for s.x.Child() {
		switch {
		case s.x.Is("v"):
			s.text = s.x.Text(s.text[:0])
			c.value, c.hasValue = unescape(s.text), true
		case s.x.Is("is"):
			s.text, s.spans = richText(s.x, s.text[:0])
			c.value, c.hasValue, c.kind = s.text, true, textCell
		case s.x.Is("f"):
			s.book.formulas.readAttributes(s.x)
			s.formula, c.hasFormula = s.x.Text(s.formula[:0]), true
		case s.x.Is("extLst"):
			s.x.Skip()
		default:
			c.fault = "holds something other than a value"
			s.x.Skip()
		}
	}
}
