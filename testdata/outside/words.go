package outside

import (
	"encoding/xml"
	"testing"
)

// A Word is where poppler finds one, in points from the top left corner of its page.
type Word struct {
	Text   string  `xml:",chardata"`
	Left   float64 `xml:"xMin,attr"`
	Top    float64 `xml:"yMin,attr"`
	Right  float64 `xml:"xMax,attr"`
	Bottom float64 `xml:"yMax,attr"`
}

// Words returns the words of each page of a PDF.
func Words(t testing.TB, pdf string) [][]Word {
	t.Helper()
	var document struct {
		Pages []struct {
			Words []Word `xml:"word"`
		} `xml:"body>doc>page"`
	}
	if err := xml.Unmarshal([]byte(Run(t, "pdftotext", "-bbox", pdf, "-")), &document); err != nil {
		t.Fatal(err)
	}
	pages := make([][]Word, len(document.Pages))
	for i, page := range document.Pages {
		pages[i] = page.Words
	}
	return pages
}
