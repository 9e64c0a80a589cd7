package subst

import (
	"slices"
	"strings"
	"unicode"
)

// An Emphasis is a set of ways in which some of a value's text stands out.
type Emphasis uint8

// The kinds of emphasis.
const (
	Bold Emphasis = 1 << iota
	Italic
	Underline
	Strike
	Superscript
	Subscript
)

// A Run gives an emphasis to the bytes of a text from the end of the run before it, or from the start, up to End.
type Run struct {
	End      int
	Emphasis Emphasis
}

// Rich returns a text with the emphasis that its cell has. Only a field with the modifier "rich" prints that.
func Rich(text string, runs []Run) Value { return Value{text: text, extra: &extra{runs: runs}} }

// Runs returns the emphasis of a value made by [Rich], or nil. The caller must not change it.
func (v Value) Runs() []Run {
	if v.extra == nil {
		return nil
	}
	return v.extra.runs
}

// pieces yields the parts of v's text, each with its emphasis.
func (v Value) pieces(yield func(string, Emphasis) bool) {
	start := 0
	for _, run := range v.Runs() {
		if end := min(run.End, len(v.text)); end > start {
			if !yield(v.text[start:end], run.Emphasis) {
				return
			}
			start = end
		}
	}
	if start < len(v.text) {
		yield(v.text[start:], 0)
	}
}

// A richText collects a text and its emphasis.
type richText struct {
	text []byte
	runs []Run
}

func (r *richText) write(text string, emphasis Emphasis) {
	r.text = append(r.text, text...)
	if last := len(r.runs) - 1; last >= 0 && r.runs[last].Emphasis == emphasis {
		r.runs[last].End = len(r.text)
	} else if text != "" {
		r.runs = append(r.runs, Run{len(r.text), emphasis})
	}
}

func (r *richText) value() Value {
	if len(r.runs) == 0 || len(r.runs) == 1 && r.runs[0].Emphasis == 0 {
		return String(string(r.text))
	}
	return Rich(string(r.text), r.runs)
}

// slice returns some bytes of v's text, with their emphasis.
func (v Value) slice(from, to int) Value {
	if v.Runs() == nil {
		return String(v.text[from:to])
	}
	var out richText
	start := 0
	for piece, emphasis := range v.pieces {
		if low, high := max(from, start), min(to, start+len(piece)); low < high {
			out.write(v.text[low:high], emphasis)
		}
		start += len(piece)
	}
	return out.value()
}

// trimmed returns v's text without the spaces around it.
func (v Value) trimmed() Value {
	from := len(v.text) - len(strings.TrimLeftFunc(v.text, unicode.IsSpace))
	return v.slice(from, from+len(strings.TrimSpace(v.text)))
}

// hasEmphasis reports whether v, or an item of it, has any.
func (v Value) hasEmphasis() bool {
	return v.extra != nil && (v.extra.runs != nil || v.Kind() == KindList && slices.ContainsFunc(v.extra.items, Value.hasEmphasis))
}
