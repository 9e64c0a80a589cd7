package merge_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/labelmerge/labelmerge/merge"
)

// TestRandomRuns reads each job back with poppler. Two labels in one slot would show as one with too many words.
func TestRandomRuns(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 1))
	for trial := range 120 {
		job, want, skipped := randomJob(t, random)
		describe := fmt.Sprintf("trial %d: %+v", trial, job)
		report, err := merge.Run(t.Context(), job)
		if len(want) == 0 {
			if err == nil || skipped == 0 && !errors.Is(err, merge.ErrNoRecords) {
				t.Fatalf("%s: error %v with nothing to print", describe, err)
			}
			continue
		}
		if err != nil || report.Bad != skipped {
			t.Fatalf("%s: %d bad, want %d: %v", describe, report.Bad, skipped, err)
		}

		var pages [][]string
		for _, file := range report.Files {
			if pages = append(pages, cardGrid.read(t, file.Path)...); job.Split > 0 && file.Pages > job.Split {
				t.Fatalf("%s: %+v", describe, file)
			}
		}
		got, numbers := map[string]bool{}, map[int]bool{}
		for page, slots := range pages {
			shops := map[string]bool{}
			for _, text := range slices.DeleteFunc(slices.Clone(slots), func(s string) bool { return s == "" }) {
				words := strings.Fields(text)
				number, _ := strconv.Atoi(words[2])
				if len(words) != 4 || got[words[0]] || numbers[number] || number < 1 || number > len(want) || words[3] != strconv.Itoa(page+1) {
					t.Fatalf("%s: label %q in %s", describe, text, sketch(pages))
				}
				got[words[0]], numbers[number], shops[words[1]] = true, true, true
			}
			if len(shops) == 0 || job.BreakOn != "" && len(shops) > 1 {
				t.Fatalf("%s: page %d of %s", describe, page+1, sketch(pages))
			}
		}
		if !maps.Equal(got, want) || report.Labels != len(want) || report.Pages != len(pages) {
			t.Fatalf("%s: printed %s, want %v", describe, sketch(pages), slices.Sorted(maps.Keys(want)))
		}
		checkFirstSheetAndGaps(t, describe, job, pages, len(want))
	}
}

func checkFirstSheetAndGaps(t *testing.T, describe string, job merge.Job, pages [][]string, labels int) {
	t.Helper()
	gone := 0
	for position := 1; position <= 4; position++ {
		slot := position - 1
		if job.Order == "down" {
			slot = []int{0, 2, 1, 3}[slot]
		}
		if position < job.First || job.Used == strconv.Itoa(position) {
			if gone++; pages[0][slot] != "" {
				t.Fatalf("%s: position %d is used in %s", describe, position, sketch(pages))
			}
		}
	}
	if !job.Group && job.BreakOn == "" && !strings.Contains(job.Output, "${") && len(pages) != (labels+gone+3)/4 {
		t.Fatalf("%s: gaps in %s", describe, sketch(pages))
	}
}

// randomJob also returns the labels that must be printed, as "id/copy", and how many records must be skipped.
func randomJob(t *testing.T, random *rand.Rand) (job merge.Job, want map[string]bool, skipped int) {
	sometimes := func() bool { return random.IntN(3) == 0 }
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	job = newJob(t, cards+textObject("${Id:%d}/${@copy} ${Shop} ${@label} ${@page}"), "")
	job.Copies, job.First, job.Split, job.Workers = random.IntN(4), random.IntN(4), random.IntN(3), 1+random.IntN(4)
	job.Collate, job.Group, job.SkipBad = sometimes(), sometimes(), sometimes()
	job.Order, job.Used, job.Sort = pick("", "down", "stack"), pick("", "", "1", "3"), pick("", "", "Shop", "Qty:desc,Shop")
	job.CopiesFrom, job.BreakOn = pick("", "Qty"), pick("", "", "Shop")
	job.Rows, job.Where = pick("", "", "3-9"), pick("", "", `Shop != "east"`)
	job.Output = strings.Replace(job.Output, "out.pdf", pick("out.pdf", "out.pdf", "${Shop}.pdf"), 1)

	data, want := "Id,Qty,Shop\n", map[string]bool{}
	for row := 2; row < 3+random.IntN(30); row++ {
		id, quantity, shop := strconv.Itoa(row), random.IntN(4), pick("north", "south", "east")
		bad := job.SkipBad && sometimes()
		if bad {
			id += "x"
		}
		data += fmt.Sprintf("%s,%d,%s\n", id, quantity, shop)
		if job.CopiesFrom == "" {
			quantity = 1
		}
		if quantity == 0 || job.Rows != "" && (row < 3 || row > 9) || job.Where != "" && shop == "east" {
			continue
		}
		if bad {
			skipped++
			continue
		}
		for n := range quantity * max(job.Copies, 1) {
			want[fmt.Sprintf("%s/%d", id, n+1)] = true
		}
	}
	job.Data = []merge.Data{{Name: "data.csv", Reader: strings.NewReader(data)}}
	return job, want, skipped
}
