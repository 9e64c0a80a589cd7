package subst

import (
	"strings"
	"time"

	"github.com/labelmerge/labelmerge/internal/code"
)

// Kind tells what a Value holds.
type Kind uint8

// The kinds of Value. The zero Value is empty text.
const (
	KindText Kind = iota
	KindNull
	KindNumber
	KindBool
	KindTime
	KindList
	KindMap
	KindError
)

// A Value is one cell or variable: the text it prints as, and what it means.
type Value struct {
	// Go keeps a struct of up to four words in registers, so there is no room here for the kind.
	text   string
	number float64
	// extra is nil for plain text.
	extra *extra
}

// extra holds what the kinds other than plain text need. It is never changed once a Value has it.
// Besides a map's keys, keys holds the one further text of a rounded number (all its digits) or a broken cell (the reason).
type extra struct {
	kind  Kind
	time  time.Time
	keys  []string
	items []Value
	runs  []Run

	currency    string
	combination *combination
}

// The values that need nothing but their kind share these.
var (
	bareNull   = &extra{kind: KindNull}
	bareNumber = &extra{kind: KindNumber}
	bareBool   = &extra{kind: KindBool}
)

// isBare is true of plain text and plain numbers, which are nearly all values.
func (v Value) isBare() bool { return v.extra == nil || v.extra == bareNumber }

// String returns a text value.
func String(text string) Value { return Value{text: text} }

// Null returns the absent value.
func Null() Value { return Value{extra: bareNull} }

// Number returns a number that prints as shown.
func Number(number float64, shown string) Value {
	return Value{number: number, text: shown, extra: bareNumber}
}

// Rounded returns a number that prints as shown, which was rounded only to save room. A barcode encodes full.
func Rounded(number float64, shown, full string) Value {
	return Value{number: number, text: shown, extra: &extra{kind: KindNumber, keys: []string{full}}}
}

// Unrounded returns a value made by [Rounded] with all its digits. For any other it returns false.
func (v Value) Unrounded() (Value, bool) {
	if v.Kind() != KindNumber || v.extra.keys == nil {
		return v, false
	}
	full := Number(v.number, v.extra.keys[0])
	if c := v.combination(); c != nil {
		full.extra = &extra{kind: KindNumber, combination: c}
	}
	return full, true
}

// Bool returns a truth value that prints as shown.
func Bool(truth bool, shown string) Value {
	v := Value{text: shown, extra: bareBool}
	if truth {
		v.number = 1
	}
	return v
}

// Time returns a date and time that prints as shown.
func Time(t time.Time, shown string) Value {
	return Value{text: shown, extra: &extra{kind: KindTime, time: t}}
}

// List returns a list of values.
func List(items []Value) Value { return Value{extra: &extra{kind: KindList, items: items}} }

// Map returns the values named by keys, which must be as many.
func Map(keys []string, values []Value) Value {
	return Value{extra: &extra{kind: KindMap, keys: keys, items: values}}
}

// Broken returns a cell that cannot be printed, such as #N/A. A field that uses it fails with the reason.
func Broken(shown, reason string) Value {
	return Value{text: shown, extra: &extra{kind: KindError, keys: []string{reason}}}
}

// Kind tells what v holds.
func (v Value) Kind() Kind {
	if v.extra == nil {
		return KindText
	}
	return v.extra.kind
}

// String returns v as it was written or shown.
func (v Value) String() string { return v.text }

// Empty reports whether v is null, text that is empty or only spaces, or a list or map with nothing in it.
func (v Value) Empty() bool {
	switch v.Kind() {
	case KindText:
		return blank(v.text)
	case KindList, KindMap:
		return len(v.extra.items) == 0
	default:
		return v.Kind() == KindNull
	}
}

// showsNothing reports whether v is empty, or is a zero on a worksheet that hides zeros.
func (v Value) showsNothing() bool { return v.Empty() || v.Kind() == KindNumber && v.text == "" }

func blank(text string) bool {
	// In UTF-8 every space beyond ASCII starts with 0xc2, or with 0xe1 to 0xe3.
	if text != "" && text[0] > ' ' && text[0] != 0xc2 && (text[0] < 0xe1 || text[0] > 0xe3) {
		return false
	}
	return strings.TrimSpace(text) == ""
}

// Entries returns the members of a map, or the items of a list with nil keys. The caller must not change them.
func (v Value) Entries() (keys []string, items []Value) {
	if !v.container() {
		return nil, nil
	}
	return v.extra.keys, v.extra.items
}

func (v Value) container() bool { return v.Kind() == KindList || v.Kind() == KindMap }

func (v Value) broken() error {
	if v.Kind() != KindError {
		return nil
	}
	return errorf(code.BrokenCell, "%s", v.extra.keys[0])
}
