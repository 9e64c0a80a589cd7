package numfmt

import "github.com/xuri/excelize/v2"

// maxRemembered bounds both the texts and the styles that a delegate keeps.
const maxRemembered = 4096

// A delegate has excelize show a number, by way of the one cell of a workbook in memory.
type delegate struct {
	date1904 bool
	book     *excelize.File
	styles   map[string]int
	shown    map[request]string
}

type request struct {
	code   string
	number float64
}

// show returns the plain number, as excelize does, for a format it cannot apply.
func (d *delegate) show(code string, number float64) string {
	if d.book == nil || len(d.styles) >= maxRemembered {
		d.book, d.styles, d.shown = excelize.NewFile(), map[string]int{}, map[request]string{}
	}
	key := request{code, number}
	text, known := d.shown[key]
	if known {
		return text
	}
	text, err := d.ask(code, number)
	if err != nil || text == "" {
		text = plain(number)
	}
	if len(d.shown) >= maxRemembered {
		clear(d.shown)
	}
	d.shown[key] = text
	return text
}

func (d *delegate) ask(code string, number float64) (text string, err error) {
	defer func() {
		if recover() != nil { // excelize trusts a format to be well formed
			d.book, text = nil, ""
		}
	}()
	const sheet, cell = "Sheet1", "A1"
	style, known := d.styles[code]
	if !known {
		if err := d.book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &d.date1904}); err != nil {
			return "", err
		}
		if style, err = d.book.NewStyle(&excelize.Style{CustomNumFmt: &code}); err != nil {
			return "", err
		}
		d.styles[code] = style
	}
	if err := d.book.SetCellFloat(sheet, cell, number, -1, 64); err != nil {
		return "", err
	}
	if err := d.book.SetCellStyle(sheet, cell, cell, style); err != nil {
		return "", err
	}
	return d.book.GetCellValue(sheet, cell)
}
