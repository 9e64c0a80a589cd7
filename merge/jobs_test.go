package merge_test

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/labelmerge/labelmerge/merge"
	"github.com/labelmerge/labelmerge/templates"
	"github.com/labelmerge/labelmerge/testdata/outside"
)

// cards is a page of two columns and two rows of 200 by 100 points, with no margins.
const cards = `
[stock]
page_width = "400pt"
page_height = "200pt"
width = "200pt"
height = "100pt"
columns = 2
rows = 2
`

func textObject(text string) string {
	return "\n[[object]]\ntype = \"text\"\ntext = '''" + text + "'''\n"
}

func newJob(t testing.TB, template, data string) merge.Job {
	t.Helper()
	parsed, err := templates.Parse("sheet.tpl", []byte(template))
	if err != nil {
		t.Fatal(err)
	}
	job := merge.Job{Design: parsed.Design, Output: filepath.Join(t.TempDir(), "out.pdf"), Now: time.Unix(1_800_000_000, 0).UTC()}
	if data != "" {
		job.Data = []merge.Data{{Name: "data.csv", Reader: strings.NewReader(data)}}
	}
	return job
}

func mustRun(t testing.TB, job merge.Job) merge.Report {
	t.Helper()
	report, err := merge.Run(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// A grid gives a stock's figures independently of the catalogue.
type grid struct {
	columns, rows                            int
	left, top, width, height, pitchX, pitchY float64
}

var cardGrid = grid{2, 2, 0, 0, 200, 100, 200, 100}

// read returns the text that poppler finds in each slot of each page, counting across. Every word must be wholly in one.
func (g grid) read(t testing.TB, pdf string) [][]string {
	t.Helper()
	var pages [][]string
	for _, words := range outside.Words(t, pdf) {
		slots := make([]string, g.columns*g.rows)
		for _, w := range words {
			column, row := math.Floor((w.Left-g.left)/g.pitchX), math.Floor((w.Top-g.top)/g.pitchY)
			if column < 0 || row < 0 || w.Right > g.left+column*g.pitchX+g.width || w.Bottom > g.top+row*g.pitchY+g.height {
				t.Fatalf("%+v is not inside a label", w)
			}
			slot := &slots[int(row)*g.columns+int(column)]
			*slot = strings.TrimSpace(*slot + " " + w.Text)
		}
		pages = append(pages, slots)
	}
	return pages
}

// sketch writes pages as "a,b,,|c,,,".
func sketch(pages [][]string) string {
	var out []string
	for _, slots := range pages {
		out = append(out, strings.Join(slots, ","))
	}
	return strings.Join(out, "|")
}

func addresses(count int) string {
	first := []string{"Ada", "Zoë", "Björn", "Ximena", "Łucja", "Wei", "O'Neil"}
	last := []string{"Quill", "Avery-Tate", "Peña", "Østergård", "Yilmaz"}
	var data strings.Builder
	data.WriteString("Name,Street,Flat,Town,Order\n")
	for i := range count {
		flat := ""
		if i%3 == 0 {
			flat = fmt.Sprint("Apt ", i%97)
		}
		fmt.Fprintf(&data, "%s %s,%d Larch Way,%s,Salem OR %05d,SO%010d\n", first[i%7], last[i%5], i*37%9973, flat, i*7919%99991, i*1009)
	}
	return data.String()
}

var (
	addressTemplate  = `stock = "Avery 5160"` + textObject("${Name}\n${Street}${Flat:n}\n${Town}")
	shippingTemplate = `stock = "Avery 5163"` + textObject("${Name}\n${Street}${Flat:n}\n${Town}") + `width = "180pt"
height = "60pt"
[[object]]
type = "barcode"
symbology = "qr"
data = "${Order}"
x = "205pt"
width = "72pt"
height = "72pt"
[[object]]
type = "barcode"
symbology = "code128"
data = "${Order}"
caption = true
y = "80pt"
width = "186pt"
`
)
