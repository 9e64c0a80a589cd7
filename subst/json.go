package subst

import (
	"encoding/json"
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/labelmerge/labelmerge/internal/code"
)

const maxJSONDepth = 100

// ParseJSON reads one JSON value, nested at most 100 deep. Maps keep the order of their keys;
// numbers, lists and maps keep the text they were written as.
func ParseJSON(data []byte) (Value, error) {
	if !json.Valid(data) {
		return Value{}, jsonError(data)
	}
	if !utf8.Valid(data) {
		return Value{}, errorf(code.NotJSON, "the JSON is not UTF-8 text; save it as UTF-8")
	}
	walker := jsonWalker{text: string(data)}
	return walker.value(0)
}

func jsonError(data []byte) *Error {
	err := json.Unmarshal(data, new(json.RawMessage))
	failure := errorf(code.NotJSON, "not valid JSON: %v", err)
	if invalid, ok := errors.AsType[*json.SyntaxError](err); ok {
		failure.Offset = max(int(invalid.Offset)-1, 0)
	}
	return failure
}

// jsonWalker builds values from text that is known to be valid. It is several times
// faster than json.Decoder's tokens, and its strings share one allocation.
type jsonWalker struct {
	text string
	pos  int
}

// next skips to the next value or closing bracket, and returns its first byte.
func (w *jsonWalker) next() byte {
	for w.text[w.pos] <= ' ' || w.text[w.pos] == ',' || w.text[w.pos] == ':' {
		w.pos++
	}
	return w.text[w.pos]
}

func (w *jsonWalker) value(depth int) (Value, error) {
	switch w.next() {
	case '"':
		text, err := w.quoted()
		return String(text), err
	case '[':
		return w.container(KindList, ']', depth)
	case '{':
		return w.container(KindMap, '}', depth)
	}
	word := w.text[w.pos:]
	if end := strings.IndexAny(word, ",]} \t\r\n"); end >= 0 {
		word = word[:end]
	}
	w.pos += len(word)
	switch word {
	case "null":
		return Null(), nil
	case "true", "false":
		return Bool(word == "true", word), nil
	}
	number, err := strconv.ParseFloat(word, 64)
	if err != nil {
		return String(word), nil //nolint:nilerr // too large for arithmetic, but it can still be printed
	}
	return Number(number, word), nil
}

func (w *jsonWalker) container(kind Kind, closer byte, depth int) (Value, error) {
	if depth == maxJSONDepth {
		failure := errorf(code.FieldLimit, "the JSON is nested more than %d deep", maxJSONDepth)
		failure.Offset = w.pos
		return Value{}, failure
	}
	start, members := w.pos, &extra{kind: kind}
	if depth == 0 && kind == KindMap {
		// Growing these a member at a time would be most of the cost of a record.
		size := min(strings.Count(w.text, `":`), 64)
		members.keys, members.items = make([]string, 0, size), make([]Value, 0, size)
	}
	for w.pos++; w.next() != closer; {
		if kind == KindMap {
			key, err := w.quoted()
			if err != nil {
				return Value{}, err
			}
			members.keys = append(members.keys, key)
		}
		item, err := w.value(depth + 1)
		if err != nil {
			return Value{}, err
		}
		members.items = append(members.items, item)
	}
	w.pos++
	return Value{text: w.text[start:w.pos], extra: members}, nil
}

func (w *jsonWalker) quoted() (string, error) {
	start, escaped := w.pos, false
	for w.pos++; w.text[w.pos] != '"'; w.pos++ {
		if w.text[w.pos] == '\\' {
			escaped = true
			w.pos++
		}
	}
	w.pos++
	if !escaped {
		return w.text[start+1 : w.pos-1], nil
	}
	var text string
	if err := json.Unmarshal([]byte(w.text[start:w.pos]), &text); err != nil {
		return "", asError(err)
	}
	return text, nil
}
