package merge

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/labelmerge/labelmerge/subst"
)

// maxNameLength leaves room for a part's number in the 255 bytes that file systems allow.
const maxNameLength = 240

// A fileNamer fills in the fields of the output's name. Only the planner's goroutine uses it.
type fileNamer struct {
	pattern string
	// text is nil if the name has no fields.
	text      *subst.Text
	expansion subst.Expansion
}

func newFileNamer(pattern string) (n fileNamer, err error) {
	if n.pattern = pattern; pattern == "" {
		n.pattern = "-"
	}
	if strings.Contains(pattern, "${") {
		if n.text, err = subst.Parse(subst.Source{Text: pattern}); err != nil {
			return n, usagef("output", "%v", err)
		}
	}
	return n, nil
}

func (n *fileNamer) names() []string {
	if n.text == nil {
		return nil
	}
	return n.text.Names(nil)
}

func (n *fileNamer) bind(scope *subst.Scope) (*subst.Bound, error) {
	if n.text == nil {
		return nil, nil
	}
	bound, err := n.text.Bind(scope)
	if err != nil {
		return nil, fmt.Errorf("--output: %w", err)
	}
	return bound, nil
}

func (n *fileNamer) nameFor(bound *subst.Bound, env *subst.Env) (string, error) {
	if bound == nil {
		return n.pattern, nil
	}
	if err := bound.Expand(env, &n.expansion); err != nil {
		return "", err
	}
	var name strings.Builder
	text, done := string(n.expansion.Text), 0
	for _, span := range n.expansion.Spans {
		name.WriteString(text[done:span.Start])
		if span.Empty || span.End > span.Start {
			name.WriteString(harmless(text[span.Start:span.End]))
		}
		done = span.End
		if sofar := name.String(); len(sofar)-strings.LastIndexAny(sofar, `/\`)+len(text)-done > maxNameLength {
			return "", &subst.Error{Field: span.Field, Message: fmt.Sprintf("it is too long for a file's name; shorten it, as with ${%s:%%.40s}", span.Field)}
		}
	}
	return name.String() + text[done:], nil
}

// harmless makes a value one plain part of a name: not a path, not hidden, not a flag, and never nothing.
func harmless(value string) string {
	value = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '_'
		}
		return r
	}, strings.TrimSpace(value))
	if value == "" || value[0] == '.' || value[0] == '-' {
		return "_" + value
	}
	return value
}
