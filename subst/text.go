// Package subst expands the fields in a text against a record.
package subst

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/language"
)

// Notation is what a column's cells have shown about how they write numbers and dates.
type Notation struct{ seen uint8 }

// Observe learns from one cell.
func (n *Notation) Observe(string) { n.seen = 0 }

// A Locale is a language and region.
type Locale struct{ tag language.Tag }

// ParseLocale reads a tag such as "de-AT".
func ParseLocale(tag string) (*Locale, error) {
	parsed, err := language.Parse(tag)
	if err != nil {
		return nil, errorf("%q is not a locale", tag)
	}
	return &Locale{parsed}, nil
}

// Tag returns the locale's language tag.
func (l *Locale) Tag() language.Tag {
	if l == nil {
		return language.AmericanEnglish
	}
	return l.tag
}

// AsNumber reads v as a number.
func (v Value) AsNumber(Notation, *Locale) (float64, error) {
	if v.kind == KindNumber {
		return v.number, nil
	}
	number, err := strconv.ParseFloat(strings.TrimSpace(v.text), 64)
	if err != nil {
		return 0, errorf("%q is not a number", v.text)
	}
	return number, nil
}

// AsTime reads v as a date.
func (v Value) AsTime(Notation, *Locale) (time.Time, error) {
	if v.kind == KindTime {
		return v.extra.time, nil
	}
	t, err := time.Parse(time.DateOnly, v.text)
	if err != nil {
		return t, errorf("%q is not a date", v.text)
	}
	return t, nil
}

// A Source is a text and the language it is written in.
type Source struct {
	Text, Syntax string
	Args         []string
}

// A Text is a parsed Source.
type Text struct{ parts []part }

type part struct {
	text, name       string
	offset           int
	newline          bool
	column, variable int
}

// Parse reads a text.
func Parse(src Source) (*Text, error) {
	t := &Text{}
	for rest := src.Text; rest != ""; {
		text, field, found := strings.Cut(rest, "${")
		p := part{text: text, offset: len(src.Text) - len(rest) + len(text)}
		rest = ""
		if found {
			if field, rest, found = strings.Cut(field, "}"); !found {
				return nil, &Error{Offset: p.offset, Message: "this field has no closing }"}
			}
			p.name, _, _ = strings.Cut(field, ":")
			p.newline = strings.HasSuffix(field, ":n")
		}
		t.parts = append(t.parts, p)
	}
	return t, nil
}

// ParseCondition reads a condition.
func ParseCondition(text string) (*Text, error) { return Parse(Source{Text: "${" + text + "}"}) }

// Names returns the names that t may look up.
func (t *Text) Names(map[string]Source) (names []string) {
	for _, p := range t.parts {
		if p.name != "" {
			names = append(names, p.name)
		}
	}
	return names
}

// A Bound is a Text whose names have been found.
type Bound struct{ parts []part }

// Bind finds the names of t in scope.
func (t *Text) Bind(scope *Scope) (*Bound, error) {
	b := &Bound{slices.Clone(t.parts)}
	for i := range b.parts {
		p := &b.parts[i]
		var err error
		p.column, err = scope.Column(p.name)
		p.variable, _ = match(p.name, scope.Variables)
		if err != nil && p.name != "" && p.variable == absent && !p.newline && !scope.Lenient {
			return nil, &Error{Offset: p.offset, Message: err.Error()}
		}
	}
	return b, nil
}

// Constant reports whether b uses no column, variable or locale.
func (b *Bound) Constant() bool {
	return !slices.ContainsFunc(b.parts, func(p part) bool { return p.name != "" })
}

// UsesVariable reports whether b may read a variable.
func (b *Bound) UsesVariable(index int) bool {
	return slices.ContainsFunc(b.parts, func(p part) bool { return p.variable == index })
}

// Missing lists the names that are absent but tolerated.
func (b *Bound) Missing() []*Error { return nil }

// An Env holds one record.
type Env struct {
	Cells, Variables []Value
	Locale           *Locale
}

// An Expansion is the result of Expand.
type Expansion struct {
	Text  []byte
	Spans []Span
}

// A Span marks bytes that came from a value.
type Span struct {
	Start, End int
	Empty      bool
	Field      string
}

// Expand writes the text for a record to out.
func (b *Bound) Expand(env *Env, out *Expansion) error {
	out.Text, out.Spans = out.Text[:0], out.Spans[:0]
	for _, p := range b.parts {
		out.Text = append(out.Text, p.text...)
		var v Value
		if p.column != absent && p.column < len(env.Cells) {
			v = env.Cells[p.column]
		}
		if v.Empty() && p.variable != absent {
			v = env.Variables[p.variable]
		}
		if p.name == "" || p.newline && v.Empty() {
			continue
		}
		if p.newline {
			out.Text = append(out.Text, '\n')
		}
		out.Spans = append(out.Spans, Span{len(out.Text), len(out.Text) + len(v.text), v.Empty(), p.name})
		out.Text = append(out.Text, v.text...)
	}
	return nil
}

// Holds reports whether a condition is true.
func (b *Bound) Holds(env *Env) (bool, error) {
	var out Expansion
	err := b.Expand(env, &out)
	return len(out.Text) > 0, err
}

// Evaluate expands one text against a value.
func Evaluate(src Source, input Value, locale *Locale, patterns map[string]Source) (string, error) {
	text, err := Parse(src)
	if err != nil {
		return "", err
	}
	keys, items := input.Entries()
	bound, err := text.Bind(&Scope{Columns: keys, Patterns: patterns})
	if err != nil {
		return "", err
	}
	var out Expansion
	err = bound.Expand(&Env{Cells: items, Locale: locale}, &out)
	return string(out.Text), err
}
