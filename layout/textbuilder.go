package layout

import (
	"bytes"
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/layout/internal/typeset"
	"github.com/labelmerge/labelmerge/subst"
)

type textRules struct {
	style           typeset.Style
	markup, closeUp bool
	// otherSyntax is true if the text is not in the default field language, so that advice must not use that.
	otherSyntax bool
	// keepTabs and dropLoneFields are rules of gLabels.
	keepTabs, dropLoneFields bool
}

// A textBuilder makes an expansion ready to set: it applies markup, closes up empty lines and cleans away control characters.
type textBuilder struct {
	rules    textRules
	text     []byte
	runs     []typeset.Run
	tabs     []int
	open     openTags
	line     textLine
	faults   []textFault
	finished typeset.Text
	// worstFault is the severity of the worst fault in a character so far, or empty.
	worstFault Severity
	// emphasis is that of the value being written, and uses lists the emphasis so far that needs checking.
	emphasis subst.Emphasis
	uses     []emphasisUse
}

// textLine is what is known of the line being written.
type textLine struct {
	start int
	// emptyField names a field on the line that is empty, and filled is true if another is not.
	emptyField       string
	hasEmpty, filled bool
	// afterEmpty is true until something follows an empty field.
	afterEmpty bool
	fields     int
	dropped    bool
}

type textFault struct {
	severity             Severity
	code, field, message string
}

// prepare returns text that is valid until the next call, and leaves what the user must be told in b.faults.
func (b *textBuilder) prepare(expansion *subst.Expansion, rules *textRules) *typeset.Text {
	b.faults, b.worstFault, b.uses = b.faults[:0], "", b.uses[:0]
	if !rules.markup && isPlainText(expansion) {
		b.runs = append(b.runs[:0], typeset.Run{End: len(expansion.Text), Style: rules.style})
		return b.finish(expansion.Text, nil)
	}
	b.rules, b.text, b.runs, b.open, b.line = *rules, b.text[:0], b.runs[:0], b.open[:0], textLine{}
	b.tabs = b.tabs[:0]
	done := 0
	for i := range expansion.Spans {
		span := &expansion.Spans[i]
		isPart := i > 0 && continues(&expansion.Spans[i-1], span) || i+1 < len(expansion.Spans) && continues(span, &expansion.Spans[i+1])
		b.writeTemplate(expansion.Text[done:span.Start])
		b.writeValue(expansion.Text[span.Start:span.End], span, isPart)
		done = span.End
	}
	b.writeTemplate(expansion.Text[done:])
	b.dropIfEmpty()
	b.dropLastBreak()
	if rules.closeUp {
		b.truncate(len(bytes.TrimRight(b.text, "\n")))
	}
	b.endRun()
	return b.finish(b.text, b.tabs)
}

func (b *textBuilder) finish(text []byte, tabs []int) *typeset.Text {
	b.finished.Bytes, b.finished.Runs, b.finished.Tabs = text, b.runs, tabs
	return &b.finished
}

// oneLine returns a barcode's caption, whose control characters are shown as spaces.
func (b *textBuilder) oneLine(text string, size float64) *typeset.Text {
	b.text = b.text[:0]
	for _, r := range text {
		if unicode.IsControl(r) {
			r = ' '
		}
		b.text = utf8.AppendRune(b.text, r)
	}
	b.runs = append(b.runs[:0], typeset.Run{End: len(b.text), Style: typeset.Style{Size: size}})
	return b.finish(b.text, nil)
}

const softHyphen = '\u00ad'

func isLineBreak(r rune) bool {
	return '\n' <= r && r <= '\r' || r == '\u0085' || r == '\u2028' || r == '\u2029'
}

// writeValue writes a field's value. isPart is true if emphasis has divided the value, so
// that the space between two bold words is not taken for an empty field.
func (b *textBuilder) writeValue(value []byte, span *subst.Span, isPart bool) {
	b.line.fields++
	isOnlySpaces := !isPart && len(value) > 0 && len(bytes.Trim(value, " \t\u00a0")) == 0
	if span.Empty || isOnlySpaces {
		b.line.hasEmpty, b.line.emptyField, b.line.afterEmpty = true, span.Field, true
	} else if len(value) == 0 {
		// The field has a value that prints nothing, as a plural ending does for 1, so its line stays.
		b.line.filled = true
	}
	if span.Emphasis != 0 {
		b.writeEmphasised(value, span, isPart)
	} else {
		b.write(value, span)
	}
}

// writeTemplate writes the template's own text and applies its tags. Values never pass through it, so data cannot become markup.
func (b *textBuilder) writeTemplate(text []byte) {
	for b.rules.markup {
		i := bytes.IndexByte(text, '<')
		if i < 0 {
			break
		}
		b.write(text[:i], nil)
		if t, valid := scanTag(text[i:]); valid {
			b.endRun()
			b.open, text = b.open.with(t), text[i+t.length:]
			continue
		}
		b.write(text[i:i+1], nil)
		text = bytes.TrimPrefix(text[i+1:], []byte("<"))
	}
	b.write(text, nil)
}

func (b *textBuilder) write(text []byte, value *subst.Span) {
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		text = text[size:]
		switch {
		case isLineBreak(r):
			if r == '\r' {
				text = bytes.TrimPrefix(text, []byte("\n"))
			}
			if !b.dropIfEmpty() {
				b.text = append(b.text, '\n')
			}
			b.line = textLine{start: len(b.text)}
		case r == ' ' || r == '\t':
			if written := b.writeSpace(value == nil); written && r == '\t' && b.rules.keepTabs {
				b.tabs = append(b.tabs, len(b.text)-1)
			}
		case r == softHyphen:
		case r == ',' && value == nil && b.followsOnlyEmptyFields():
			// An empty town leaves no comma before its state.
		case r == utf8.RuneError && size == 1:
			b.fault(SeverityError, value, "the text is not valid UTF-8; save the data as UTF-8, or give --encoding")
		case unicode.IsControl(r):
			if rest, isCode := bytes.CutPrefix(text, []byte("[")); isCode && r == '\x1b' { // The whole of a terminal's colour code is left out.
				text = bytes.TrimPrefix(bytes.TrimLeft(rest, "0123456789;"), []byte("m"))
			}
			b.fault(SeverityWarning, value, fmt.Sprintf("the control character %U cannot be printed and is left out; remove it from the data", r))
		default:
			if r == utf8.RuneError {
				b.fault(SeverityWarning, value, "the text holds \ufffd, the mark of a letter that was lost before labelmerge read it; type that letter again")
			}
			b.text = utf8.AppendRune(b.text, r)
			b.line.afterEmpty = false
			b.line.filled = b.line.filled || value != nil && r != '\u00a0'
		}
	}
}

func (b *textBuilder) followsOnlyEmptyFields() bool {
	return b.rules.closeUp && b.line.afterEmpty && len(b.text) == b.line.start
}

// writeSpace writes a space, unless it follows an empty field and would be a second
// or leading one, as after a missing title or middle name.
func (b *textBuilder) writeSpace(ofTemplate bool) (written bool) {
	separatesNothing := len(b.text) == b.line.start || b.text[len(b.text)-1] == ' '
	goesWithField := b.rules.closeUp && ofTemplate && b.line.afterEmpty && separatesNothing
	if !goesWithField {
		b.text = append(b.text, ' ')
	}
	b.line.afterEmpty = false
	return !goesWithField
}

func (b *textBuilder) truncate(length int) {
	b.text = b.text[:length]
	b.tabs = slices.DeleteFunc(b.tabs, func(offset int) bool { return offset >= length })
	for last := len(b.runs) - 1; last >= 0 && b.runs[last].End > length; last-- {
		if b.runs[last].End = length; length == 0 || last > 0 && b.runs[last-1].End >= length {
			b.runs = b.runs[:last]
		}
	}
}

// endRun gives the style in force to the text written since the last run, if there is any.
func (b *textBuilder) endRun() {
	start := 0
	if len(b.runs) > 0 {
		start = b.runs[len(b.runs)-1].End
	}
	if len(b.text) > start {
		b.runs = append(b.runs, typeset.Run{End: len(b.text), Style: emphasised(b.open.style(b.rules.style), b.emphasis)})
	}
}

// fault keeps the first warning and the first error about a text's characters.
func (b *textBuilder) fault(severity Severity, value *subst.Span, message string) {
	fault := textFault{severity: severity, code: code.BadCharacter, message: message}
	if value != nil {
		fault.field = value.Field
	}
	isFirstError := severity == SeverityError && b.worstFault != SeverityError
	if b.worstFault == "" || isFirstError {
		b.faults, b.worstFault = append(b.faults, fault), severity
	}
}
