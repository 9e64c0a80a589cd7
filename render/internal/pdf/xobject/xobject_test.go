package xobject

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/render/internal/pdf/file"
	"github.com/labelmerge/labelmerge/render/internal/raster"
	"github.com/labelmerge/labelmerge/testdata/outside"
)

// side is the width and height of the test page, in points and in pixels.
const side = 200

// pictureIn reads a file through package layout, which alone may use the picture reader.
func pictureIn(t *testing.T, path string) *display.Picture {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	stock := layout.Stock{PageWidth: side, PageHeight: side, Width: side, Height: side, Grids: []layout.Grid{{Columns: 1, Rows: 1, PitchX: side, PitchY: side}}}
	plan, problems := layout.Compile(&layout.Design{Stock: stock, Objects: []layout.Object{{Content: layout.Image{Data: data}}}}, nil)
	if plan == nil {
		t.Fatal(problems)
	}
	binding, problems := plan.Bind(layout.Table{})
	if binding == nil {
		t.Fatal(problems)
	}
	item := plan.NewComposer().Compose(binding, nil, nil).List[0]
	if group, ok := item.(*display.Group); ok {
		item = group.Items[0]
	}
	return item.(*display.Image).Picture
}

// pageOf returns a document whose one page the picture fills.
func pageOf(t *testing.T, picture *display.Picture) []byte {
	t.Helper()
	var out bytes.Buffer
	pdf := file.NewWriter(&out)
	number, err := NewWriter(pdf, nil).Add(picture)
	// The picture must not take on the colours or the dashes of the page.
	page := new(file.PageMaker).NewPage(fmt.Appendf(nil, "1 0 1 rg 1 0 1 RG [2] 0 d 1 0 0 -1 0 %d cm %[1]d 0 0 %[1]d 0 0 cm /P Do", side))
	err = errors.Join(err, pdf.AppendPages([]file.Page{page}, fmt.Sprint(0, 0, side, side), fmt.Sprintf("/XObject<</P %d 0 R>>", number)))
	if err = errors.Join(err, pdf.Close(time.Time{})); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func writePDF(t *testing.T, pdf []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "page.pdf")
	if err := os.WriteFile(path, pdf, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func pixelsFrom(t *testing.T, program string, args ...string) image.Image {
	t.Helper()
	pixels, err := png.Decode(strings.NewReader(outside.Run(t, program, args...)))
	if err != nil {
		t.Fatal(err)
	}
	return pixels
}

// renderings returns the picture as our PNG shows it, and as two readers show our PDF.
func renderings(t *testing.T, path string) map[string]image.Image {
	t.Helper()
	picture := pictureIn(t, path)
	document := pageOf(t, picture)
	if !bytes.Equal(document, pageOf(t, pictureIn(t, path))) {
		t.Error("the same file gave other bytes the second time")
	}
	pdf := writePDF(t, document)
	outside.Run(t, "qpdf", "--check", pdf)
	ours, err := raster.Draw(display.List{&display.Image{Transform: display.Scale(side, side), Picture: picture}}, side, side, 72)
	if err != nil {
		t.Fatal(err)
	}
	return map[string]image.Image{
		"raster":  ours,
		"poppler": pixelsFrom(t, "pdftoppm", "-r", "72", "-png", pdf),
		"MuPDF":   pixelsFrom(t, "mutool", "draw", "-q", "-r", "72", "-F", "png", "-o", "-", pdf),
	}
}

func forEachFile(t *testing.T, pattern string, test func(t *testing.T, path string)) {
	paths, _ := filepath.Glob("../../../../testdata/" + pattern)
	if len(paths) == 0 {
		t.Fatalf("no files match %s", pattern)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) { test(t, path) })
	}
}

// apart returns the greatest difference in any channel, out of 255.
func apart(a, b color.Color) int {
	x, y := color.RGBAModel.Convert(a).(color.RGBA), color.RGBAModel.Convert(b).(color.RGBA)
	gap := func(p, q uint8) int { return int(max(p, q) - min(p, q)) }
	return max(gap(x.R, y.R), gap(x.G, y.G), gap(x.B, y.B))
}

func TestBitmapsShowTheirFourQuarters(t *testing.T) {
	forEachFile(t, "bitmaps/*.???", func(t *testing.T, path string) {
		want, tolerance := [4]color.RGBA{{R: 255}, {G: 255}, {B: 255}, {}}, 4
		switch filepath.Base(path)[:4] {
		case "grey":
			want = [4]color.RGBA{{}, {85, 85, 85, 0}, {170, 170, 170, 0}, {255, 255, 255, 0}}
		case "alph":
			want[2], want[3] = color.RGBA{127, 127, 255, 0}, color.RGBA{255, 255, 255, 0}
		case "cmyk", "ycck":
			tolerance = 115 // Readers imitate real inks. An inverted picture is much further off.
		}
		for reader, pixels := range renderings(t, path) {
			for i, colour := range want {
				if got := pixels.At(side/4+i%2*side/2, side/4+i/2*side/2); apart(got, colour) > tolerance {
					t.Errorf("%s: quarter %d is %v, want %v", reader, i, got, colour)
				}
			}
		}
	})
}

// strays counts the pixels of a whose colour is not among those of b within one pixel, since readers smooth edges differently.
func strays(a, b image.Image) (count int) {
	for i := range side * side {
		x, y, nearest := i%side, i/side, 255
		for j := range 9 {
			nearest = min(nearest, apart(a.At(x, y), b.At(x+j%3-1, y+j/3-1)))
		}
		if nearest > 100 {
			count++
		}
	}
	return count
}

func meanGap(a, b image.Image) float64 {
	sum := 0
	for i := range side * side {
		sum += apart(a.At(i%side, i/side), b.At(i%side, i/side))
	}
	return float64(sum) / (side * side)
}

func TestDrawingsAgreeWithLibrsvg(t *testing.T) {
	forEachFile(t, "drawings/*.svg", func(t *testing.T, path string) {
		want := pixelsFrom(t, "rsvg-convert", "-b", "white", "-w", fmt.Sprint(side), "-h", fmt.Sprint(side), path)
		for reader, got := range renderings(t, path) {
			mostStrays, widestGap := 20, 10.0
			if reader == "raster" {
				mostStrays, widestGap = 10, 1
			}
			if count, gap := strays(got, want), meanGap(got, want); count > mostStrays || gap > widestGap {
				t.Errorf("%s: %d pixels stray, and the mean difference is %.2f", reader, count, gap)
			}
		}
	})
}

func TestGreysUseBlackInkAlone(t *testing.T) {
	// Like a scanned barcode, this is black and white in an RGB file, and does not end on a whole byte.
	stripes := image.NewRGBA(image.Rect(0, 0, 10, 2))
	for i := range 20 {
		stripes.Set(i%10, i/10, color.Gray{uint8(i % 3 % 2 * 255)})
	}
	var file bytes.Buffer
	path := filepath.Join(t.TempDir(), "stripes.png")
	if png.Encode(&file, stripes) != nil || os.WriteFile(path, file.Bytes(), 0o600) != nil {
		t.Fatal("cannot write", path)
	}
	if list := outside.Run(t, "pdfimages", "-list", writePDF(t, pageOf(t, pictureIn(t, path)))); !regexp.MustCompile(`gray +1 +1 `).MatchString(list) {
		t.Errorf("want one grey bit a pixel, got\n%s", list)
	}
	for reader, pixels := range renderings(t, path) {
		for i := range 20 {
			if got := pixels.At(i%10*20+10, i/10*100+50); apart(got, stripes.At(i%10, i/10)) > 20 {
				t.Errorf("%s: pixel %d is %v", reader, i, got)
			}
		}
	}

	trace := outside.Run(t, "mutool", "trace", writePDF(t, pageOf(t, pictureIn(t, "../../../../testdata/drawings/warning.svg"))))
	if strings.Count(trace, `colorspace="DeviceGray"`) != 3 || strings.Count(trace, `colorspace="DeviceRGB"`) != 1 {
		t.Errorf("want three grey fills and one red stroke, got\n%s", trace)
	}
}
