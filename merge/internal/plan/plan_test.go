package plan_test

import (
	"fmt"
	"go/build"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/labelmerge/labelmerge/merge/internal/plan"
	"github.com/labelmerge/labelmerge/merge/internal/ranges"
)

// model does by whole lists, as the manual words it, what the planner does in a stream.
func model(o plan.Options, records []plan.Record) (places []plan.Place) {
	// A pile is the labels that follow each other with no new sheet asked for.
	var piles [][]plan.Place
	var last plan.Record
	label := 0
	for start := 0; start < len(records); {
		end := start
		for end < len(records) && records[end].File == records[start].File {
			end++
		}
		fresh := true
		add := func(number, n int) {
			r := records[number]
			if fresh || r.Section != last.Section || o.Group && !o.Collate && n == 0 {
				piles = append(piles, nil)
			}
			place := plan.Place{ID: r.ID, Copies: r.Copies, Record: number, Copy: n, Label: label, File: plan.File{Name: r.File}}
			piles[len(piles)-1], last, fresh, label = append(piles[len(piles)-1], place), r, false, label+1
		}
		for round := 0; o.Collate && round < 20; round++ {
			fresh = fresh || o.Group
			for number := start; number < end; number++ {
				if round < records[number].Copies {
					add(number, round)
				}
			}
		}
		for number := start; !o.Collate && number < end; number++ {
			for n := range records[number].Copies {
				add(number, n)
			}
		}
		start = end
	}

	var pages [][]plan.Place
	for _, pile := range piles {
		if len(pages) == 0 && len(o.FreeOnFirst) < o.Slots {
			first := pile[:min(len(pile), len(o.FreeOnFirst))]
			for i := range first {
				first[i].Slot = o.FreeOnFirst[i]
			}
			pages, pile = append(pages, first), pile[len(first):]
		}
		sheets := make([][]plan.Place, (len(pile)+o.Slots-1)/o.Slots)
		for i, place := range pile {
			sheet := i / o.Slots
			if o.Stack {
				sheet = i % len(sheets)
			}
			place.Slot = len(sheets[sheet])
			sheets[sheet] = append(sheets[sheet], place)
		}
		pages = append(pages, sheets...)
	}

	written := map[string]int{}
	for i, page := range pages {
		if !o.Pages.Holds(i + 1) {
			continue
		}
		before := written[page[0].File.Name]
		written[page[0].File.Name]++
		for _, place := range page {
			place.Page, place.File.Part, place.PageInFile = i+1, 1, before+1
			if o.Split > 0 {
				place.File.Part, place.PageInFile = before/o.Split+1, before%o.Split+1
			}
			places = append(places, place)
		}
	}
	return places
}

func TestPlacesAreTheModels(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 1))
	sometimes := func() bool { return random.IntN(3) == 0 }
	for trial := range 5000 {
		o := plan.Options{Slots: 1 + random.IntN(6), Collate: sometimes(), Group: sometimes(), Stack: sometimes(), Split: random.IntN(4)}
		for slot, partUsed := 0, sometimes(); slot < o.Slots; slot++ {
			if !partUsed || !sometimes() || slot == o.Slots-1 && o.FreeOnFirst == nil {
				o.FreeOnFirst = append(o.FreeOnFirst, slot)
			}
		}
		o.Pages, _ = ranges.Parse([]string{"", "", "2-", "1,3-4,9"}[random.IntN(4)])

		var got []plan.Place
		var good []plan.Record
		refused, foreseen := map[int]bool{}, map[[2]int]plan.Place{}
		planner := plan.New(o, func(p *plan.Place) error { got = append(got, *p); return nil })
		planner.Accept = func(preview plan.Preview) bool {
			for p := range preview.Places {
				if foreseen[[2]int{p.ID, p.Copy}] = p; refused[p.ID] {
					return false
				}
			}
			return true
		}
		file, section, labels := 0, 0, 0
		for id := range random.IntN(14) {
			file, section = file+random.IntN(6)/5, section+random.IntN(5)/4
			r := plan.Record{ID: id, Copies: 1 + random.IntN(3)*random.IntN(5), File: fmt.Sprint(file), Section: fmt.Sprint(section % 2)}
			if refused[id] = random.IntN(6) == 0; !refused[id] {
				good, labels = append(good, r), labels+r.Copies
			}
			before := len(got)
			if err := planner.Add(r); err != nil {
				t.Fatal(err)
			}
			if !o.Defers() && slices.ContainsFunc(got[before:], func(p plan.Place) bool { return p.ID != id }) {
				t.Fatalf("trial %d: a place came after its record was gone", trial)
			}
		}
		if err := planner.Finish(); err != nil {
			t.Fatal(err)
		}
		if want := model(o, good); !slices.Equal(got, want) {
			t.Fatalf("trial %d: %+v\n%+v\n got %+v\nwant %+v", trial, o, good, got, want)
		}
		if next := planner.Next(); next.Label != labels || next.Record != len(good) {
			t.Fatalf("trial %d: next is %+v after %d labels of %d records", trial, next, labels, len(good))
		}
		for _, p := range got {
			if f, seen := foreseen[[2]int{p.ID, p.Copy}]; seen && (f.Label != p.Label || f.Record != p.Record || !o.Stack && f.Page != p.Page) {
				t.Fatalf("trial %d: %+v was foreseen as %+v", trial, p, f)
			}
		}
	}
}

func TestStackMemoryDoesNotGrowWithCopies(t *testing.T) {
	allocations := func(copies int) float64 {
		// The average is rounded down, so many runs hide a stray allocation by the runtime.
		return testing.AllocsPerRun(10, func() {
			planner := plan.New(plan.Options{Slots: 2, FreeOnFirst: []int{0, 1}, Stack: true}, func(*plan.Place) error { return nil })
			_, _ = planner.Add(plan.Record{Copies: copies}), planner.Finish()
		})
	}
	if few, many := allocations(2), allocations(100_000); many > few {
		t.Errorf("%g allocations for many copies, and %g for few", many, few)
	}
}

func TestPlanDoesNoIO(t *testing.T) {
	self, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range self.Imports {
		if path == "os" || path == "io" || strings.HasSuffix(path, "/render") || strings.HasSuffix(path, "/source") || strings.HasSuffix(path, "/layout") {
			t.Errorf("it imports %s", path)
		}
	}
}

func TestStackMemoryDoesNotGrowWithRecords(t *testing.T) {
	allocations := func(records int) float64 {
		// The average is rounded down, so many runs hide a stray allocation by the runtime.
		return testing.AllocsPerRun(10, func() {
			planner := plan.New(plan.Options{Slots: 2, FreeOnFirst: []int{0, 1}, Stack: true}, func(*plan.Place) error { return nil })
			for id := range records {
				_ = planner.Add(plan.Record{ID: id, Copies: 3})
			}
		})
	}
	if few, many := allocations(2), allocations(10_000); many > few {
		t.Errorf("10,000 like records take %g allocations, and two take %g", many, few)
	}
}
