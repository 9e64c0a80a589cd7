package xlsx

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/labelmerge/labelmerge/merge/source/internal/numfmt"
	"github.com/labelmerge/labelmerge/merge/source/internal/rows"
	"github.com/labelmerge/labelmerge/subst"
)

// Limits on calculating, for which excelize holds the whole workbook and every range as values.
const (
	maxCalculated  = 64 << 20 // unpacked bytes
	maxRange       = 4 << 20  // cells
	maxCalculation = 30 * time.Second
)

// uncalculated tells whether a formula lacks its result. Writers that cannot calculate leave it out,
// or put 0 and ask for the workbook to be calculated when it is opened.
func (s *Sheet) uncalculated(c *cell) bool {
	return !c.hasValue || len(c.value) == 0 && c.kind != textCell || s.book.stale && string(c.value) == "0"
}

func (s *Sheet) calculate(c *cell, format *numfmt.Format) subst.Value {
	formula := "=" + string(s.formula)
	if s.preview {
		return subst.String(formula)
	}
	result, err := s.book.formulas.result(s.tab.Name, c.column, c.row, formula)
	if err != nil {
		return subst.Broken(formula, fmt.Sprintf("the formula %s has no saved result and cannot be calculated (%v); open the workbook in a spreadsheet, and save it",
			rows.Quote(formula), err))
	}
	if !s.book.formulas.noted {
		s.book.formulas.noted = true
		s.log.Note(s.row, "formulas such as %s have no saved result, and were calculated", rows.Quote(formula))
	}
	// excelize returns every result as text. A number is one that it would have spelt so, which "007" is not.
	number, err := strconv.ParseFloat(result, 64)
	switch {
	case result == "TRUE" || result == "FALSE":
		return boolean(result == "TRUE")
	case err == nil && number-number == 0 && (result == strconv.FormatFloat(number, 'f', -1, 64) || result == strconv.FormatFloat(number, 'G', 15, 64)):
		c.value = []byte(result)
		return s.number(c, format)
	}
	return format.Text(result)
}

// A calculator loads the workbook into excelize when the first formula needs it.
type calculator struct {
	file     io.Reader
	unpacked uint64
	book     *excelize.File
	err      error // why nothing more can be calculated
	noted    bool
	cycles   cycleFinder
}

type outcome struct {
	text  string
	err   error
	fatal bool
}

func (c *calculator) result(sheet string, column, row int, formula string) (string, error) {
	if c.book == nil && c.err == nil {
		c.load()
	}
	if c.err != nil {
		return "", c.err
	}
	if hasHugeRange(formula) {
		return "", errors.New("its range is too large")
	}
	// excelize cannot be interrupted, so a calculation that does not end can only be left behind.
	done := make(chan outcome, 1)
	go func(book *excelize.File) {
		defer func() {
			if recover() != nil {
				done <- outcome{err: errors.New("the workbook is not understood"), fatal: true}
			}
		}()
		if err := c.cycles.check(cellAddress{strings.ToLower(sheet), int32(column), int32(row)}); err != nil {
			done <- outcome{err: err}
			return
		}
		text, err := book.CalcCellValue(sheet, cellName(column, row), excelize.Options{RawCellValue: true})
		done <- outcome{text: text, err: err}
	}(c.book)
	select {
	case o := <-done:
		if o.fatal {
			c.err = o.err
		}
		return o.text, o.err
	case <-time.After(maxCalculation):
		c.err = errors.New("it takes too long")
		return "", c.err
	}
}

func (c *calculator) load() {
	defer func() {
		if recover() != nil {
			c.err = errors.New("the workbook is not understood")
		}
	}()
	if c.unpacked > maxCalculated {
		c.err = fmt.Errorf("the workbook unpacks to more than %d MiB", maxCalculated>>20)
		return
	}
	// With both limits alike, excelize writes no temporary files.
	c.book, c.err = excelize.OpenReader(c.file, excelize.Options{UnzipSizeLimit: maxCalculated, UnzipXMLSizeLimit: maxCalculated})
	c.cycles = cycleFinder{c.book, map[cellAddress]error{}}
}

func hasHugeRange(formula string) bool {
	outsideRange := func(r rune) bool { return r != '$' && r != ':' && (r < '0' || r > '9') && (r < 'A' || r > 'Z') }
	for word := range strings.FieldsFuncSeq(strings.ToUpper(formula), outsideRange) {
		if a, ok := parseArea([]byte(word)); ok && int64(a.bottom-a.top+1)*int64(a.right-a.left+1) > maxRange {
			return true
		}
	}
	return false
}
