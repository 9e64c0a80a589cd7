package merge_test

import (
	"math"
	"strings"
	"testing"

	"github.com/labelmerge/labelmerge/merge"
	"github.com/labelmerge/labelmerge/testdata/outside"
)

func TestWhereLabelsGo(t *testing.T) {
	const three = "N,Qty,Shop\na,2,x\nb,0,x\nc,1,y\n"
	for _, c := range []struct {
		name, text, data string
		set              func(*merge.Job)
		want             string
	}{
		{"an empty row leaves no gap", "${N}", "N,M\na,1\n,\nb,2\n", func(*merge.Job) {}, "a,b,,"},
		{"first and used", "${N}", three, func(j *merge.Job) { j.First, j.Used = 2, "3" }, ",a,,b|c,,,"},
		{"down", "${N}", three, func(j *merge.Job) { j.Order = "down" }, "a,c,b,"},
		{"stack", "${@label}", "", func(j *merge.Job) { j.Order, j.Copies = "stack", 8 }, "1,3,5,7|2,4,6,8"},
		{"stack, part used", "${@label}", "", func(j *merge.Job) { j.Order, j.Copies, j.First = "stack", 7, 3 }, ",,1,2|3,5,7,|4,6,,"},
		{"copies", "${N}", three, func(j *merge.Job) { j.Copies = 2 }, "a,a,b,b|c,c,,"},
		{"collated", "${N}", three, func(j *merge.Job) { j.Copies, j.Collate = 2, true }, "a,b,c,a|b,c,,"},
		{"collated sets", "${N}", three, func(j *merge.Job) { j.Copies, j.Collate, j.Group = 2, true, true }, "a,b,c,|a,b,c,"},
		{"groups", "${N}", three, func(j *merge.Job) { j.CopiesFrom, j.Group = "qty", true }, "a,a,,|c,,,"},
		{"a sheet each", "${N}", three, func(j *merge.Job) { j.Sheets, j.Rows = 1, "3-" }, "b,b,b,b|c,c,c,c"},
		{"break on", "${N}", three, func(j *merge.Job) { j.BreakOn = "Shop" }, "a,b,,|c,,,"},
		{"pages keep their numbers", "${@label}/${@page}", "", func(j *merge.Job) { j.Copies, j.Pages = 9, "3,1" }, "1/1,2/1,3/1,4/1|9/3,,,"},
		{"no data fills the sheet", "x", "", func(j *merge.Job) { j.First = 3 }, ",,x,x"},
		{"built-in fields", "${@row}:${@copy}/${@copies}", three, func(j *merge.Job) { j.CopiesFrom = "Qty" }, "2:1/2,2:2/2,4:1/1,"},
		{"counters", "${l};${r};${c};${p}", three, func(j *merge.Job) { j.Copies, j.Define = 2, map[string]string{"r": "7"} },
			"10;7;1;0.5,8;7;2;0.5,6;8;1;0.5,4;8;2;0.5|2;9;1;1.0,0;9;2;1.0,,"},
		{"a column wins over a variable unless it is empty", "${N}", "N,M\na,1\n,2\n", func(j *merge.Job) { j.Define = map[string]string{"N": "v"} }, "a,v,,"},
	} {
		t.Run(c.name, func(t *testing.T) {
			job := newJob(t, cards+`[variables]
l = { start = 10, step = -2 }
r = { start = 1, per = "record" }
c = { start = 1, per = "copy" }
p = { start = 0.5, step = 0.5, per = "page" }`+textObject(c.text), c.data)
			c.set(&job)
			mustRun(t, job)
			if got := sketch(cardGrid.read(t, job.Output)); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestSort(t *testing.T) {
	for _, c := range []struct{ name, sort, locale, values, want string }{
		{"numbers", "V", "", "10 9 -3 2.5 2.25", "3 5 4 2 1"},
		{"stable", "V", "", "b a B 1.0 A 1", "4 6 2 5 1 3"},
		{"stable when descending", "V:desc", "", "a b a b", "2 4 1 3"},
		{"empty last", "V:desc", "", "_ 1 2", "3 2 1"},
		{"ZIP+4 beside its ZIP", "V", "", "97301 02134-1234 02135 02134", "4 2 3 1"},
		{"digits within text", "V", "", "Bin10 Bin9 Bin100", "2 1 3"},
		{"bins that look like numbers", "V", "", "1A3 1E3 10A1 2A1", "1 2 4 3"},
		{"bins that look like dates", "V", "", "14-20-01 01-14-01 02-01-01 01-02-03", "4 2 3 1"},
		{"long numbers", "V", "", "90071992547409931 90071992547409930", "2 1"},
		{"dates", "V", "", "31/01/2026 01/02/2025 02/01/2026", "2 3 1"},
		{"German", "V", "de", "Zorn Ärger Bach", "2 3 1"},
		{"Swedish", "V", "sv", "Zorn Ärger Bach", "3 1 2"},
		{"two columns", "V, Id:desc", "", "b a a", "3 2 1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			data := "Id,V\n"
			for i, value := range strings.Fields(c.values) {
				data += string(rune('1'+i)) + "," + strings.Trim(value, "_") + "\n"
			}
			job := newJob(t, cards+textObject("${Id}"), data)
			job.Sort, job.Locale = c.sort, c.locale
			mustRun(t, job)
			order := strings.FieldsFunc(sketch(cardGrid.read(t, job.Output)), func(r rune) bool { return r == ',' || r == '|' })
			if got := strings.Join(order, " "); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestSortDoesNotGuessAtDates(t *testing.T) {
	job := newJob(t, cards+textObject("${V}"), "V\n03/04/2026\n04/03/2026\n")
	job.Sort = "V"
	if _, err := merge.Run(t.Context(), job); err == nil || !strings.Contains(err.Error(), "--locale") {
		t.Errorf("error %v", err)
	}
}

func TestOffsetAndScale(t *testing.T) {
	last := func(set func(*merge.Job)) outside.Word {
		job := newJob(t, cards+textObject("x"), "")
		job.First = 4
		set(&job)
		mustRun(t, job)
		return outside.Words(t, job.Output)[0][0]
	}
	plain := last(func(*merge.Job) {})
	moved := last(func(j *merge.Job) { j.OffsetX, j.OffsetY, j.ScaleX, j.ScaleY = 3, -2, 1.01, 0.98 })
	if math.Abs(moved.Left-(plain.Left*1.01+3)) > 0.05 || math.Abs(moved.Bottom-(plain.Bottom*0.98-2)) > 0.2 {
		t.Errorf("%+v moved to %+v", plain, moved)
	}
}

// TestMarksAndMirror looks at the same pixels in poppler's picture of the PDF and in our own PNG.
func TestMarksAndMirror(t *testing.T) {
	const template = `
[stock]
page_width = "200pt"
page_height = "100pt"
width = "100pt"
height = "40pt"
[[object]]
type = "box"
fill = "black"
x = "10pt"
y = "10pt"
width = "10pt"
height = "10pt"`
	type probe struct {
		x, y int
		dark bool
	}
	for name, c := range map[string]struct {
		set    func(*merge.Job)
		probes []probe
	}{
		"plain":      {func(*merge.Job) {}, []probe{{65, 45, true}, {135, 45, false}, {100, 30, false}, {50, 20, false}}},
		"reverse":    {func(j *merge.Job) { j.Reverse = true }, []probe{{65, 45, false}, {135, 45, true}}},
		"outline":    {func(j *merge.Job) { j.Outline = true }, []probe{{100, 30, true}, {150, 50, true}, {50, 20, false}}},
		"crop marks": {func(j *merge.Job) { j.CropMarks = true }, []probe{{100, 30, false}, {50, 20, true}, {160, 70, true}}},
	} {
		for _, extension := range []string{".pdf", ".png"} {
			job := newJob(t, template, "")
			base := strings.TrimSuffix(job.Output, ".pdf")
			job.Output, job.DPI = base+extension, 720
			c.set(&job)
			if mustRun(t, job); extension == ".pdf" {
				outside.Run(t, "pdftoppm", "-r", "720", "-png", "-singlefile", job.Output, base)
			}
			picture := readPNG(t, base+".png")
			for _, p := range c.probes {
				if grey, _, _, _ := picture.At(10*p.x, 10*p.y).RGBA(); (grey < 0x8000) != p.dark {
					t.Errorf("%s%s: %+v is %#x", name, extension, p, grey)
				}
			}
		}
	}
}
