package subst

import (
	"cmp"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/unicode/norm"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/subst/internal/calendar"
	"github.com/labelmerge/labelmerge/subst/internal/locale"
	"github.com/labelmerge/labelmerge/subst/internal/numeral"
	"github.com/labelmerge/labelmerge/subst/internal/tree"
)

// A side is one of the two things in a comparison.
type side struct {
	operand
	literal *tree.Literal // nil if it comes from the record
}

func (e *evaluator) side(expr tree.Expr) (side, error) {
	o, err := e.value(expr)
	literal, _ := expr.(*tree.Literal)
	return side{o, literal}, err
}

func (s *side) is(t tree.Type) bool { return s.literal != nil && s.literal.Type == t }

func (e *evaluator) comparison(c *tree.Comparison) (bool, error) {
	left, err := e.side(c.Left)
	if err != nil {
		return false, e.errorAt(err, c.Offset, left.operand)
	}
	for _, expr := range c.Right {
		right, err := e.side(expr)
		if err != nil {
			return false, e.errorAt(err, c.Offset, right.operand)
		}
		p := pair{e: e, left: left, right: right}
		if holds, err := p.relate(c.Relation); err != nil {
			return false, e.errorAt(err, c.Offset, operand{field: cmp.Or(p.atFault, left.field, right.field)})
		} else if holds {
			return true, nil
		}
	}
	return false, nil
}

// A pair compares two sides.
type pair struct {
	e           *evaluator
	left, right side
	atFault     string // the field that could not be read
}

func (p *pair) either(t tree.Type) bool { return p.left.is(t) || p.right.is(t) }

func (p *pair) relate(relation tree.Relation) (bool, error) {
	switch {
	case relation >= tree.Contains:
		return p.search(relation)
	case relation <= tree.Identical:
		return p.equal(relation == tree.Identical)
	case p.left.Empty() || p.right.Empty():
		return false, nil
	}
	order, err := p.order()
	if isTypeError(err) && p.bothText() {
		collator := cached(&p.e.collators, p.e.env.Locale.orDefault(), func(l *locale.Locale) *collate.Collator {
			return collate.New(l.Tag, collate.IgnoreCase)
		})
		order, err = collator.CompareString(strings.TrimSpace(p.left.text), strings.TrimSpace(p.right.text)), nil
	}
	switch relation {
	case tree.Less:
		return order < 0, err
	case tree.LessOrEqual:
		return order <= 0, err
	case tree.Greater:
		return order > 0, err
	}
	return order >= 0, err
}

// bothText reports whether the sides may be put in alphabetical order. "n/a" is neither more nor less than 5.
func (p *pair) bothText() bool {
	plain := func(s *side) bool {
		_, notNumber := p.e.decimal(s.operand)
		_, notDate := s.time(s.notation, p.e.env.Locale)
		return isTypeError(notNumber) && isTypeError(notDate) && !s.container() && !s.is(tree.Span)
	}
	// A literal counts as text whatever it looks like, provided that the other side is text.
	left, right := plain(&p.left), plain(&p.right)
	return left && (right || p.left.literal != nil) || right && p.right.literal != nil
}

func (p *pair) equal(exactly bool) (bool, error) {
	a, b := &p.left, &p.right
	if p.either(tree.Truth) {
		x, xOK := a.yesOrNo()
		y, yOK := b.yesOrNo()
		return x == y && (xOK || a.Empty()) && (yOK || b.Empty()), nil
	}
	if a.Empty() || b.Empty() {
		return a.Empty() == b.Empty(), nil
	}
	x, y, err := p.texts()
	if err != nil {
		return false, err
	}
	if !p.either(tree.Number) && (x == y || !exactly && strings.EqualFold(x, y)) {
		return true, nil
	}
	if p.either(tree.Text) && a.Kind() == KindText && b.Kind() == KindText {
		return false, nil // quotes ask for text: "02134" is not "2134"
	}
	order, err := p.order()
	if isTypeError(err) {
		return false, nil
	}
	return order == 0, err
}

func (p *pair) texts() (left, right string, err error) {
	if left, err = printable(p.left.Value); err != nil {
		return "", "", err
	}
	if right, err = printable(p.right.Value); err != nil {
		p.atFault = p.right.field
	}
	return norm.NFC.String(strings.TrimSpace(left)), norm.NFC.String(strings.TrimSpace(right)), err
}

// order compares the sides as the type of the literal, if one is a literal. Otherwise it tries numbers, and then dates.
func (p *pair) order() (int, error) {
	switch {
	case p.either(tree.Span):
		return compareAs(p, span, cmp.Compare[float64])
	case p.either(tree.Date):
		return compareAs(p, Value.time, calendar.Compare)
	}
	order, err := compareAs(p, Value.decimal, numeral.Decimal.Compare)
	if !isTypeError(err) || p.either(tree.Number) {
		return order, err
	}
	_, leftErr := p.e.decimal(p.left.operand)
	_, rightErr := p.e.decimal(p.right.operand)
	if isTypeError(leftErr) != isTypeError(rightErr) {
		return order, err
	}
	return compareAs(p, Value.time, calendar.Compare)
}

func compareAs[T any](p *pair, read func(Value, Notation, *Locale) (T, error), compare func(a, b T) int) (int, error) {
	a, leftErr := read(p.left.Value, p.left.notation, p.e.env.Locale)
	b, rightErr := read(p.right.Value, p.right.notation, p.e.env.Locale)
	switch {
	case rightErr != nil && (leftErr == nil || isTypeError(rightErr) && !isTypeError(leftErr)):
		p.atFault = p.right.field
		return 0, rightErr
	case leftErr != nil:
		p.atFault = p.left.field
		return 0, leftErr
	}
	return compare(a, b), nil
}

func span(v Value, _ Notation, _ *Locale) (float64, error) {
	seconds, ok := calendar.ReadSpan(v.text)
	if !ok {
		return 0, typeError{code.NotDate, v.text, "a time span, such as PT90M or 1:30:00"}
	}
	return seconds, nil
}

// search looks for text in text, or for an item in a list.
func (p *pair) search(relation tree.Relation) (bool, error) {
	if list, isList := items(p.left.Value); isList && relation == tree.Contains && !p.left.differs() {
		for _, p.left.Value = range list {
			if found, err := p.equal(false); found || err != nil {
				return found, err
			}
		}
		return false, nil
	}
	text, _, err := p.texts()
	text, part := strings.ToLower(text), strings.ToLower(norm.NFC.String(p.right.text))
	switch relation {
	case tree.StartsWith:
		return strings.HasPrefix(text, part), err
	case tree.EndsWith:
		return strings.HasSuffix(text, part), err
	}
	return strings.Contains(text, part), err
}
