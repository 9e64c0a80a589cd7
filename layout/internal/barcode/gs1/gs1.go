// Package gs1 reads GS1 element strings written as (01)09501101530003(10)LOT42, and computes GS1 check digits.
package gs1

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Separator ends a value of variable length. Barcodes write it as FNC1.
const Separator = 0x1D

const (
	digits  = "0123456789"
	symbols = `!"%&'()*+,-./:;<=>?_`
)

// CheckDigit returns the digit that follows these in a GTIN or any other GS1 key.
func CheckDigit(digits []byte) byte {
	sum, weight := 0, 3
	for _, c := range slices.Backward(digits) {
		sum, weight = sum+weight*int(c-'0'), 4-weight
	}
	return '0' + byte((10-sum%10)%10)
}

// Parse checks text, and appends to data what a barcode holds after its first FNC1, and to caption what people read.
// Identifiers stand in parentheses, or in square brackets if text starts with one, so that values can hold parentheses.
func Parse(data, caption []byte, text string) (newData, newCaption []byte, err error) {
	brackets := "()"
	if strings.HasPrefix(text, "[") {
		brackets = "[]"
	}
	if identifierAt(text, brackets) == "" {
		return nil, nil, errors.New("GS1 data starts with an identifier in parentheses, as in (01)09501101530003")
	}
	for text != "" {
		id := identifierAt(text, brackets)
		start := len(id) + 2
		end := start
		for end < len(text) && identifierAt(text[end:], brackets) == "" {
			end++
		}
		value := strings.TrimSpace(text[start:end])
		if err := checkElement(id, value, brackets); err != nil {
			return nil, nil, fmt.Errorf("GS1 (%s): %w", id, err)
		}
		text = text[end:]
		data = append(append(data, id...), value...)
		if text != "" && !predefinedLength(id) {
			data = append(data, Separator)
		}
		caption = append(append(append(append(caption, '('), id...), ')'), value...)
	}
	return data, caption, nil
}

// identifierAt returns the two to four digits in brackets that start text, or "".
func identifierAt(text, brackets string) string {
	if text == "" || text[0] != brackets[0] {
		return ""
	}
	rest := strings.TrimLeft(text[1:], digits)
	if n := len(text) - 1 - len(rest); n >= 2 && n <= 4 && strings.HasPrefix(rest, brackets[1:]) {
		return text[1 : 1+n]
	}
	return ""
}

func checkElement(id, value, brackets string) error {
	format := formatOf(id)
	switch {
	case format == "":
		return errors.New("no such application identifier is known")
	case value == "":
		return errors.New("the value is empty")
	case brackets == "()" && strings.ContainsAny(value, brackets):
		return errors.New("a parenthesis is not part of an identifier; if it belongs to the value, " +
			"write every identifier in square brackets, as in [10]")
	}
	for _, r := range value {
		letter := 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z'
		if !letter && !strings.ContainsRune(digits+symbols, r) && (r != '#' || id != "8010") {
			return fmt.Errorf("%q is not allowed; use letters, digits and %s", string(r), symbols)
		}
	}
	if err := checkLength(format, value); err != nil {
		return err
	}
	for word := range strings.SplitSeq(format, " ") {
		p := parsePart(word)
		n := min(p.most, len(value))
		if n == 0 {
			break
		}
		if err := p.check(value[:n]); err != nil {
			return err
		}
		value = value[n:]
	}
	return nil
}

// A part is one word of a format.
type part struct {
	kind        byte
	least, most int
	optional    bool
}

func parsePart(word string) part {
	word, optional := strings.CutPrefix(word, "?")
	p := part{kind: word[0], optional: optional}
	length, variable := strings.CutPrefix(word[1:], "..")
	switch p.kind {
	case 'D', 'M':
		p.most = 6
	case 'T':
		p.most = 4
	default:
		p.most = number(length)
	}
	if p.least = p.most; variable {
		p.least = 1
	}
	return p
}

func checkLength(format, value string) error {
	least, most, unit := 0, 0, "digits"
	for word := range strings.SplitSeq(format, " ") {
		p := parsePart(word)
		if most += p.most; !p.optional {
			least += p.least
		}
		if p.kind == 'X' {
			unit = "characters"
		}
	}
	switch {
	case least <= len(value) && len(value) <= most:
		return nil
	case format == "K14" && len(value) < least:
		return fmt.Errorf("length is %d, want 14 digits with the check digit; put zeros before a shorter GTIN", len(value))
	case least == most:
		return fmt.Errorf("length is %d, want %d %s", len(value), most, unit)
	}
	return fmt.Errorf("length is %d, want %d to %d %s", len(value), least, most, unit)
}

func (p part) check(value string) error {
	switch {
	case len(value) < p.least:
		return fmt.Errorf("the last part, %q, has length %d, want %d", value, len(value), p.least)
	case p.kind != 'X' && strings.Trim(value, digits) != "":
		return fmt.Errorf("%q must be digits", value)
	case p.kind == 'K':
		last := len(value) - 1
		if want := CheckDigit([]byte(value[:last])); value[last] != want {
			return fmt.Errorf("check digit is %c, want %c", value[last], want)
		}
	case (p.kind == 'D' || p.kind == 'M') && !isDate(value, p.kind == 'M'):
		return fmt.Errorf("%s is not a date; write it as YYMMDD", value)
	case p.kind == 'T' && (number(value[:2]) > 23 || number(value[2:]) > 59):
		return fmt.Errorf("%s is not a time; write it as HHMM", value)
	}
	return nil
}

func isDate(value string, dayOptional bool) bool {
	year, month, day := 2000+number(value[:2]), time.Month(number(value[2:4])), number(value[4:])
	if dayOptional {
		day = max(day, 1)
	}
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Month() == month
}

// number reads digits that have been checked.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
