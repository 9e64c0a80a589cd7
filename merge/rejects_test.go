package merge_test

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/labelmerge/labelmerge/merge"
	"github.com/labelmerge/labelmerge/testdata/outside"
)

// rejectsOf returns the path and text of the rejects of files in which some N is not a number.
func rejectsOf(t *testing.T, template string, files ...string) (path, text string) {
	t.Helper()
	job := newJob(t, template, "")
	for _, file := range files {
		job.Data = append(job.Data, merge.Data{Name: "data", Reader: strings.NewReader(file)})
	}
	job.Rejects = filepath.Join(t.TempDir(), "bad.csv")
	if _, err := merge.Run(t.Context(), job); err == nil {
		t.Fatal("no record was rejected")
	}
	text = contentOf(t, job.Rejects)
	reader := csv.NewReader(strings.NewReader(text))
	reader.FieldsPerRecord = -1
	records, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, record := range records {
		for _, cell := range record {
			if cell != "" && strings.ContainsAny(cell[:1], "=+-@") {
				t.Errorf("%q could run as a formula", cell)
			}
		}
	}
	return job.Rejects, text
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func labelsOf(t *testing.T, template, data string) string {
	t.Helper()
	job := newJob(t, template, data)
	mustRun(t, job)
	return strings.TrimRight(sketch(cardGrid.read(t, job.Output)), ",")
}

func bookWith[T float64 | time.Time](t *testing.T, value T, format string) string {
	t.Helper()
	book := excelize.NewFile()
	style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
	for _, err := range []error{
		err, book.SetSheetRow("Sheet1", "A1", &[]string{"V", "N"}), book.SetCellValue("Sheet1", "A2", value),
		book.SetCellStr("Sheet1", "B2", "bad"), book.SetCellStyle("Sheet1", "A2", "A2", style),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	file, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestMendedRejectsMeanWhatTheDataDid(t *testing.T) {
	const number, date = "${V:%.3f}", "${V:date(yyyy-MM-dd)}"
	const commas, days = "V;N\n1,5;1\n1.125;bad\n", "V,N\n25/04/2026,1\n03/04/2026,bad\n"
	april := time.Date(2026, 4, 3, 0, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		name, field    string
		files          []string
		from, to, want string
	}{
		{"decimal comma", number, []string{commas}, "", "", "1125.000 7"},
		{"decimal comma, mended", number, []string{"V;N\n1,5;1\nnone;1\n"}, "\nnone", "\n2.125", "2125.000 1"},
		{"day first", date, []string{days}, "", "", "2026-04-03 7"},
		{"day first, saved shorter", date, []string{days}, "\n03/04", "\n3/4", "2026-04-03 7"},
		{"files that differ", number, []string{commas, "V,N\n1.5,1\n1.125,bad\n", "V,N\n1.125,bad\n"}, "", "", "1125.000 7,1.125 7,1.125 7"},
		{"rounded", "${V} " + number, []string{bookWith(t, -2.4567, "0.0")}, "", "", "-2.5 -2.457 7"},
		{"rounded, saved shorter", number, []string{bookWith(t, 2.4967, "0.00")}, "\n2.50", "\n2.5", "2.497 7"},
		{"rounded, mended", number, []string{bookWith(t, 2.4567, "0.0")}, "\n2.5", "\n2.6", "2.600 7"},
		{"no year shown", date, []string{bookWith(t, april, "d mmm")}, "", "", "2026-04-03 7"},
		{"date, mended", date, []string{bookWith(t, april, "dd/mm/yyyy")}, "\n03/", "\n05/", "2026-04-05 7"},
		{"nested", "${V} ${W.a} ${T:%d}", []string{`[{"V":["x","y"],"W":{"a":"=1"},"T":true,"N":"bad"}]`}, `""y""`, `""z""`, "x, z =1 1 7"},
	} {
		t.Run(c.name, func(t *testing.T) {
			template := cards + textObject(c.field+" ${N:%d}")
			_, rejects := rejectsOf(t, template, c.files...)
			_, again := rejectsOf(t, template, rejects)
			for _, text := range []string{rejects, again} {
				mended := strings.Replace(strings.ReplaceAll(text, ",bad,", ",7,"), c.from, c.to, 1)
				if got := labelsOf(t, template, mended); got != c.want {
					t.Errorf("got %q, want %q, from\n%s", got, c.want, mended)
				}
			}
		})
	}
}

func TestAnUnmendedRejectIsRejectedAgain(t *testing.T) {
	template := cards + textObject("${V:%.3f}")
	for _, data := range []string{"V;N\n1.125;1\n", `[{"V":1,"V":2}]`, bookWith(t, 4006381333931.0, "d/m/yy")} {
		_, rejects := rejectsOf(t, template, data)
		rejectsOf(t, template, rejects)
	}
}

func TestPlainRejectsHaveNoColumnOfValues(t *testing.T) {
	if _, text := rejectsOf(t, cards+textObject("${N:%d}"), "Price,N\n1.50,1\n2.25,bad\n"); !strings.HasPrefix(text, "\ufeffPrice,N,labelmerge_row,") {
		t.Errorf("got %q", text)
	}
}

func TestRejectsSavedByLibreOffice(t *testing.T) {
	template := cards + textObject("${V:%.3f} ${N:%d}")
	path, text := rejectsOf(t, template, "V;N\n1,5;1\n1.125;bad\n", bookWith(t, 2.4967, "0.00"))
	if err := os.WriteFile(path, []byte(strings.ReplaceAll(text, ",bad,", ",7,")), 0o600); err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	for _, kind := range []string{"csv", "xlsx"} {
		outside.Run(t, "soffice", "-env:UserInstallation=file://"+folder, "--headless", "--infilter=CSV:44,34,76", "--convert-to", kind, "--outdir", folder, path)
		if got, want := labelsOf(t, template, contentOf(t, filepath.Join(folder, "bad."+kind))), "1125.000 7,2.497 7"; got != want {
			t.Errorf("as %s: got %q, want %q", kind, got, want)
		}
	}
}
