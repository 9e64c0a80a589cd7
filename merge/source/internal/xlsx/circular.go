package xlsx

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/efp"
	"github.com/xuri/excelize/v2"
)

// maxFollowed is the largest range whose cells' formulas are followed. In a larger one, a formula can still find itself.
const maxFollowed = 10_000

type cellAddress struct {
	sheet       string // in lower case
	column, row int32
}

// A cycleFinder looks for circular references, to which excelize gives a value without a word.
// It follows references that are written out, and not those that a name or INDIRECT stands for.
type cycleFinder struct {
	book *excelize.File
	// verdicts holds the cells that have been reached, each with its circular reference or nil.
	verdicts map[cellAddress]error
}

type circularError struct{ cellAddress }

func (e circularError) Error() string {
	return fmt.Sprintf("it depends on a circular reference, at %s", cellName(int(e.column), int(e.row)))
}

func (f *cycleFinder) check(at cellAddress) error {
	verdict, reached := f.verdicts[at]
	if reached {
		return verdict
	}
	if formula, _ := f.book.GetCellFormula(at.sheet, cellName(int(at.column), int(at.row))); formula != "" {
		f.verdicts[at] = circularError{at} // should the search come back here
		for _, reference := range valuesUsed(formula) {
			if verdict = f.follow(at, reference); verdict != nil {
				break
			}
		}
	}
	f.verdicts[at] = verdict
	return verdict
}

func (f *cycleFinder) follow(from cellAddress, reference string) error {
	sheet := from.sheet
	if i := strings.LastIndexByte(reference, '!'); i >= 0 {
		sheet, reference = strings.ToLower(strings.Trim(reference[:i], "'")), reference[i+1:]
	}
	if left, right, isRange := strings.Cut(reference, ":"); isRange && !strings.ContainsAny(reference, "0123456789") {
		reference = fmt.Sprintf("%s1:%s%d", left, right, excelize.TotalRows)
	}
	a, ok := parseArea([]byte(reference))
	switch {
	case !ok:
		return nil
	case sheet == from.sheet && a.top <= from.row && from.row <= a.bottom && a.left <= from.column && from.column <= a.right:
		return circularError{from}
	case int64(a.bottom-a.top+1)*int64(a.right-a.left+1) > maxFollowed:
		return nil
	}
	for row := a.top; row <= a.bottom; row++ {
		for column := a.left; column <= a.right; column++ {
			if err := f.check(cellAddress{sheet, column, row}); err != nil {
				return err
			}
		}
	}
	return nil
}

// valuesUsed lists a formula's references, except where only their place counts, as in ROWS(A$2:A9).
func valuesUsed(formula string) (references []string) {
	parser := efp.ExcelParser()
	functions := []string{""}
	for _, token := range parser.Parse(formula) {
		switch inner := functions[len(functions)-1]; {
		case token.TType == efp.TokenTypeFunction && token.TSubType == efp.TokenSubTypeStart:
			functions = append(functions, strings.ToUpper(token.TValue))
		case token.TType == efp.TokenTypeFunction && len(functions) > 1:
			functions = functions[:len(functions)-1]
		case token.TSubType == efp.TokenSubTypeRange && !slices.Contains([]string{"ROW", "ROWS", "COLUMN", "COLUMNS", "OFFSET", "CELL", "ISREF"}, inner):
			references = append(references, token.TValue)
		}
	}
	return references
}
