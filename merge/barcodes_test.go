package merge_test

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge"
	"github.com/labelmerge/labelmerge/templates"
	"github.com/labelmerge/labelmerge/testdata/outside"
)

var barcodeSamples = flag.Int("barcodes", 2, "how many random values of each symbology to print and scan")

// barcodeJob prints each value as one barcode, whose box is a whole 80 by 24 mm page but for a little.
// That little is uneven, so that no edge falls on a whole dot by luck.
func barcodeJob(t *testing.T, symbology, keys string, values ...string) merge.Job {
	t.Helper()
	template, err := templates.Parse("code.tpl", fmt.Appendf(nil, `
[stock]
width = "80mm"
height = "24mm"

[[object]]
type = "barcode"
symbology = %q
data = "${Code}"
x = "1.03mm"
y = "1.07mm"
width = "77.9mm"
height = "21.8mm"
%s`, symbology, keys))
	if err != nil {
		t.Fatal(err)
	}
	records := make([]map[string]string, len(values))
	for i, value := range values {
		records[i] = map[string]string{"Code": value}
	}
	data, err := json.Marshal(records)
	if err != nil {
		t.Fatal(err)
	}
	return merge.Job{
		Design: template.Design, Data: []merge.Data{{Name: "codes.json", Reader: bytes.NewReader(data)}},
		Output: filepath.Join(t.TempDir(), "codes.pdf"),
	}
}

func barcodeCSV(lines ...string) []merge.Data {
	return []merge.Data{{Name: "codes.csv", Reader: strings.NewReader("Code\n" + strings.Join(lines, "\n") + "\n")}}
}

func printBarcodes(t *testing.T, job merge.Job) merge.Report {
	t.Helper()
	report, err := merge.Run(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// A scan is what a reader found on one page.
type scan struct{ data, identifier string }

// scanPages rasterises a PDF and reads each page for one format: one of ZXing's, or an add-on, which only zbar reads.
func scanPages(t *testing.T, pdf, format string, dpi int) []scan {
	t.Helper()
	dir := t.TempDir()
	args := []string{"-gray", "-r", strconv.Itoa(dpi), pdf, filepath.Join(dir, "page")}
	if dpi < 300 {
		args = append(args, "-aaVector", "no") // a thermal printer has no grey
	}
	outside.Run(t, "pdftoppm", args...)
	pages, err := filepath.Glob(filepath.Join(dir, "page*"))
	if err != nil {
		t.Fatal(err)
	}
	scans := make([]scan, len(pages))
	if strings.HasPrefix(format, "ean") {
		outside.Need(t, "zbarimg")
		for i, page := range pages {
			// zbarimg fails if it finds nothing, which the caller counts as a misreading.
			out, _ := exec.CommandContext(t.Context(), "zbarimg", "--nodbus", "-q", "--raw", "-Sdisable", "-S"+format+".enable", page).Output()
			scans[i].data = strings.TrimSpace(string(out))
		}
		return scans
	}
	page := 0
	for line := range strings.Lines(outside.Run(t, "ZXingReader", append([]string{"-noscale", "-escape", "-format", format}, pages...)...)) {
		switch heading, text, _ := strings.Cut(line, ":"); heading {
		case "File":
			page = slices.Index(pages, strings.TrimSpace(text))
		case "Identifier":
			scans[page].identifier = strings.TrimSpace(text)
		case "Bytes":
			data, _ := hex.DecodeString(strings.Join(strings.Fields(text), ""))
			scans[page].data = string(data)
		}
	}
	return scans
}

// A codeMaker invents values, each with what a scanner must read from it.
type codeMaker struct{ *rand.Rand }

const (
	codeDigits   = "0123456789"
	codeCapitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	codeLetters  = codeCapitals + "abcdefghijklmnopqrstuvwxyz"
	codeASCII    = codeDigits + codeLetters + "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"
)

func (m codeMaker) text(alphabet string, least, most int) string {
	letters := []rune(alphabet)
	text := make([]rune, least+m.IntN(most-least+1))
	for i := range text {
		text[i] = letters[m.IntN(len(letters))]
	}
	return string(text)
}

func (m codeMaker) digits(n int) string { return m.text(codeDigits, n, n) }

func (m codeMaker) anyText() (value, want string) {
	value = m.text(codeLetters, 1, 1)
	for range 1 + m.IntN(4) {
		value += m.text([]string{codeDigits, codeCapitals + " ", codeASCII, "a\tb\n", "ñüß€上海😀"}[m.IntN(5)], 1, 14)
	}
	return value + ".", value + "."
}

func withCheckDigit(number string) string {
	sum := 0
	for i := range number {
		sum += int(number[len(number)-1-i]-'0') * (3 - i%2*2)
	}
	return number + strconv.Itoa((10-sum%10)%10)
}

// gtin gives the check digit half of the time.
func (m codeMaker) gtin(number string) (value, want string) {
	want = withCheckDigit(number)
	return want[:len(want)-m.IntN(2)], want
}

func (m codeMaker) upce() (value, want string) {
	maker, item := m.digits(4)+m.text(codeDigits[1:], 1, 1), m.text("56789", 1, 1)
	long := withCheckDigit("0" + maker + "0000" + item)
	return maker + item, "0" + maker + item + long[11:]
}

func (m codeMaker) gs1() (value, want string) {
	gtin, lot, serial := withCheckDigit(m.digits(13)), m.text(codeDigits+codeLetters+"-/", 1, 4), m.text(codeDigits, 1, 4)
	return "(01)" + gtin + "(10)" + lot + "(21)" + serial, "01" + gtin + "10" + lot + "\x1d21" + serial
}

// code39Extended expects the pairs that stand for small letters and punctuation, which ZXing leaves as they are.
func (m codeMaker) code39Extended() (value, want string) {
	value = m.text(codeDigits+codeLetters+"!#&(),", 1, 8)
	for _, c := range value {
		switch {
		case c >= 'a':
			want += "+" + string(c-'a'+'A')
		case c < '0':
			want += "/" + string(c-'!'+'A')
		default:
			want += string(c)
		}
	}
	return value, want
}

type printing struct {
	name, keys string
	dpi        int
}

// printings has symbols fill their box and have their least module, on an office printer and on a thermal one.
func printings(symbology string) []printing {
	least := "module = '0.25mm'"
	switch symbology {
	case "code128", "code39", "code39ext", "code93", "codabar", "itf":
		least = "module = '0.19mm'"
	case "aztec":
		// The least is 0.36 mm, but up to this size ZXing 1.4 misses a few symbols, zint's as well as ours.
		least = "module = '0.45mm'"
	}
	return []printing{{"300", "", 300}, {"203", "dpi = 203", 203}, {"least300", least, 300}, {"least203", least + "\ndpi = 203", 203}}
}

func TestBarcodesReadBack(t *testing.T) {
	same := func(value string) (string, string) { return value, value }
	for _, c := range []struct {
		symbology, format string
		next              func(codeMaker) (value, want string)
	}{
		{"code128", "Code128", func(m codeMaker) (string, string) { return same(m.text(codeASCII, 1, 12) + m.text(codeDigits, 0, 10)) }},
		{"gs1-128", "Code128", codeMaker.gs1},
		{"code39", "Code39", func(m codeMaker) (string, string) { return same(m.text(codeDigits+codeCapitals+"-.$/+%", 1, 13)) }},
		{"code39ext", "Code39", codeMaker.code39Extended},
		{"code93", "Code93", func(m codeMaker) (string, string) { return same(m.text(codeASCII, 1, 11)) }},
		{"codabar", "Codabar", func(m codeMaker) (string, string) { return same(m.text(codeDigits+"-$:/.+", 2, 13)) }},
		{"itf", "ITF", func(m codeMaker) (string, string) { return same(m.digits(6 + 2*m.IntN(11))) }},
		{"itf14", "ITF", func(m codeMaker) (string, string) { return m.gtin(m.digits(13)) }},
		{"ean13", "EAN-13", func(m codeMaker) (string, string) { return m.gtin(m.digits(12)) }},
		{"ean8", "EAN-8", func(m codeMaker) (string, string) { return m.gtin(m.digits(7)) }},
		{"upca", "UPC-A", func(m codeMaker) (string, string) { return m.gtin(m.digits(11)) }},
		{"upce", "UPC-E", codeMaker.upce},
		{"isbn", "EAN-13", func(m codeMaker) (string, string) {
			isbn, price := withCheckDigit("978"+m.digits(9)), m.digits(5)
			return isbn[:3] + "-" + isbn[3:12] + "-" + isbn[12:] + "+" + price, isbn + " " + price
		}},
		{"ean2", "ean2", func(m codeMaker) (string, string) { return same(m.digits(2)) }},
		{"ean5", "ean5", func(m codeMaker) (string, string) { return same(m.digits(5)) }},
		{"qr", "QRCode", codeMaker.anyText},
		{"datamatrix", "DataMatrix", codeMaker.anyText},
		{"gs1-datamatrix", "DataMatrix", codeMaker.gs1},
		{"aztec", "Aztec", codeMaker.anyText},
		{"pdf417", "PDF417", codeMaker.anyText},
	} {
		for _, p := range printings(c.symbology) {
			t.Run(c.symbology+"/"+p.name, func(t *testing.T) {
				t.Parallel()
				maker := codeMaker{rand.New(rand.NewPCG(1, uint64(p.dpi)))}
				values, wants := make([]string, *barcodeSamples), make([]string, *barcodeSamples)
				for i := range values {
					values[i], wants[i] = c.next(maker)
				}
				job := barcodeJob(t, c.symbology, p.keys, values...)
				printBarcodes(t, job)
				checkScans(t, scanPages(t, job.Output, c.format, p.dpi), wants...)
			})
		}
	}
}

func checkScans(t *testing.T, scans []scan, wants ...string) {
	t.Helper()
	if len(scans) != len(wants) {
		t.Fatalf("%d pages, want %d", len(scans), len(wants))
	}
	right := 0
	for i, want := range wants {
		if scans[i].data == want {
			right++
		} else {
			t.Errorf("page %d reads as %q, want %q", i+1, scans[i].data, want)
		}
	}
	t.Logf("%d of %d read back", right, len(wants))
}

// wantRefusal checks that a job fails with one error, which holds this text, and writes nothing.
func wantRefusal(t *testing.T, job merge.Job, want string) {
	t.Helper()
	report, err := merge.Run(t.Context(), job)
	if err == nil || report.Bad != 1 || !strings.Contains(err.Error(), want) {
		t.Errorf("%d bad records, error %v; want one, with %q", report.Bad, err, want)
	}
	if _, err := os.Stat(job.Output); err == nil {
		t.Error("a PDF was written")
	}
}

func TestBarcodeCheckDigitIsAddedOrVerified(t *testing.T) {
	job := barcodeJob(t, "ean8", "")
	job.Data = barcodeCSV("9638507", "96385074", "96385070")
	wantRefusal(t, job, `codes.csv:4: error: column "Code": check digit is 0, want 4`)

	job.Data = barcodeCSV("9638507", "96385074")
	printBarcodes(t, job)
	checkScans(t, scanPages(t, job.Output, "EAN-8", 300), "96385074", "96385074")
	if text := strings.Fields(outside.Run(t, "pdftotext", job.Output, "-")); strings.Join(text, "") != "9638507496385074" {
		t.Errorf("the captions are %q", text)
	}
}

func TestOneBadBarcodeIn150(t *testing.T) {
	codes := make([]string, 150)
	for i := range codes {
		codes[i] = withCheckDigit(strconv.Itoa(400638133300 + i))
	}
	codes[93] = "4006381333933"
	job := barcodeJob(t, "ean13", "dpi = 203")
	job.Data = barcodeCSV(codes...)
	wantRefusal(t, job, `codes.csv:95: error: column "Code": check digit is 3, want 1 (4006381333933)`)

	job.Data, job.SkipBad = barcodeCSV(codes...), true
	if report := printBarcodes(t, job); report.Bad != 1 {
		t.Errorf("%d bad records, want 1", report.Bad)
	}
	checkScans(t, scanPages(t, job.Output, "EAN-13", 203), slices.Delete(codes, 93, 94)...)
}

func TestEachBarcodeIsSizedFromItsOwnValue(t *testing.T) {
	const long = "ABCDEFGHIJ0123456789"
	job := barcodeJob(t, "code39", "", "7", long)
	printBarcodes(t, job)
	checkScans(t, scanPages(t, job.Output, "Code39", 300), "7", long)

	job = barcodeJob(t, "code39", "", "7", long)
	job.Design.Objects[0].Width = layout.Points(144)
	// 22 characters of 14.5 modules, less one gap, and two quiet zones of 10: 338 modules of 0.19 mm.
	wantRefusal(t, job, "too dense to scan, with modules under 0.19 mm: its box must be at least 64.3 mm wide")
}

func TestGS1BarcodesHoldFNC1(t *testing.T) {
	for _, c := range [][3]string{{"gs1-128", "Code128", "]C1"}, {"gs1-datamatrix", "DataMatrix", "]d2"}} {
		job := barcodeJob(t, c[0], "", "(01)09501101530003(10)LOT42(21)7")
		printBarcodes(t, job)
		if got, want := scanPages(t, job.Output, c[1], 300)[0], (scan{"010950110153000310LOT42\x1d217", c[2]}); got != want {
			t.Errorf("%s reads as %q, want %q", c[0], got, want)
		}
	}
}

func TestBarcodeOfARoundedOrEmptyCellIsRefused(t *testing.T) {
	job := barcodeJob(t, "code128", "")
	job.Data = barcodeCSV("4006381333931", "4.00638E+12")
	wantRefusal(t, job, "digits were lost when the file was saved")

	const records = "Code,Name\nA1,Bolt\n,Nut\n"
	job.Data = []merge.Data{{Name: "codes.csv", Reader: strings.NewReader(records)}}
	wantRefusal(t, job, `codes.csv:3: error: column "Code": the barcode's value is empty`)

	job = barcodeJob(t, "code128", "when = 'Code != \"\"'\n[[object]]\ntype = 'text'\ntext = '${Name}'\nvalign = 'top'")
	job.Data = []merge.Data{{Name: "codes.csv", Reader: strings.NewReader(records)}}
	printBarcodes(t, job)
	checkScans(t, scanPages(t, job.Output, "Code128", 300), "A1", "")
}
