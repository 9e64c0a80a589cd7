package svg

import (
	"slices"
	"strings"
)

// A selector is a chain of steps, each inside the one before.
type selector []step

// A step is tests of one element.
type step struct {
	tests []test
	// child is set if the step before must match the element's parent, not just an ancestor.
	child bool
}

// A test's kind is the character that starts it (one of . # [ :), or 0 for an element's name.
type test struct {
	kind byte
	name string
}

func parseSelector(text string) (s selector, ok bool) {
	child := false
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, ">", " > ")) {
		if word == ">" {
			child = true
			continue
		}
		next := step{child: child}
		for word = strings.TrimPrefix(word, "*"); word != ""; {
			var t test
			if t, word, ok = cutTest(word); !ok {
				return nil, false
			}
			next.tests = append(next.tests, t)
		}
		s, child = append(s, next), false
	}
	return s, s != nil && !child
}

func cutTest(word string) (t test, rest string, ok bool) {
	const starts = ".#[:"
	if strings.IndexByte(starts, word[0]) >= 0 {
		t.kind, word = word[0], word[1:]
	}
	if t.kind == '[' {
		t.name, rest, ok = strings.Cut(word, "]")
		attribute, _, _ := strings.Cut(t.name, "=")
		return t, rest, ok && !strings.ContainsAny(attribute, "~|^$*")
	}
	t.name = word
	if end := strings.IndexAny(word, starts); end >= 0 {
		t.name, rest = word[:end], word[end:]
	}
	if t.kind == ':' {
		return t, rest, slices.Contains([]string{"root", "first-child", "last-child", "hover", "focus", "active", "visited", "target"}, t.name)
	}
	return t, rest, t.name != "" && !strings.ContainsAny(t.name, `+~|\()*`)
}

func (s selector) specificity() (sum int) {
	for _, step := range s {
		for _, t := range step.tests {
			switch t.kind {
			case '#':
				sum += 1 << 20
			case 0:
				sum++
			default:
				sum += 1 << 10
			}
		}
	}
	return sum
}

// key is among the selectorKeys of every element that s matches.
func (s selector) key() string {
	for _, t := range s[len(s)-1].tests {
		if t.kind == '.' || t.kind == '#' {
			return string(t.kind) + t.name
		}
	}
	return ""
}

func selectorKeys(e *element) []string {
	keys := []string{"", "#" + e.values["id"]}
	for class := range strings.FieldsSeq(e.values["class"]) {
		keys = append(keys, "."+class)
	}
	return keys
}

func (b *builder) matches(s selector, e *element) bool {
	last, outer := s[len(s)-1], s[:len(s)-1]
	for _, t := range last.tests {
		if !b.spend(float64((len(e.values["class"])+len(t.name))/8+1)) || !t.passes(e) {
			return false
		}
	}
	if len(outer) == 0 {
		return true
	}
	for ancestor := e.parent; ancestor != nil && b.spend(1); ancestor = ancestor.parent {
		if found := b.matches(outer, ancestor); found || last.child {
			return found
		}
	}
	return false
}

func (t test) passes(e *element) bool {
	switch t.kind {
	case 0:
		return e.name == t.name
	case '#':
		return e.values["id"] == t.name
	case '.':
		return slices.Contains(strings.Fields(e.values["class"]), t.name)
	case '[':
		attribute, wanted, compares := strings.Cut(t.name, "=")
		value, has := e.values[attribute]
		return has && (!compares || value == strings.Trim(wanted, `"'`))
	}
	if e.parent == nil {
		return t.name == "root"
	}
	siblings := e.parent.children
	return t.name == "first-child" && e == siblings[0] || t.name == "last-child" && e == siblings[len(siblings)-1]
}
