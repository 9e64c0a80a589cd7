// Baseline prints the benchmark's labels directly with gofpdf and boombuler/barcode.
// It neither measures, fits nor checks anything, so it shows what those libraries cost when plainly used.
//
//	baseline address|shipping RECORDS.csv OUT.pdf
package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"log"
	"os"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"github.com/boombuler/barcode/code128"
	"github.com/boombuler/barcode/qr"
	"github.com/jung-kurt/gofpdf"
)

// The columns that the records program writes.
const (
	name = iota
	street
	unit
	town
	region
	postcode
	parcel
)

// A design is a sheet, in points, and the way to draw one of its labels.
type design struct {
	across, down  int
	origin, pitch gofpdf.PointType
	fontSize      float64
	draw          func(label, []string) error
}

// A label is a place on the current page.
type label struct {
	pdf  *gofpdf.Fpdf
	x, y float64
}

func main() {
	log.SetFlags(0)
	type point = gofpdf.PointType
	designs := map[string]design{
		"address":  {across: 3, down: 10, origin: point{X: 13.5, Y: 36}, pitch: point{X: 198, Y: 72}, fontSize: 10, draw: label.address},
		"shipping": {across: 2, down: 5, origin: point{X: 11.25, Y: 36}, pitch: point{X: 301.5, Y: 144}, fontSize: 11, draw: label.shipping},
	}
	if len(os.Args) != 4 || designs[os.Args[1]].draw == nil {
		log.Fatal("usage: baseline address|shipping RECORDS.csv OUT.pdf")
	}
	if err := designs[os.Args[1]].print(os.Args[2], os.Args[3]); err != nil {
		log.Fatal(err)
	}
}

func (d design) print(input, output string) error {
	file, err := os.Open(input)
	if err != nil {
		return err
	}
	defer file.Close()
	table := csv.NewReader(file)
	if _, err := table.Read(); err != nil {
		return fmt.Errorf("header of %s: %w", input, err)
	}

	pdf := gofpdf.New(gofpdf.OrientationPortrait, gofpdf.UnitPoint, gofpdf.PageSizeLetter, "")
	pdf.AddUTF8FontFromBytes("Liberation Sans", "", liberationsansregular.TTF)
	pdf.SetFont("Liberation Sans", "", d.fontSize)
	for count := 0; ; count++ {
		record, err := table.Read()
		if errors.Is(err, io.EOF) {
			return pdf.OutputFileAndClose(output)
		}
		if err != nil {
			return err
		}
		column, row := count%d.across, count/d.across%d.down
		if column == 0 && row == 0 {
			pdf.AddPage()
		}
		place := label{pdf, d.origin.X + d.pitch.X*float64(column), d.origin.Y + d.pitch.Y*float64(row)}
		if err := d.draw(place, record); err != nil {
			return err
		}
	}
}

func (l label) address(record []string) error {
	l.writeAddress(record, 9, 22)
	return nil
}

func (l label) shipping(record []string) error {
	square, err := qr.Encode(record[parcel], qr.M, qr.Auto)
	if err != nil {
		return err
	}
	bars, err := code128.Encode(record[parcel])
	if err != nil {
		return err
	}
	l.writeAddress(record, 12, 19)
	l.fillModules(square, image.Rect(207, 9, 279, 81))
	l.fillModules(bars, image.Rect(18, 81, 186, 123))
	l.pdf.Text(l.x+64, l.y+134, record[parcel])
	return nil
}

func (l label) writeAddress(record []string, left, baseline float64) {
	size, _ := l.pdf.GetFontSize()
	write := func(line string) {
		l.pdf.Text(l.x+left, l.y+baseline, line)
		baseline += 1.15 * size
	}
	write(record[name])
	write(record[street])
	if record[unit] != "" {
		write(record[unit])
	}
	write(record[town] + ", " + record[region] + " " + record[postcode])
}

// fillModules stretches a symbol over a box. Neighbours in a row share a rectangle, as any careful programmer would have it.
func (l label) fillModules(symbol image.Image, box image.Rectangle) {
	columns, rows := symbol.Bounds().Dx(), symbol.Bounds().Dy()
	left, top := l.x+float64(box.Min.X), l.y+float64(box.Min.Y)
	width, height := float64(box.Dx())/float64(columns), float64(box.Dy())/float64(rows)
	for y := range rows {
		run := 0
		for x := range columns + 1 {
			if x < columns && symbol.At(x, y) == color.Black {
				run++
			} else if run > 0 {
				l.pdf.Rect(left+width*float64(x-run), top+height*float64(y), width*float64(run), height, "F")
				run = 0
			}
		}
	}
}
