package merge

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/layout/display"
)

// A sheet is the stock as this job fills it.
type sheet struct {
	stock layout.Stock
	// slots take a label to the paper, in the order they are filled.
	slots   []display.Matrix
	toPaper display.Matrix
	// all and freeOnFirst list slots by their index.
	all, freeOnFirst []int
	pages            ranges
	// outline is drawn on each label and cropMarks on each page. Either may be empty.
	outline, cropMarks display.List
}

func newSheet(job *Job) (s sheet, err error) {
	s.stock = job.Design.Stock
	s.toPaper = display.Scale(cmp.Or(job.ScaleX, 1), cmp.Or(job.ScaleY, 1)).Then(display.Translate(job.OffsetX, job.OffsetY))
	corners := s.stock.Slots()
	if job.Order == "down" {
		slices.SortStableFunc(corners, func(a, b display.Point) int { return cmp.Compare(math.Round(a.X), math.Round(b.X)) })
	}
	inSlot := display.Translate(0, 0)
	if job.Reverse {
		inSlot = display.Scale(-1, 1).Then(display.Translate(s.stock.Width, 0))
	}
	for i, corner := range corners {
		s.slots, s.all = append(s.slots, inSlot.Then(display.Translate(corner.X, corner.Y)).Then(s.toPaper)), append(s.all, i)
	}
	if job.Outline {
		s.outline = hairline(s.stock.Edge())
	}
	if job.CropMarks {
		s.cropMarks = hairline(cropMarks(s.stock, corners))
	}
	if s.pages, err = parseRanges("pages", job.Pages); err != nil {
		return s, err
	}
	return s, s.findFree(job)
}

func (s *sheet) findFree(job *Job) error {
	used, err := parseRanges("used", job.Used)
	if err != nil {
		return err
	}
	const beyond = "there is no position %d: this stock has %d on a sheet"
	if job.First > len(s.all) {
		return usagef("first", beyond, job.First, len(s.all))
	}
	for _, r := range used {
		if r.last == openEnd {
			r.last = r.first
		}
		if r.last > len(s.all) {
			return usagef("used", beyond, r.last, len(s.all))
		}
	}
	s.freeOnFirst = slices.DeleteFunc(slices.Clone(s.all), func(slot int) bool {
		return slot+1 < job.First || used != nil && used.holds(slot+1)
	})
	if len(s.freeOnFirst) == 0 {
		return usagef("used", "no position is left on the first sheet; take a fresh sheet and leave the flag out")
	}
	return nil
}

func (s *sheet) freeOn(page int) []int {
	if page == 1 {
		return s.freeOnFirst
	}
	return s.all
}

// offPage returns a warning if Offset and Scale take a label further off the page than any printer is wrong by.
func (s *sheet) offPage() string {
	const millimetre = 72 / 25.4
	if s.toPaper == display.Translate(0, 0) {
		return ""
	}
	over := 0.0
	for _, slot := range s.slots {
		for _, corner := range []display.Point{{}, {X: s.stock.Width, Y: s.stock.Height}} {
			at := slot.Apply(corner)
			over = max(over, -at.X, -at.Y, at.X-s.stock.PageWidth, at.Y-s.stock.PageHeight)
		}
	}
	if over <= 3*millimetre {
		return ""
	}
	return fmt.Sprintf("--offset and --scale take labels %.1f mm off the page, where they are cut; check both with labelmerge calibrate", over/millimetre)
}

func hairline(path display.Path) display.List {
	return display.List{&display.Shape{Transform: display.Translate(0, 0), Path: path, Stroke: color.NRGBA{A: 255}, StrokeWidth: 0.25}}
}

// cropMarks continues each edge of the labels into the page's margins.
func cropMarks(stock layout.Stock, corners []display.Point) display.Path {
	const gap, length = 2, 18
	var xs, ys []float64
	for _, corner := range corners {
		xs, ys = append(xs, corner.X, corner.X+stock.Width), append(ys, corner.Y, corner.Y+stock.Height)
	}
	slices.Sort(xs)
	slices.Sort(ys)
	left, right := xs[0]-stock.BleedX-gap, xs[len(xs)-1]+stock.BleedX+gap
	top, bottom := ys[0]-stock.BleedY-gap, ys[len(ys)-1]+stock.BleedY+gap
	var marks display.Path
	for _, x := range slices.Compact(xs) {
		marks = marks.Move(x, top).Line(x, top-length).Move(x, bottom).Line(x, bottom+length)
	}
	for _, y := range slices.Compact(ys) {
		marks = marks.Move(left, y).Line(left-length, y).Move(right, y).Line(right+length, y)
	}
	return marks
}
