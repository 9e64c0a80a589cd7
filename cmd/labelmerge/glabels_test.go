package main

import (
	"encoding/xml"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/labelmerge/labelmerge/testdata/outside"
)

type printedPage struct {
	Width   float64         `xml:"width,attr"`
	Height  float64         `xml:"height,attr"`
	Letters []printedLetter `xml:"block>line>font>char"`
}

type printedLetter struct {
	Text string  `xml:"c,attr"`
	X    float64 `xml:"x,attr"`
	Y    float64 `xml:"y,attr"`
}

func readPages(t *testing.T, pdf string) []printedPage {
	t.Helper()
	var document struct {
		Pages []printedPage `xml:"page"`
	}
	if err := xml.Unmarshal([]byte(outside.Run(t, "mutool", "draw", "-F", "stext", pdf)), &document); err != nil {
		t.Fatal(err)
	}
	for i := range document.Pages {
		page := &document.Pages[i]
		page.Letters = slices.DeleteFunc(page.Letters, func(l printedLetter) bool { return strings.TrimSpace(l.Text) == "" })
	}
	return document.Pages
}

func scanFirstPage(t *testing.T, pdf string) []string {
	t.Helper()
	outside.Run(t, "pdftoppm", "-r", "200", "-gray", "-singlefile", pdf, pdf)
	return slices.Sorted(strings.Lines(outside.Run(t, "zbarimg", "--nodbus", "-q", pdf+".pgm")))
}

// TestBesideGLabels takes what glabels-3-batch prints as the expected value.
func TestBesideGLabels(t *testing.T) {
	outside.Need(t, "glabels-3-batch", "mutool", "pdftoppm", "zbarimg")
	outside.NeedLiberation(t)
	for _, job := range []string{"text", "barcodes", "turned -c 3 -f 2 -s 5", "turned -r"} {
		t.Run(job, func(t *testing.T) {
			t.Parallel()
			args := strings.Fields(job)
			args[0] = "testdata/glabels/" + args[0] + ".glabels"
			theirs, ours := filepath.Join(t.TempDir(), "theirs.pdf"), filepath.Join(t.TempDir(), "ours.pdf")
			outside.Run(t, "glabels-3-batch", slices.Concat(args, []string{"-i", "testdata/glabels/parts.csv", "-o", theirs})...)
			outside.Run(t, "labelmerge", append(args, "-o", ours)...)

			want, got := readPages(t, theirs), readPages(t, ours)
			if len(got) != len(want) || len(want) == 0 {
				t.Fatalf("%d pages, want %d", len(got), len(want))
			}
			for i := range want {
				comparePage(t, got[i], want[i])
			}
			if job == "barcodes" {
				if got, want := scanFirstPage(t, ours), scanFirstPage(t, theirs); !slices.Equal(got, want) {
					t.Errorf("the barcodes read %q, want %q", got, want)
				}
			}
		})
	}
}

func comparePage(t *testing.T, got, want printedPage) {
	t.Helper()
	const tolerance = 1.5 * 72 / 25.4
	if math.Hypot(got.Width-want.Width, got.Height-want.Height) > 0.1 || len(got.Letters) != len(want.Letters) || len(want.Letters) == 0 {
		t.Errorf("%d letters on %v by %v points, want %d on %v by %v", len(got.Letters), got.Width, got.Height, len(want.Letters), want.Width, want.Height)
	}
	for _, w := range want.Letters {
		if !slices.ContainsFunc(got.Letters, func(g printedLetter) bool { return g.Text == w.Text && math.Hypot(g.X-w.X, g.Y-w.Y) <= tolerance }) {
			t.Errorf("no %q within 1.5 mm of %.0f, %.0f", w.Text, w.X, w.Y)
		}
	}
}
