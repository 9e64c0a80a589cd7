package numfmt

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

type tokenKind uint8

const (
	literalToken tokenKind = iota
	digitToken             // 0, # or ?
	pointToken
	commaToken
	generalToken
	textToken
	dateToken // a run of y, m, d, h or s, in lower case
	minuteToken
	meridiemToken
)

type token struct {
	kind tokenKind
	text string
}

// A section is one of the parts between a format's semicolons.
type section struct {
	code       string // without colour, condition or locale
	tokens     []token
	kinds      uint16 // a bit for each kind among tokens
	comparison string
	operand    float64
	locale     uint32 // from [$-407]

	date, elapsed bool
	rare          bool // excelize must show it

	integers, places int // the digit tokens before and after the point
	shift            int // the power of ten that per cent signs and trailing commas multiply by
	grouped          bool
}

func parseSections(code string) []section {
	sections := []section{{}}
	for code != "" {
		s := &sections[len(sections)-1]
		if code[0] == ';' {
			sections, code = append(sections, section{}), code[1:]
			continue
		}
		size := s.lex(code)
		if code[0] != '[' {
			s.code += code[:size]
		}
		code = code[size:]
	}
	for i := range sections {
		if s := &sections[i]; s.date {
			s.findMinutes()
		} else {
			s.measure()
		}
	}
	return sections
}

func (s *section) add(kind tokenKind, text string) int {
	s.tokens, s.kinds = append(s.tokens, token{kind, text}), s.kinds|1<<kind
	return len(text)
}

func (s *section) has(kind tokenKind) bool { return s.kinds&(1<<kind) != 0 }

// lex takes one token from code, and returns its size.
func (s *section) lex(code string) int {
	_, size := utf8.DecodeRuneInString(code)
	switch code[0] {
	case '"':
		text, _, _ := strings.Cut(code[1:], `"`)
		return min(s.add(literalToken, text)+2, len(code))
	case '[':
		text, _, _ := strings.Cut(code[1:], "]")
		s.bracket(text)
		return min(len(text)+2, len(code))
	case '\\', '_', '*':
		_, size = utf8.DecodeRuneInString(code[1:])
		switch code[0] {
		case '\\':
			s.add(literalToken, code[1:1+size])
		case '_':
			s.add(literalToken, " ")
		}
		return 1 + size
	case '0', '#', '?':
		return s.add(digitToken, code[:1])
	case ',':
		return s.add(commaToken, ",")
	case '@':
		return s.add(textToken, "@")
	case '.':
		if !s.has(pointToken) {
			return s.add(pointToken, ".")
		}
	case '%':
		s.shift += 2
	case '/':
		s.rare = s.rare || s.has(digitToken) && isFraction(code)
	default:
		return s.lexLetters(code, size)
	}
	return s.add(literalToken, code[:size])
}

func isFraction(code string) bool {
	code = strings.TrimLeft(code[1:], " ")
	return code != "" && strings.IndexByte("?#123456789", code[0]) >= 0
}

func (s *section) lexLetters(code string, size int) int {
	starts := func(word string) bool { return len(code) >= len(word) && strings.EqualFold(code[:len(word)], word) }
	switch letter := strings.ToLower(code[:size]); {
	case starts("General"):
		return s.add(generalToken, "General")
	case starts("AM/PM"):
		s.date = true
		return s.add(meridiemToken, "AM/PM")
	case starts("E+") || starts("E-") && s.has(digitToken):
		s.rare = true
		return s.add(literalToken, code[:2])
	case size == 1 && strings.ContainsAny(letter, "ymdhs"):
		s.date = true
		run := len(code) - len(strings.TrimLeft(code, letter+strings.ToUpper(letter)))
		return s.add(dateToken, strings.Repeat(letter, run))
	case starts("A/P"), starts("aaa"), starts("上午/下午"), (letter == "e" || letter == "g" || letter == "b") && !s.has(digitToken):
		s.date, s.rare = true, true // eras, Buddhist years and the like
	}
	return s.add(literalToken, code[:size])
}

// bracket reads what stood in square brackets. Anything unknown is a colour.
func (s *section) bracket(text string) {
	lower := strings.ToLower(text)
	operand := strings.TrimLeft(text, "<>=")
	switch {
	case operand != text:
		s.comparison = text[:len(text)-len(operand)]
		s.operand, _ = strconv.ParseFloat(strings.TrimSpace(operand), 64)
		return
	case strings.HasPrefix(text, "$"):
		currency, locale, _ := strings.Cut(text[1:], "-")
		s.add(literalToken, currency)
		if s.locale = localeID(locale); currency != "" {
			s.code += `"` + currency + `"`
		}
		return
	case strings.HasPrefix(lower, "dbnum"):
		s.rare = true
	case lower != "" && strings.Trim(lower, "hms") == "":
		s.date, s.elapsed, s.rare = true, true, true
	default:
		return
	}
	s.code += "[" + text + "]"
}

func (s *section) holds(number float64) bool {
	return number < s.operand && strings.Contains(s.comparison, "<") ||
		number > s.operand && strings.Contains(s.comparison, ">") ||
		number == s.operand && strings.Contains(s.comparison, "=")
}

// measure counts a number's places, and settles what each comma means.
func (s *section) measure() {
	afterPoint, afterDigit := false, false
	for i, t := range s.tokens {
		switch {
		case t.kind == pointToken:
			afterPoint = true
		case t.kind == digitToken && afterPoint:
			s.places++
		case t.kind == digitToken:
			s.integers++
		case t.kind != commaToken:
		case !afterDigit:
			s.tokens[i].kind = literalToken
		case i+1 < len(s.tokens) && s.tokens[i+1].kind == digitToken:
			s.grouped = true
		default:
			s.shift -= 3
		}
		afterDigit = t.kind == digitToken || t.kind == commaToken && afterDigit
	}
}

// findMinutes tells minutes from months: they follow hours, or come before seconds.
func (s *section) findMinutes() {
	s.rare = s.rare || s.has(digitToken)
	var parts []*token
	for i := range s.tokens {
		if s.tokens[i].kind == dateToken {
			parts = append(parts, &s.tokens[i])
		}
	}
	for i, t := range parts {
		if (t.text == "m" || t.text == "mm") && (i > 0 && parts[i-1].text[0] == 'h' || i+1 < len(parts) && parts[i+1].text[0] == 's') {
			t.kind = minuteToken
		}
	}
}

// hasNames tells whether a date shows the name of a month or day.
func (s *section) hasNames() bool {
	return slices.ContainsFunc(s.tokens, func(t token) bool { return t.kind == dateToken && len(t.text) > 2 && t.text[0] != 'y' })
}
