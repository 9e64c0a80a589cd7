package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/spf13/pflag"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge/source"
)

// A parsedValue hands a flag's text to a function.
type parsedValue struct {
	text  string
	parse func(text string) error
}

func parsed(parse func(text string) error) pflag.Value { return &parsedValue{parse: parse} }

func (v *parsedValue) String() string { return v.text }
func (v *parsedValue) Type() string   { return "string" }

func (v *parsedValue) Set(text string) error {
	v.text = text
	return v.parse(text)
}

// joined makes a flag that is given twice add to itself, where the second would silently replace the first.
func joined(into *string, format string) pflag.Value {
	return parsed(func(text string) error {
		if *into != "" && text != "" {
			text = fmt.Sprintf(format, *into, text)
		}
		*into = text
		return nil
	})
}

func count(into *int) pflag.Value {
	return parsed(func(text string) (err error) {
		if *into, err = strconv.Atoi(text); err != nil || *into < 1 {
			return errors.New("give a whole number, 1 or more")
		}
		return nil
	})
}

func headerRow(into *int) pflag.Value {
	return parsed(func(text string) (err error) {
		if *into, err = strconv.Atoi(text); err != nil || *into < 0 {
			return errors.New("give the number of the row that names the columns, or 0 if none does")
		}
		if *into == 0 {
			*into = source.NoHeader
		}
		return nil
	})
}

func delimiter(into *rune) pflag.Value {
	return parsed(func(text string) error {
		names := map[string]rune{"comma": ',', "semicolon": ';', "colon": ':', "tab": '\t', `\t`: '\t', "pipe": '|', "space": ' '}
		if *into = names[strings.ToLower(text)]; *into != 0 {
			return nil
		}
		if utf8.RuneCountInString(text) != 1 {
			return errors.New("give one character, or comma, semicolon, tab, pipe or space")
		}
		*into, _ = utf8.DecodeRuneInString(text)
		return nil
	})
}

// pair reads "x,y", or with oneServes a single value for both.
func pair(x, y *float64, oneServes bool, parse func(string) (float64, error)) pflag.Value {
	return parsed(func(text string) (err error) {
		parts := strings.Split(text, ",")
		if len(parts) == 1 && oneServes {
			parts = append(parts, text)
		}
		if len(parts) != 2 {
			return errors.New("give two values, across and down, with a comma between them and a point for decimals")
		}
		if *x, err = parse(strings.TrimSpace(parts[0])); err == nil {
			*y, err = parse(strings.TrimSpace(parts[1]))
		}
		return err
	})
}

func parseOffset(text string) (float64, error) {
	if text == "0" {
		return 0, nil
	}
	if strings.HasSuffix(text, "%") {
		return 0, errors.New("an offset is a length, as in 1.5mm; per cent is for --scale")
	}
	length, err := layout.ParseLength(text)
	return length.Of(0), err
}

func parseScale(text string) (float64, error) {
	digits, isPercent := strings.CutSuffix(text, "%")
	percent, err := strconv.ParseFloat(digits, 64)
	if err != nil || !isPercent || percent <= 0 {
		return 0, errors.New("give it in per cent, as in 100.4%")
	}
	return percent / 100, nil
}
