package source_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/labelmerge/labelmerge/merge/source"
	"github.com/labelmerge/labelmerge/subst"
	"github.com/labelmerge/labelmerge/testdata/outside"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func saved(t testing.TB, f *excelize.File, opts ...excelize.Options) string {
	t.Helper()
	var data bytes.Buffer
	check(t, f.Write(&data, opts...))
	return data.String()
}

func encryptedWorkbook(t testing.TB) string {
	return saved(t, excelize.NewFile(), excelize.Options{Password: "secret"})
}

// A formatted is a value, its format, and what Excel shows.
type formatted struct {
	value         float64
	code, shown   string
	excelizeWrong bool
}

func formattedCells() []formatted {
	return []formatted{
		{2134, "00000", "02134", false},
		{21341234, "00000-0000", "02134-1234", false},
		{4.5, "$0.00", "$4.50", false},
		{1234567.891, `#,##0.00\ "€"`, "1,234,567.89 €", false},
		{-1234.5, "[$£-809]#,##0.00", "-£1,234.50", false},
		{-5, "0.00;[Red](0.00)", "(5.00)", false},
		{0.256, "0.0%", "25.6%", false},
		{999.996, "#,##0.00", "1,000.00", false},
		{0.5, "#.##", ".5", true},
		{1250000, `0.0,,"M"`, "1.3M", false},
		{5035550142, "(000) 000-0000", "(503) 555-0142", false},
		{5550142, `[<=9999999]###\-####;\(###\)\ ###\-####`, "555-0142", true},
		{5035550142, `[<=9999999]###\-####;\(###\)\ ###\-####`, "(503) 555-0142", true},
		{0, `0.00;-0.00;"free"`, "free", true},
		{1.005, "0.00", "1.01", true},
		{4006381333931, "General", "4006381333931", true},
		{4006381333931, "0", "4006381333931", false},
		{0.1 + 0.2, "General", "0.3", false},
		{-12.25, "General", "-12.25", false},
		{12, `General" kg"`, "12 kg", true},
		{42, "@", "42", false},
		{12345.678, "0.00E+00", "1.23E+04", false},
		{2.75, "# ?/?", "2 3/4", false},
		{46085, "yyyy-mm-dd", "2026-03-04", false},
		{46085, "d mmm yy", "4 Mar 26", false},
		{46085, `dddd\,\ mmmm\ d`, "Wednesday, March 4", false},
		{46085, `[$-407]d\.\ mmmm\ yyyy`, "4. März 2026", false},
		{46085, `yyyy"年"m"月"d"日"`, "2026年3月4日", false},
		{46085.5625, "dd/mm/yyyy hh:mm:ss", "04/03/2026 13:30:00", false},
		{0.5625, "h:mm AM/PM", "1:30 PM", false},
		{1.5, "[h]:mm", "36:00", false},
	}
}

func formattedBook(t testing.TB) string {
	f := excelize.NewFile()
	check(t, f.SetSheetRow("Sheet1", "A1", &[]string{"Code", "Value", "Text"}))
	for i, c := range formattedCells() {
		style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &c.code, Font: &excelize.Font{Bold: true}})
		check(t, err)
		cell := fmt.Sprint("B", i+2)
		check(t, f.SetCellStr("Sheet1", fmt.Sprint("A", i+2), c.code))
		check(t, f.SetCellFloat("Sheet1", cell, c.value, -1, 64))
		check(t, f.SetCellStyle("Sheet1", cell, cell, style))
		check(t, f.SetCellRichText("Sheet1", fmt.Sprint("C", i+2), []excelize.RichTextRun{{Text: "Zoé <&>\n"}, {Text: "上海", Font: &excelize.Font{Italic: true}}}))
	}
	return saved(t, f)
}

// checkFormatted compares a reading of formattedBook with what Excel shows, and with excelize's reading.
func checkFormatted(t *testing.T, data string) reading {
	got := read(t, data, want("Code", "Value"))
	got.checkSaid(t)
	f, err := excelize.OpenReader(strings.NewReader(data))
	check(t, err)
	theirs, err := f.GetRows("Sheet1")
	check(t, err)
	if len(got.values) != len(formattedCells()) {
		t.Fatalf("%d records, want %d", len(got.values), len(formattedCells()))
	}
	for i, c := range formattedCells() {
		if shown := got.values[i][1].String(); shown != c.shown {
			t.Errorf("%v as %s is %q, want %q", c.value, c.code, shown, c.shown)
		}
		for column, cell := range got.values[i] {
			if other := strings.TrimSpace(theirs[i+1][column]); other != cell.String() && (column != 1 || !c.excelizeWrong) {
				t.Errorf("%v as %s: %q, but excelize reads %q", c.value, c.code, cell.String(), other)
			}
		}
	}
	return got
}

func TestWorkbookWrittenByExcelize(t *testing.T) {
	got := checkFormatted(t, formattedBook(t))
	for i, c := range formattedCells() {
		if cell := got.values[i][1]; cell.Kind() != subst.KindTime {
			if number, err := cell.AsNumber(subst.Notation{}, nil); number != c.value || err != nil {
				t.Errorf("%v as %s has the value %v (%v)", c.value, c.code, number, err)
			}
		}
	}
}

func TestWorkbookWrittenByLibreOffice(t *testing.T) {
	folder := t.TempDir()
	original := filepath.Join(folder, "formats.xlsx")
	check(t, os.WriteFile(original, []byte(formattedBook(t)), 0o600))
	convert := func(filter, name string) string {
		outside.Run(t, "soffice", "-env:UserInstallation=file://"+folder+"/profile", "--headless", "--convert-to", filter, "--outdir", folder+"/out", original)
		data, err := os.ReadFile(filepath.Join(folder, "out", name))
		check(t, err)
		return string(data)
	}
	got := checkFormatted(t, convert("xlsx", "formats.xlsx"))
	shown, err := csv.NewReader(strings.NewReader(convert("csv:Text - txt - csv (StarCalc):44,34,76", "formats.csv"))).ReadAll()
	check(t, err)
	for i, cells := range got.values {
		if theirs := strings.TrimSpace(shown[i+1][1]); theirs != cells[1].String() {
			t.Errorf("%s: %q, but LibreOffice shows %q", cells[0].String(), cells[1].String(), theirs)
		}
	}
}

func TestBothEpochs(t *testing.T) {
	for _, c := range []struct {
		date1904 bool
		serial   float64
		want     string
	}{
		{false, 1, "1900-01-01 00:00"}, {false, 59, "1900-02-28 00:00"}, {false, 61, "1900-03-01 00:00"},
		{false, 46085.75, "2026-03-04 18:00"}, {true, 44623.75, "2026-03-04 18:00"}, {true, 0, "1904-01-01 00:00"},
	} {
		f, code := excelize.NewFile(), "yyyy-mm-dd hh:mm"
		check(t, f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &c.date1904}))
		style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &code})
		check(t, err)
		check(t, f.SetCellFloat("Sheet1", "A1", c.serial, -1, 64))
		check(t, f.SetCellStyle("Sheet1", "A1", "A1", style))
		cell := read(t, saved(t, f), source.Options{HeaderRow: source.NoHeader}).values[0][0]
		value, err := cell.AsTime(subst.Notation{}, nil)
		if cell.String() != c.want || value.Format(time.DateTime) != c.want+":00" || err != nil {
			t.Errorf("%v shows %q and is %v (%v), want %s", c.serial, cell.String(), value, err, c.want)
		}
	}
}

// tabs returns a workbook of sheets given as "name: cell,cell / cell,cell". A name that starts with a dot is hidden.
func tabs(t *testing.T, sheets ...string) string {
	f := excelize.NewFile()
	for i, sheet := range sheets {
		name, rows, _ := strings.Cut(sheet, ": ")
		if i == 0 {
			check(t, f.SetSheetName("Sheet1", name))
		}
		_, err := f.NewSheet(name)
		check(t, err)
		for i, row := range strings.Split(rows, " / ") {
			cells := strings.Split(row, ",")
			check(t, f.SetSheetRow(name, fmt.Sprint("A", i+1), &cells))
		}
		check(t, f.SetSheetVisible(name, name[0] != '.'))
	}
	return saved(t, f)
}

func TestWorksheetIsFound(t *testing.T) {
	const notes, may, june = "Notes: Read me / Kept by the office", "May: Name,Qty / Ann,1 / Al,3", "June: Name,Qty / Bo,2"
	book := tabs(t, notes, may, june)
	runAll(t, []readCase{
		{"by names", tabs(t, notes, june), want("Name"), "Name|Qty", "2:Bo|2", says(`note 0~"June" is read`)},
		{"by size", tabs(t, notes, may), want(), "Name|Qty", "2:Ann|1 / 3:Al|3", says(`note 0~"May" is read`)},
		{"two alike", book, want("Name"), "Name|Qty", "2:Ann|1 / 3:Al|3", says(`warning 0~"June"; choose with --worksheet`)},
		{"others empty or hidden", tabs(t, "Blank: ", ".Old: Name / Cy", "Form: Name", june), want("Name"), "Name|Qty", "2:Bo|2", nil},
		{"named", book, source.Options{Worksheet: "june"}, "Name|Qty", "2:Bo|2", nil},
		{"numbered", book, source.Options{Worksheet: "3"}, "Name|Qty", "2:Bo|2", nil},
		{"misspelt", book, source.Options{Worksheet: "Nots"}, "", "", says(`fatal 0~did you mean "Notes"`)},
		{"absent", book, source.Options{Worksheet: "Customers"}, "", "", says(`fatal 0~"Notes", "May", "June"`)},
		{"empty", tabs(t, "Blank: "), want(), "", "", says(`fatal 0~"Blank" is empty`)},
		{"title and margin", tabs(t, "S: ,Guests /  / ,Name,Qty / ,Ann,1"), want(), "|Name|Qty", "4:|Ann|1", says("note 3")},
	})
	if format := read(t, book, want("Name")).format; format.Worksheet != "May" || !slices.Equal(format.Worksheets, []string{"Notes", "May", "June"}) {
		t.Errorf("format %+v", format)
	}
}

func TestTallHeader(t *testing.T) {
	f, err := excelize.OpenReader(strings.NewReader(tabs(t, "S: Name,Address, / ,Town,ZIP / Ann,Bend,97701")))
	check(t, err)
	check(t, f.MergeCell("S", "A1", "A2"))
	check(t, f.MergeCell("S", "B1", "C1"))
	for _, opts := range []source.Options{want("Name"), want("Name", "ZIP"), want()} {
		readCase{"tall", saved(t, f), opts, "Name|Town|ZIP", "3:Ann|Bend|97701", says("note 2")}.run(t)
	}
}
