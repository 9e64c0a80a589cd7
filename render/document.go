package render

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/render/internal/content"
	"github.com/labelmerge/labelmerge/render/internal/join"
	"github.com/labelmerge/labelmerge/render/internal/pdffont"
	"github.com/labelmerge/labelmerge/render/internal/xobject"
)

// A Document is one file being written. Each font and picture goes into it once.
type Document struct {
	out      io.Writer
	options  Options
	wrotePNG bool

	file     *join.File
	fonts    pdffont.Set
	pictures map[string]int
}

// NewDocument starts a file. Its options must be those of the renderers.
func NewDocument(out io.Writer, options Options) *Document {
	d := &Document{out: out, options: options, pictures: map[string]int{}}
	if options.DPI == 0 {
		d.file = join.NewFile(out)
	}
	return d
}

// Append writes a batch's pages after those already written.
func (d *Document) Append(batch *Batch) error {
	if d.file == nil {
		if d.wrotePNG {
			return nil
		}
		d.wrotePNG = true
		_, err := d.out.Write(batch.png)
		return err
	}
	resources, err := d.resources(batch.resources)
	if err != nil {
		return err
	}
	return d.file.Append(batch.pdf, resources)
}

// Close completes the file. Fonts come last, when all the glyphs that they need are known.
func (d *Document) Close() error {
	if d.file == nil {
		return nil
	}
	if err := d.fonts.Write(d.file); err != nil {
		return err
	}
	return d.file.Close(d.options.Created)
}

// resources returns the dictionary in which a batch's pages look up their fonts and pictures.
func (d *Document) resources(used content.Resources) (string, error) {
	var fonts, pictures, opacities strings.Builder
	for _, use := range used.Fonts {
		fmt.Fprintf(&fonts, "/%s %d 0 R", use.Name, d.fonts.Add(use, d.file))
	}
	for _, p := range used.Pictures {
		number, err := d.picture(p)
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&pictures, "/%s %d 0 R", p.Key, number)
	}
	for _, alpha := range slices.Sorted(slices.Values(used.Alphas)) {
		fmt.Fprintf(&opacities, "/A%d<</ca %.3f/CA %.3[2]f>>", alpha, float64(alpha)/255)
	}
	return fmt.Sprintf("/Font<<%s>>/XObject<<%s>>/ExtGState<<%s>>", &fonts, &pictures, &opacities), nil
}

func (d *Document) picture(p *display.Picture) (int, error) {
	if number, written := d.pictures[p.Key]; written {
		return number, nil
	}
	objects, err := xobject.Encode(p, d.file.Reserve)
	if err != nil {
		return 0, err
	}
	for _, object := range objects {
		d.file.Put(object.Number, object.Dictionary, object.Stream)
	}
	d.pictures[p.Key] = objects[0].Number
	return objects[0].Number, nil
}
