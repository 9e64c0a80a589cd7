package layout

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"codeberg.org/go-fonts/liberation/liberationsansregular"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/layout/internal/fonts"
	"github.com/labelmerge/labelmerge/layout/internal/typeset"
	"github.com/labelmerge/labelmerge/subst"
)

// valueOf returns one value of column A, in parts that are in turn plain and emphasised.
func valueOf(emphasis subst.Emphasis, parts ...string) *subst.Expansion {
	var x subst.Expansion
	for i, part := range parts {
		if part != "" {
			x.Spans = append(x.Spans, subst.Span{Start: len(x.Text), End: len(x.Text) + len(part), Field: "A", Emphasis: emphasis * subst.Emphasis(i%2)})
			x.Text = append(x.Text, part...)
		}
	}
	return &x
}

func TestAValuesEmphasisIsDrawnAndItsTextIsNeverMarkup(t *testing.T) {
	plain := typeset.Style{Size: 10}
	for emphasis, style := range map[subst.Emphasis]typeset.Style{
		subst.Bold:                     {Size: 10, Face: fonts.Bold},
		subst.Bold | subst.Italic:      {Size: 10, Face: fonts.Bold | fonts.Italic},
		subst.Underline | subst.Strike: plain.With(typeset.Underline | typeset.Strike),
		subst.Superscript:              plain.With(typeset.Superscript),
		subst.Subscript:                plain.With(typeset.Subscript),
	} {
		for _, markup := range []bool{false, true} {
			text := new(textBuilder).prepare(valueOf(emphasis, "<i>", "egg", " ", "</b>"), &textRules{style: plain, markup: markup, closeUp: true})
			want := []typeset.Run{{End: 3, Style: plain}, {End: 6, Style: style}, {End: 7, Style: plain}, {End: 11, Style: style}}
			if string(text.Bytes) != "<i>egg </b>" || fmt.Sprint(text.Runs) != fmt.Sprint(want) {
				t.Errorf("%b, markup %t: %q in %v, want %v", emphasis, markup, text.Bytes, text.Runs, want)
			}
		}
	}
}

func TestEmphasisThatCannotShowGetsAWarning(t *testing.T) {
	// The family is renamed, so that no installed face completes it.
	path := filepath.Join(t.TempDir(), "regular.ttf")
	renamed := strings.NewReplacer("Liberation", "Liberatiom", "\x00i\x00o\x00n\x00 ", "\x00i\x00o\x00m\x00 ").Replace(string(liberationsansregular.TTF))
	if err := os.WriteFile(path, []byte(renamed), 0o666); err != nil {
		t.Fatal(err)
	}
	for want, text := range map[string]Text{"": {}, "has no bold face": {Font: path}, "do not stand out": {Bold: true}} {
		p := compile(&Design{Stock: Stock{PageWidth: 200, PageHeight: 99, Width: 200, Height: 99}}, nil)
		o := &object{}
		d, c := p.compileText(o, text).(*textDrawer), p.NewComposer()
		c.builder.prepare(valueOf(subst.Bold, "flour, ", "egg", ", ", "milk"), &d.rules)
		d.checkEmphasis(c, o)
		got := c.label.Problems
		if want == "" && len(got) == 0 {
			continue
		}
		if want == "" || len(got) != 1 || got[0].Code != code.NoEmphasis || got[0].Field != "A" || !strings.Contains(got[0].Message, want) {
			t.Errorf("got %v, want %q", got, want)
		}
	}
}
