package subst

import (
	"slices"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/subst/internal/syntax"
	"github.com/labelmerge/labelmerge/subst/internal/tree"
)

// A Source is a text and how to read it. A pattern or translation that gives no Syntax or Args takes those of the text that uses it.
type Source struct {
	Text   string
	Syntax string   // field (the default), tags, switch, caret or brace
	Args   []string // the names that numbered parameters stand for; without them, the columns in order
}

// within fills in what src leaves to the text that uses it.
func (src Source) within(outer Source) Source {
	if src.Syntax == "" {
		src.Syntax = outer.Syntax
	}
	if len(src.Args) == 0 {
		src.Args = outer.Args
	}
	return src
}

// A Text is a parsed text or condition.
type Text struct {
	src  Source
	tree *tree.Tree
}

// Parse reads a text with fields in it.
func Parse(src Source) (*Text, error) {
	src.Args = slices.Clone(src.Args)
	parsed, err := syntax.Parse(src.Text, src.Syntax, grammar)
	return newText(src, parsed, err)
}

// ParseCondition reads a condition, such as State = "OR" and Qty > 1.
func ParseCondition(text string) (*Text, error) {
	parsed, err := syntax.ParseCondition(text, grammar)
	return newText(Source{Text: text}, parsed, err)
}

func newText(src Source, parsed *tree.Tree, err *syntax.Error) (*Text, error) {
	if err != nil {
		return nil, &Error{Offset: err.Offset, Code: code.FieldSyntax, Message: err.Message}
	}
	return &Text{src, parsed}, nil
}

// Evaluate expands one text against a value. The members of a map and the items
// of a list are the columns; any other value is the only column. The locale may be nil.
func Evaluate(src Source, input Value, locale *Locale, patterns map[string]Source) (string, error) {
	text, err := Parse(src)
	if err != nil {
		return "", err
	}
	columns, cells := input.Entries()
	if !input.container() {
		cells = []Value{input}
	}
	if input.Kind() != KindMap {
		columns = make([]string, len(cells))
	}
	bound, err := text.Bind(&Scope{Columns: columns, Patterns: patterns, whole: &input})
	if err != nil {
		return "", err
	}
	var out Expansion
	if err := bound.Expand(&Env{Cells: cells, Locale: locale}, &out); err != nil {
		return "", err
	}
	return string(out.Text), nil
}
