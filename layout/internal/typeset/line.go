package typeset

// A piece is glyphs of one font, style and direction.
type piece struct {
	face  *face
	style Style
	level int8
	// The piece's part of the setter's glyphs and clusters.
	firstGlyph, endGlyph     int
	firstCluster, endCluster int
	// width is a fraction of the style's size.
	width float32
	ink   ink
}

// A line is shaped text, measured in points at full size from the start of its baseline.
type line struct {
	start, end           int // in the text
	firstPiece, endPiece int // in the order they are seen
	rightToLeft          bool
	// left and right take in both the pen's travel and any ink beyond it.
	advance, left, right float64
	// ascent, descent and gap are the font's; above and below are the ink's.
	ascent, descent, gap float64
	above, below         float64
	baseline             float64
}

func (l *line) width() float64 { return l.right - l.left }

// shapeLine shapes the text from start to end as one line.
func (s *Setter) shapeLine(start, end int, direction direction) line {
	l := line{start: start, end: end}
	s.fillLine(&l, direction)
	return l
}

// fillLine shapes and measures a line of which only the start and end are set. It
// works in place, since copying a line is measurably slow.
func (s *Setter) fillLine(l *line, direction direction) {
	start, end := l.start, l.end
	l.firstPiece = len(s.pieces)
	if direction == fromRight || s.shapeAll || !s.setFromAlphabets(start, end) {
		l.rightToLeft = s.shapeComplex(start, end, direction)
	}
	l.endPiece = len(s.pieces)
	if l.firstPiece == l.endPiece {
		run := s.runAt(start)
		l.makeRoomFor(s.primary(run.Face), run.Size)
	}
	for i := l.firstPiece; i < l.endPiece; i++ {
		p := &s.pieces[i]
		l.makeRoomFor(s.primary(p.style.Face), p.style.Size)
		if p.style.effects != 0 {
			s.measureEffects(l, p)
		}
		width, unit := float64(p.width)*p.style.Size, float64(p.face.unit)*p.style.Size
		l.left = lesser(l.left, l.advance+float64(p.ink.left)*unit)
		l.right = greater(l.right, l.advance+greater(float64(p.ink.right)*unit, width))
		l.above = greater(l.above, float64(p.ink.above)*unit)
		l.below = greater(l.below, float64(p.ink.below)*unit)
		l.advance += width
	}
	if s.box.GLabels != 0 {
		s.measureAsGLabels(l)
	}
}

// makeRoomFor spaces lines by the box's own font, not by a fallback, so that a list of mixed scripts stays even.
func (l *line) makeRoomFor(f *face, size float64) {
	l.ascent = greater(l.ascent, float64(f.Ascent)*size)
	l.descent = greater(l.descent, float64(f.Descent)*size)
	l.gap = greater(l.gap, float64(f.LineGap)*size)
}

func (s *Setter) runAt(offset int) *Run {
	runs := s.text.Runs
	low, high := 0, len(runs)-1
	for low < high {
		if middle := (low + high) / 2; runs[middle].End <= offset {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return &runs[low]
}

// extent gives the lines their baselines and returns the room they take at full size.
func (s *Setter) extent() (width, height float64) {
	var y, top float64
	for i := range s.lines {
		l := &s.lines[i]
		if i > 0 {
			y += s.leading(&s.lines[i-1], l)
		}
		l.baseline = y
		top = lesser(top, y-greater(l.ascent, l.above))
		height = greater(height, y+greater(l.descent, l.below))
		width = greater(width, l.width())
	}
	for i := range s.lines {
		s.lines[i].baseline -= top
	}
	s.width, s.height = width, height-top
	return s.width, s.height
}

// leading is the distance between two baselines. Tall scripts get more, unless lines were asked to be tight.
func (s *Setter) leading(upper, lower *line) float64 {
	spacing := s.box.LineSpacing
	return greater((upper.descent+upper.gap+lower.ascent)*spacing, (upper.below+lower.above)*lesser(spacing, 1))
}

// lesser and greater skip the care that min and max take over NaN, which costs much in the inner loops.
func lesser(a, b float64) float64 {
	if b < a {
		return b
	}
	return a
}

func greater(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}
