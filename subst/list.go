package subst

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/labelmerge/labelmerge/subst/internal/tree"
)

// asList returns the items of a list. Any other value is a list of one.
func asList(v Value) []Value {
	if list, isList := items(v); isList {
		return list
	}
	return []Value{v}
}

func (e *evaluator) list(call *tree.Apply, o operand) (operand, error) {
	joined, err := join(asList(o.Value), cmp.Or(call.Separator, e.locale().ListComma), cmp.Or(call.Separator, e.locale().ListAnd))
	return o.with(joined), err
}

// lines gives each item a line. An item that is a map, as a row of @records is, has its values on that line.
func lines(_ *evaluator, _ *tree.Apply, o operand) (operand, error) {
	list := slices.Clone(asList(o.Value))
	for i, item := range list {
		if item.Kind() == KindMap {
			list[i] = List(item.extra.items)
		}
	}
	joined, err := join(list, "\n", "\n")
	return o.with(joined), err
}

func first(_ *evaluator, call *tree.Apply, o operand) (operand, error) {
	if call.Separator == "" {
		return o.item(0), nil
	}
	v, err := displayed(o.Value)
	if before, _, found := strings.Cut(v.text, call.Separator); found {
		return o.with(v.slice(0, len(before)).trimmed()), err
	}
	return o, err
}

func last(_ *evaluator, call *tree.Apply, o operand) (operand, error) {
	if call.Separator == "" {
		return o.item(len(asList(o.Value)) - 1), nil
	}
	v, err := displayed(o.Value)
	if at := strings.LastIndex(v.text, call.Separator); at >= 0 {
		return o.with(v.slice(at+len(call.Separator), len(v.text)).trimmed()), err
	}
	return o, err
}

// item returns an item of a list, or nothing if the list is empty.
func (o operand) item(index int) operand {
	if list := asList(o.Value); len(list) > 0 {
		return o.with(list[index])
	}
	return o.with(Value{})
}

// printable returns the text of a value.
func printable(v Value) (string, error) {
	if v.Kind() <= KindTime {
		return v.text, nil
	}
	v, err := displayed(v)
	return v.text, err
}

// displayed returns a value as it prints, with its emphasis. A list has commas between its items, and a map has no text.
func displayed(v Value) (Value, error) {
	switch {
	case v.differs():
		words := v.combination().locale.orDefault()
		return join(v.extra.items, words.ListComma, words.ListAnd)
	case v.Kind() == KindList:
		return join(v.extra.items, ", ", ", ")
	case v.Kind() == KindMap && v.Empty():
		return Value{}, nil
	case v.Kind() == KindMap:
		return Value{}, fmt.Errorf("is a map, which cannot be printed whole; add a dot and a member's name%s", listNames("it has", v.extra.keys))
	}
	return v, v.broken()
}

// join writes the items that are not empty, with another separator before the last.
func join(items []Value, separator, last string) (Value, error) {
	for len(items) > 0 && items[len(items)-1].Empty() {
		items = items[:len(items)-1]
	}
	var out richText
	started := false
	for i, item := range items {
		if item.Empty() {
			continue
		}
		item, err := displayed(item)
		if err != nil {
			return Value{}, err
		}
		if i == len(items)-1 {
			separator = last
		}
		if started {
			out.write(separator, 0)
		}
		for piece, emphasis := range item.pieces {
			out.write(piece, emphasis)
		}
		if started = true; len(out.text) > maxResult {
			return Value{}, errTooLong
		}
	}
	return out.value(), nil
}
