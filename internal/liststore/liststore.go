// Package liststore keeps copies of display lists, whose makers reuse their memory for the next label.
package liststore

import "github.com/labelmerge/labelmerge/layout/display"

// firstSize is the least number of elements in a block.
const firstSize = 64

// A Store holds its copies in a few large blocks, so that after a Reset it allocates nothing. The zero Store is empty.
type Store struct {
	items    []display.Item
	text     Text
	bars     []display.Bars
	rects    []display.Rect
	shapes   []display.Shape
	segments []display.Segment
	images   []display.Image
	groups   []display.Group
	// lent is true while the maker of the lists has the memory for text.
	lent bool
}

// Text is memory for text items, and for what they point to.
type Text struct {
	Items    []display.Text
	Glyphs   []display.Glyph
	Clusters []display.Cluster
}

// Reset lets the Store reuse its memory. No earlier copy may be used afterwards.
func (s *Store) Reset() {
	*s = Store{
		s.items[:0], Text{s.text.Items[:0], s.text.Glyphs[:0], s.text.Clusters[:0]},
		s.bars[:0], s.rects[:0], s.shapes[:0], s.segments[:0], s.images[:0], s.groups[:0], false,
	}
}

// Lend gives the Store's memory for text to the maker of the next lists, which is to add all their text to it.
// Until the next Reset, Keep then has no text to copy, which is most of what a label has.
func (s *Store) Lend() *Text {
	if s.lent = true; s.text.Items == nil {
		// Growing to this size a step at a time would leave several times as much garbage.
		const glyphsInLine = 18
		s.text.Items, s.text.Glyphs = make([]display.Text, 0, firstSize), make([]display.Glyph, 0, glyphsInLine*firstSize)
	}
	return &s.text
}

// Keep returns a copy that shares only fonts and pictures with the list, and after Lend its text too.
func (s *Store) Keep(list display.List) display.List {
	kept := keep(&s.items, list)
	for i, item := range kept {
		switch item := item.(type) {
		case *display.Text:
			if !s.lent {
				text := keepOne(&s.text.Items, item)
				text.Glyphs, text.Clusters, kept[i] = keep(&s.text.Glyphs, item.Glyphs), keep(&s.text.Clusters, item.Clusters), text
			}
		case *display.Bars:
			bars := keepOne(&s.bars, item)
			bars.Rects, kept[i] = keep(&s.rects, item.Rects), bars
		case *display.Shape:
			shape := keepOne(&s.shapes, item)
			shape.Path, kept[i] = keep(&s.segments, item.Path), shape
		case *display.Image:
			kept[i] = keepOne(&s.images, item)
		case *display.Group:
			group := keepOne(&s.groups, item)
			group.Clip, group.Items, kept[i] = keep(&s.segments, item.Clip), s.Keep(item.Items), group
		}
	}
	return kept
}

// keep copies values to the end of a block.
func keep[T any](block *[]T, values []T) []T {
	if values == nil { // A group with no clip differs from one whose clip is empty.
		return nil
	}
	kept := take(block, len(values))
	copy(kept, values)
	return kept
}

func keepOne[T any](block *[]T, value *T) *T {
	kept := &take(block, 1)[0]
	*kept = *value
	return kept
}

// take returns room at the end of a block. A full block is left to the copies that point into it, and a larger one takes its place.
func take[T any](block *[]T, count int) []T {
	if *block == nil || cap(*block)-len(*block) < count {
		*block = make([]T, 0, max(2*cap(*block)+count, firstSize))
	}
	start := len(*block)
	*block = (*block)[:start+count]
	return (*block)[start : start+count : start+count]
}
