package subst

import (
	"strings"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/internal/quote"
	"github.com/labelmerge/labelmerge/subst/internal/hint"
)

// follow walks a path into lists and maps, and into text that is JSON. A path through an empty value is empty.
func follow(v Value, path []string, sparse bool) (Value, error) {
	if c := v.combination(); c != nil && len(path) > 0 {
		rows, err := followEach(c.rows, path, sparse)
		return Combined(rows, c.notation, c.locale), err
	}
	for _, key := range path {
		if v.Kind() == KindError || v.Empty() {
			break
		}
		container, err := structured(v)
		if err != nil {
			return v, errorf(code.NoMember, "cannot look up %s: %s", quote.Text(key), asError(err).Message)
		}
		if !container.container() {
			return v, errorf(code.NoMember, "%s is not a list or a map, so it has no %s; a modifier follows a colon, as in ${Name:upper}", quote.Text(v.text), quote.Text(key))
		}
		at, err := member(container, key)
		switch {
		case err != nil:
			return v, err
		case at == absent && sparse:
			return Null(), nil
		case at == absent:
			return v, noMember(container, key)
		}
		v = container.extra.items[at]
	}
	return v, v.broken()
}

func followEach(values []Value, path []string, sparse bool) (members []Value, err error) {
	members = make([]Value, len(values))
	for i, v := range values {
		if members[i], err = follow(v, path, sparse); err != nil {
			return nil, err
		}
	}
	return members, nil
}

// structured parses text that starts as a JSON list or map does, and returns any other value as it is.
func structured(v Value) (Value, error) {
	if text := strings.TrimSpace(v.text); v.Kind() == KindText && (strings.HasPrefix(text, "[") || strings.HasPrefix(text, "{")) {
		return ParseJSON([]byte(text))
	}
	return v, nil
}

// items returns the items of a list, or of text that is a JSON list.
func items(v Value) ([]Value, bool) {
	if list, err := structured(v); err == nil && list.Kind() == KindList {
		return list.extra.items, true
	}
	return nil, false
}

func member(container Value, key string) (int, error) {
	if container.Kind() == KindList {
		if index, ok := wholeIndex(key); ok && index < len(container.extra.items) {
			return index, nil
		}
		return absent, nil
	}
	at, duplicate := match(key, container.extra.keys)
	if duplicate != absent {
		return absent, errorf(code.UnclearName, "has two members named %s", quote.Text(key))
	}
	return at, nil
}

func noMember(container Value, key string) error {
	const remedy = "; if it may be absent, give the field a default"
	if container.Kind() == KindList {
		return errorf(code.NoMember, "has no item %s in its list of %d, counted from 0%s", quote.Text(key), len(container.extra.items), remedy)
	}
	advice := hint.Suggest(key, container.extra.keys)
	if advice == "" {
		advice = listNames("it has", container.extra.keys) + remedy
	}
	return errorf(code.NoMember, "has no member %s%s", quote.Text(key), advice)
}
