package source

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/merge/internal/cellnote"
	"github.com/labelmerge/labelmerge/merge/source/internal/rows"
	"github.com/labelmerge/labelmerge/subst"
)

// How far Open looks ahead: whichever of these is reached first.
const (
	aheadRows  = 5000
	aheadCells = 100_000
	aheadBytes = 4 << 20
)

// surveyRows is how many rows are studied to find the separator, the worksheet and the header.
const surveyRows = 100

// lookAhead reads up to limit rows that are not blank, starting at the row numbered from. It returns io.EOF if there are no more.
func lookAhead(scanner rows.Scanner, from, limit int) ([]rows.Row, error) {
	var sample []rows.Row
	var row rows.Row
	var store []subst.Value
	for cells, size := 0, 0; len(sample) < limit && (cells < aheadCells && size < aheadBytes || len(sample) < 4); {
		if err := scanner.Next(&row); err != nil {
			return sample, err
		}
		if row.Number < from || row.IsBlank() {
			continue
		}
		if len(sample) == surveyRows {
			sample = slices.Grow(sample, limit-len(sample))
		}
		if len(row.Cells) > cap(store)-len(store) {
			store = make([]subst.Value, 0, len(row.Cells)+min(256+cells, 4096))
		}
		kept := row
		store = append(store, row.Cells...)
		kept.Cells = slices.Clip(store[len(store)-len(row.Cells):])
		sample, cells = append(sample, kept), cells+len(row.Cells)
		for i := range row.Cells {
			size += len(row.Text(i))
		}
	}
	return sample, nil
}

// readAhead fills r.ahead, and tells whether that is the whole file.
func (r *Reader) readAhead(scanner rows.Scanner, from int) (whole bool, err error) {
	r.scanner = scanner
	if r.ahead, err = lookAhead(scanner, from, aheadRows); errors.Is(err, io.EOF) {
		return true, nil
	}
	return false, err
}

// openTable finds the header among the rows read ahead, and settles the columns.
// In a grid, such as a worksheet, no value can have slipped into the next column.
func (r *Reader) openTable(grid bool) error {
	if r.opts.HeaderRow > 0 && (len(r.ahead) == 0 || r.ahead[0].Number != r.opts.HeaderRow) {
		return rows.Errorf(code.Header, "row %d is empty, so it cannot be the header; give --header-row the row that names the columns", r.opts.HeaderRow)
	}
	if len(r.ahead) == 0 {
		return rows.Errorf(code.DataEmpty, "the file is empty; if a program wrote it, check that the export succeeded")
	}
	if startsWithAny(r.ahead[0].Text(0), codeFence) && len(r.ahead) > 1 {
		r.ahead, r.strays.fenced = r.ahead[1:], true
	}
	head := findHeading(r.ahead, r.wanted, r.opts.HeaderRow)
	if head.unsure && head.matches == 0 && isListOfNames(r.ahead[head.header:min(len(r.ahead), surveyRows)]) {
		head = heading{header: -1, first: head.header}
	}
	head.explain(r.ahead, r.wanted, &r.log)
	var header *rows.Row
	if head.header >= 0 {
		if header = &r.ahead[head.header]; header.Fault != "" {
			return header.Fatal(code.BadRow, header.Fault)
		}
		if r.rejects = slices.Contains(texts(header), cellnote.ProblemColumn); r.rejects {
			stripApostrophes(header.Cells)
		}
		r.columns, r.format.HeaderRow = texts(header), header.Number
	}
	r.ahead = r.ahead[head.first:]
	r.width = measureWidth(header, r.ahead, grid, r.opts.BackslashEscapes, r.format.Separator)
	r.short = measureShortRows(r.ahead, &r.width)
	r.columns = append(r.columns, make([]string, max(0, r.width.columns-len(r.columns)))...)[:r.width.columns]
	if !r.rejects {
		r.strays.start(header, r.columns, r.ahead, &r.log)
	}
	r.observe()
	r.learnNotations()
	return nil
}

// observe learns from the rows read ahead how each column writes numbers and dates.
func (r *Reader) observe() {
	r.notations = make([]subst.Notation, len(r.columns))
	if r.format.Separator == ";" { // as spreadsheets write where the comma is the decimal mark
		for column := range r.notations {
			r.notations[column].SuspectDecimalComma()
		}
	}
	for i := range r.ahead {
		row := &r.ahead[i]
		if row.Fault != "" || len(row.Cells) > r.width.safe && row.Extent() > len(r.columns) {
			continue
		}
		for column, cell := range row.Cells[:min(len(row.Cells), len(r.columns))] {
			if r.rejects {
				cell = stripApostrophe(cell)
			}
			if cell.Kind() == subst.KindText && cell.String() != "" {
				r.notations[column].Observe(cell.String())
			}
		}
	}
}

// setOwnColumns takes the columns of a kind of file that has no header and no separator.
func (r *Reader) setOwnColumns(names []string) {
	if r.opts.HeaderRow > 0 || r.opts.Delimiter != 0 {
		r.log.Note(code.OptionIgnored, 0, "--header-row and --delimiter have no effect, as this is not a table")
	}
	r.columns, r.width.safe = names, len(names)
	r.observe()
}

var oneLine = strings.NewReplacer("\r\n", " ", "\r", " ", "\n", " ")

// texts returns a row's cells as the names of columns, each on one line.
func texts(row *rows.Row) []string {
	names := make([]string, len(row.Cells))
	for i := range names {
		names[i] = oneLine.Replace(row.Text(i))
	}
	return names
}
