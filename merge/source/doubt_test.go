package source_test

import (
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestAFormatThatCannotBeShownIsWarnedOfWhereItIsUsed(t *testing.T) {
	book, hijri := excelize.NewFile(), "[$-1060401]d/m/yyyy"
	style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &hijri})
	check(t, err)
	check(t, book.SetSheetRow("Sheet1", "A1", &[]string{"Count", "Day"}))
	check(t, book.SetSheetRow("Sheet1", "A2", &[]int{1, 46085}))
	check(t, book.SetSheetRow("Sheet1", "A3", &[]int{2, 46086}))
	check(t, book.SetCellStyle("Sheet1", "B2", "B3", style))
	read(t, saved(t, book), want("Day")).checkSaid(t, "warning 2~cell B2 asks for another calendar")
	read(t, saved(t, book), want("Count")).checkSaid(t)
}
