package typeset

import (
	"github.com/labelmerge/labelmerge/internal/inplace"
	"github.com/labelmerge/labelmerge/layout/display"
)

// place aligns the lines in the box, as extent last measured them, and appends their glyphs to list.
func (s *Setter) place(list display.List, scale float64, transform *display.Matrix) display.List {
	box := s.box
	if !s.result.Overflowed {
		s.result.Width, s.result.Height = s.width*scale, s.height*scale
	}
	top := box.VAlign.share() * (box.Height - s.height*scale)
	share := box.Align.share()
	if box.Align == Justify {
		s.justify(scale)
	}
	if (box.Align == Natural || box.Align == Justify) && s.mostlyRightToLeft() {
		share = 1
	}
	for i := range s.lines {
		l := &s.lines[i]
		list = s.placeLine(list, l, display.Point{X: share * (box.Width - l.width()*scale), Y: top + l.baseline*scale}, scale, transform)
	}
	return list
}

// mostlyRightToLeft judges all the lines together, so that an address in two scripts keeps one straight side.
func (s *Setter) mostlyRightToLeft() bool {
	balance := 0
	for i := range s.lines {
		if l := &s.lines[i]; l.rightToLeft {
			balance++
		} else if l.start < l.end {
			balance--
		}
	}
	return balance > 0
}

// placeLine puts the left end of a line's baseline at start.
func (s *Setter) placeLine(list display.List, l *line, start display.Point, scale float64, transform *display.Matrix) display.List {
	box, left, y := s.box, start.X, start.Y
	if l.firstPiece < l.endPiece {
		s.result.Ink = append(s.result.Ink, Rect{left, y - l.above*scale, left + l.width()*scale, y + l.below*scale})
	}
	x := left - l.left*scale
	for j := l.firstPiece; j < l.endPiece; j++ {
		p := &s.pieces[j]
		width := float64(p.width) * p.style.Size * scale
		text := inplace.Add(&s.items)
		text.Transform = *transform
		text.Transform.E, text.Transform.F = transform.A*x+transform.C*y+transform.E, transform.B*x+transform.D*y+transform.F
		text.Font, text.Size, text.Color = p.face.Font, p.style.Size*scale, box.Color
		text.Glyphs, text.Clusters = s.glyphs[p.firstGlyph:p.endGlyph], s.clusters[p.firstCluster:p.endCluster]
		list = append(list, text)
		if p.style.effects != 0 {
			list = s.applyEffects(list, text, p.style, width)
		}
		x += width
	}
	return list
}

func (a Align) share() float64 { return [...]float64{Middle: 0.5, End: 1, Justify: 0}[a] }

// placeClipped shows the start of the text and cuts off what leaves the box.
func (s *Setter) placeClipped(list display.List, scale float64) display.List {
	box := *s.box
	s.box = &box
	if visible := s.linesWithin(scale); visible < len(s.lines) {
		s.lines, box.VAlign = s.lines[:visible+1], Start
	}
	group := &display.Group{Transform: box.Transform, Clip: display.Path{}.Box(0, 0, box.Width, box.Height, 0, 0)}
	s.extent()
	group.Items = s.place(nil, scale, new(display.Translate(0, 0)))
	s.clipInk(&box)
	return append(list, group)
}

func (s *Setter) clipInk(box *Box) {
	for i, r := range s.result.Ink {
		s.result.Ink[i] = Rect{max(r.Left, 0), min(max(r.Top, 0), box.Height), min(r.Right, box.Width), min(r.Bottom, box.Height)}
	}
}
