// Package typeset shapes text, breaks it into lines and fits it into a box.
//
// Lines are measured once, at the text's full size; fitting then only looks for a scale.
package typeset

import (
	"image/color"

	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/segmenter"
	"golang.org/x/text/language"

	"github.com/labelmerge/labelmerge/internal/liststore"
	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/layout/internal/fonts"
)

// A Style is how some characters look.
type Style struct {
	Size    float64
	Face    fonts.Style
	effects Effects
	// color holds red, green, blue and opacity, if the effects say that the style has its own.
	color uint32
}

// A Run gives the style of the text from the end of the run before it up to End.
type Run struct {
	End int
	Style
}

// Text is valid UTF-8 whose only control character is the line feed. It has one run or more.
type Text struct {
	Bytes []byte
	Runs  []Run
	// Tabs holds the offsets of the spaces that were tabs, in order. Only gLabels' rules heed it.
	Tabs []int
}

// Align places text along one side of its box.
type Align uint8

// Natural is the side on which most of the lines start, or the top.
const (
	Natural Align = iota
	Start
	Middle
	End
	// Justify stretches wrapped lines to both sides, and places the others as Natural does.
	Justify
)

// Overflow says what happens to text that does not fit at its smallest size.
type Overflow uint8

// The choices of Overflow. Spill lets the text leave its box.
const (
	Refuse Overflow = iota
	Ellipsis
	Clip
	Spill
)

// A Box is a place for text, with its origin at the top left.
type Box struct {
	Width, Height float64
	Family        *fonts.Family
	// MinSize is the size below which no character shrinks. If it is infinite nothing does.
	MinSize       float64
	LineSpacing   float64
	Align, VAlign Align
	Wrap          bool
	Overflow      Overflow
	Color         color.NRGBA
	Transform     display.Matrix
	Language      language.Tag
	// WrapAnywhere breaks lines between any two letters.
	WrapAnywhere bool
	// GLabels, if not 0, is the version of gLabels whose rules set the text.
	// By them a box of no size is as high as DesignedLines lines.
	GLabels, DesignedLines int
}

// A Rect is an upright rectangle.
type Rect struct{ Left, Top, Right, Bottom float64 }

// A Result says how a text came out. It is valid until the next text is set.
type Result struct {
	// Overflowed is true if the text did not fit, so that the box's Overflow applied.
	Overflowed bool
	// Scale is the share of its size at which the text was set.
	Scale float64
	// Width and Height are the room that the text takes, or would need at its smallest size.
	Width, Height float64
	// BrokenWord is a word that had to be broken where no break is allowed.
	BrokenWord string
	// Missing lists characters that were left out because no font has them.
	Missing []rune
	// Ink holds a rectangle around each line, in the box's coordinates.
	Ink []Rect
	// Err is set if a font could not be read.
	Err error
}

// A Setter sets text for one goroutine, reusing its memory from label to label.
type Setter struct {
	library *fonts.Library
	faces   map[*fonts.Font]*face
	chosen  map[choice]*face
	cache   *WordCache
	// learned is roughly how many bytes the styleCaches take.
	styleCaches map[styleCacheKey]*styleCache
	learned     uintptr
	// recent holds the caches of the last typeface used, which is nearly always the next one too.
	recent struct {
		typeface    typeface
		styleCaches [4]*styleCache
	}
	shaper    *harfbuzz.Buffer
	bidiCache bidiCache
	segmenter segmenter.Segmenter
	// shapeAll turns off every short cut, for the test that compares them with the shaper.
	shapeAll bool

	// These hold the glyphs of the whole label, since its display list points into them.
	glyphs   []display.Glyph
	clusters []display.Cluster
	items    []display.Text
	// borrowing is true while those three are not the setter's own.
	borrowing bool

	// These describe the text that is being set.
	text   Text
	box    *Box
	result Result
	// scale is that at which gLabels' rules are measuring; it is 1 under our own.
	scale  float64
	pieces []piece
	lines  []line
	// width and height are what extent last found.
	width, height float64
	words         []word
	scratch       analysis
}

// NewSetter returns a setter that takes its fonts from library, and keeps the words that it shapes in cache.
func NewSetter(library *fonts.Library, cache *WordCache) *Setter {
	return &Setter{
		library: library, cache: cache,
		faces: map[*fonts.Font]*face{}, chosen: map[choice]*face{}, styleCaches: map[styleCacheKey]*styleCache{},
	}
}

// Borrow has the setter add the text of the next labels to memory, where it stays valid. The result ends that.
func (s *Setter) Borrow(memory *liststore.Text) (giveBack func()) {
	swap := func() {
		s.items, memory.Items = memory.Items, s.items
		s.glyphs, memory.Glyphs = memory.Glyphs, s.glyphs
		s.clusters, memory.Clusters = memory.Clusters, s.clusters
		s.borrowing = !s.borrowing
	}
	swap()
	return swap
}

// Reset starts a label. Items from before it are no longer valid, unless they are in borrowed memory.
func (s *Setter) Reset() {
	if !s.borrowing {
		s.glyphs, s.clusters, s.items = s.glyphs[:0], s.clusters[:0], s.items[:0]
	}
	if s.learned > maxLearned {
		s.clearStyleCaches()
	}
}

// Set fits text into box and appends it to list. Text that is refused adds nothing.
func (s *Setter) Set(list display.List, text *Text, box *Box) (display.List, *Result) {
	if !s.begin(text, box) {
		return list, &s.result
	}
	if box.GLabels != 0 {
		return s.setAsGLabels(list), &s.result
	}
	hopeless := s.truncateHugeText()
	scale, fits := s.fit()
	s.result.Scale = scale
	if !fits || hopeless {
		s.result.Overflowed = true
		width, height := s.extent()
		s.result.Width, s.result.Height = width*scale, height*scale
		switch box.Overflow {
		case Refuse:
			return list, &s.result
		case Ellipsis:
			if !s.shorten(scale) {
				return list, &s.result
			}
		case Clip:
			return s.placeClipped(list, scale), &s.result
		}
	}
	return s.place(list, scale, &box.Transform), &s.result
}

// SetLine sets text as one line, shrunk to the box's width, with its baseline on the box's top edge.
func (s *Setter) SetLine(list display.List, text *Text, box *Box) (display.List, *Result) {
	if !s.begin(text, box) {
		return list, &s.result
	}
	l := s.shapeLine(0, len(text.Bytes), fromLeft)
	scale := lesser(1, box.Width/l.width())
	return s.placeLine(list, &l, display.Point{X: box.Align.share() * (box.Width - l.width()*scale)}, scale, &box.Transform), &s.result
}

// begin starts on a text and loads its fonts. It returns false if one cannot be read.
func (s *Setter) begin(text *Text, box *Box) bool {
	s.text, s.box, s.scale = *text, box, 1
	s.result = Result{Scale: 1, Missing: s.result.Missing[:0], Ink: s.result.Ink[:0]}
	s.pieces, s.lines = s.pieces[:0], s.lines[:0]
	for i := range text.Runs {
		if s.result.Err = s.loadFace(text.Runs[i].Face); s.result.Err != nil {
			return false
		}
	}
	return true
}
