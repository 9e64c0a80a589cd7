package merge_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// A skipping job lays labels out ahead of their places, from guesses. Its file must still be the one that a plain job makes of the good rows.
func TestSkippingGivesTheFileOfTheGoodRows(t *testing.T) {
	random := rand.New(rand.NewPCG(21, 1))
	texts := []string{"${Name}", "${Name} ${@label}", "${Name} ${serial} ${@copy}/${@copies}", "${Name} on ${@page}"}
	options := [][]string{{}, {"copies-from", "Qty"}, {"copies-from", "Qty", "collate", "true"}, {"sort", "Name:desc"}, {"order", "stack"}, {"pages", "2,150-"}}
	for round := range len(texts) * len(options) {
		text, flags := texts[round%len(texts)], options[round/len(texts)]
		oneIn := []int{2, 40, 700}[random.IntN(3)]
		all, good := []string{"Name,Qty,N"}, []string{"Name,Qty,N"}
		for i := range 1100 {
			row := fmt.Sprintf("n%d,%d,", i, 1+random.IntN(3))
			if i == 600 || random.IntN(oneIn) == 0 {
				all = append(all, row+"x")
			} else {
				all, good = append(all, row+"1"), append(good, row+"1")
			}
		}
		template := cards + "[variables]\nserial = { start = 7, per = \"record\" }\n" + textObject(text+" ${N:%d}")
		if random.IntN(2) == 0 {
			template += textObject("back of "+text) + "side = \"back\"\n"
		}
		skipping := set(t, newJob(t, template, strings.Join(all, "\n")), "on-error", "skip", "jobs", fmt.Sprint(1+round%3))
		if bytesOf(t, skipping, flags...) != bytesOf(t, newJob(t, template, strings.Join(good, "\n")), flags...) {
			t.Errorf("%q with %q, where one row in %d is bad: the files differ", text, flags, oneIn)
		}
	}
}

// A trial keeps what it lays out until the label is drawn, while the same composer goes on to others.
// There are enough records for the larger batches of a long job.
func TestSkippingKeepsEveryKindOfItem(t *testing.T) {
	template := cards + textObject("fixed") + "height = '20pt'\n" +
		textObject("${Name} ${N:%d}") + "y = '20pt'\nheight = '20pt'\n" +
		textObject("<u>${Name}</u>") + "markup = true\ny = '40pt'\nheight = '8pt'\noverflow = 'clip'\n" +
		"[[object]]\ntype = 'barcode'\nsymbology = 'code128'\ndata = '${N}'\ny = '50pt'\nheight = '40pt'\n"
	all, good := []string{"Name,N"}, []string{"Name,N"}
	for i := range 6000 {
		row := fmt.Sprintf("%s,%d", []string{"Zoë", "Наталья", "שלום", "فهد"}[i%4], i)
		if all = append(all, row); i%1500 == 7 {
			all = append(all, "Ann,x")
		}
		good = append(good, row)
	}
	skipping := set(t, newJob(t, template, strings.Join(all, "\n")), "on-error", "skip", "jobs", "3")
	if bytesOf(t, skipping) != bytesOf(t, newJob(t, template, strings.Join(good, "\n")), "jobs", "1") {
		t.Error("the files differ")
	}
}
