package barcode

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

const (
	leastCaptionSize = 5
	// captionLeading and captionAscent are a line's height and its baseline, in ems.
	captionLeading = 1.2
	captionAscent  = 0.96
)

// captionSize suits the type to the box's height.
func (e *Encoder) captionSize() float64 {
	return min(max(e.spec.Height/6, leastCaptionSize), max(10, e.spec.Height/12))
}

// captionHeight is the room that one line of caption takes, if there is one.
func (e *Encoder) captionHeight() float64 {
	if !e.caption {
		return 0
	}
	return e.captionSize() * captionLeading
}

// captionBeneath adds the usual single line, with its top at y.
func (e *Encoder) captionBeneath(y, height float64) {
	if e.caption {
		e.addLine(e.text, y, height/captionLeading)
	}
}

func (e *Encoder) addLine(text []byte, top, size float64) {
	e.addCaption(text, Caption{CenterX: e.spec.Width / 2, Baseline: top + size*captionAscent, Size: size, MaxWidth: e.spec.Width})
}

// addCaption adds a caption with this text, in which control characters show as spaces.
func (e *Encoder) addCaption(text []byte, caption Caption) {
	if e.texts.Cap()-e.texts.Len() < len(text) {
		e.texts.Reset()
		e.texts.Grow(max(2048, len(text)))
	}
	start := e.texts.Len()
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if unicode.IsControl(r) {
			r = ' '
		}
		e.texts.WriteRune(r)
		text = text[size:]
	}
	caption.Text = e.texts.String()[start:]
	e.symbol.Captions = append(e.symbol.Captions, caption)
}

// wrapCaption returns the size and lines of a 2D symbol's caption, which can be far longer than the symbol is wide.
func (e *Encoder) wrapCaption() (size float64, lines [][]byte) {
	if !e.caption {
		return 0, nil
	}
	size = max(leastCaptionSize, min(e.captionSize(), e.spec.Height/9, e.spec.Width/ems(e.text)))
	for rest := e.text; len(rest) > 0; {
		n := lineLength(rest, e.spec.Width/size)
		if line := bytes.TrimSpace(rest[:n]); len(line) > 0 {
			lines = append(lines, line)
		}
		rest = rest[n:]
	}
	return size, lines
}

// lineLength returns how many bytes of text go on a line so many ems wide.
// It breaks after a space or slash, or before a GS1 identifier, where it can.
func lineLength(text []byte, room float64) int {
	best := 0
	for i, r := range string(text) {
		if r == '\n' {
			return i + 1
		}
		if i > 0 && (r == '(' || text[i-1] == ' ' || text[i-1] == '/') {
			best = i
		}
		if room -= runeEms(r); room < -slack && i > 0 {
			if best > 0 {
				return best
			}
			return i
		}
	}
	return len(text)
}

// ems estimates a text's width. The estimate only chooses sizes and breaks: Caption.MaxWidth is what binds.
func ems(text []byte) float64 {
	width := 0.0
	for _, r := range string(text) {
		width += runeEms(r)
	}
	return width
}

func runeEms(r rune) float64 {
	switch {
	case unicode.Is(unicode.Mn, r):
		return 0
	case r >= 0x2E80:
		return 1
	case unicode.IsUpper(r):
		return 0.7
	case unicode.IsLetter(r) || unicode.IsDigit(r):
		return 0.556
	}
	return 0.35
}
