package source

import (
	"strings"
	"unicode/utf8"

	"github.com/labelmerge/labelmerge/merge/source/internal/rows"
	"github.com/labelmerge/labelmerge/subst"
)

// The last two columns of a file that --rejects wrote.
const (
	rowColumn     = "labelmerge_row"
	problemColumn = "labelmerge_problem"
)

// rejectsSeparator returns the separator of a file that --rejects wrote, given its first line.
// Such a file is fed back with the flags of the data it came from, which no longer apply.
func rejectsSeparator(firstLine string) (separator rune, ok bool) {
	before, last := strings.CutSuffix(firstLine, problemColumn)
	separator, size := utf8.DecodeLastRuneInString(before)
	return separator, last && strings.HasSuffix(before[:len(before)-size], rowColumn)
}

// stripApostrophes undoes what keeps a spreadsheet from taking a rejected cell for a formula.
func stripApostrophes(cells []subst.Value) {
	for i := range cells {
		cells[i] = stripApostrophe(cells[i])
	}
}

func stripApostrophe(cell subst.Value) subst.Value {
	if text, found := strings.CutPrefix(cell.String(), "'"); found {
		return rows.Cell(text)
	}
	return cell
}
