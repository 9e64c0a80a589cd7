package subst

import (
	"fmt"
	"slices"
	"strings"

	"github.com/labelmerge/labelmerge/subst/internal/tree"
)

// recordsVariable holds the rows of a combined record, as a list of maps.
const recordsVariable = "@records"

// A combination is what a value of a combined record keeps of its rows.
type combination struct {
	rows     []Value
	notation Notation
	locale   *Locale
	differs  bool
}

// Combined returns one column of a combined record, given every row's value in order. The locale may be nil.
//
// If the values that are not empty agree, ignoring case and extra spaces, it behaves as the first of them.
// If they differ, it is a list of the distinct ones that prints as the locale's does: "Mae and Ned".
// Modifiers for text and numbers then apply to each. Either way, the modifier sum adds every row's value.
// If any value is broken, so is the result.
func Combined(values []Value, notation Notation, locale *Locale) Value {
	if at := slices.IndexFunc(values, func(v Value) bool { return v.Kind() == KindError }); at >= 0 {
		return values[at]
	}
	if len(values) == 1 {
		return values[0]
	}
	c := &combination{rows: slices.Clone(values), notation: notation, locale: locale}
	switch different := distinct(values); {
	case len(values) == 0:
		return Value{}
	case len(different) == 0:
		return values[0]
	case len(different) == 1:
		agreed, rest := different[0], extra{}
		if agreed.extra != nil {
			rest = *agreed.extra
		}
		agreed.extra, rest.combination = &rest, c
		return agreed
	default:
		c.differs, different = true, flattened(different)
		// The error is dropped here, because any field that prints the list meets it again and reports it.
		list := Value{extra: &extra{kind: KindList, items: different, combination: c}}
		list.text, _ = printable(list)
		return list
	}
}

// distinct returns the first of each set of values that agree, leaving out the empty ones.
func distinct(values []Value) (different []Value) {
	seen, previous := map[string]bool{}, ""
	for _, v := range values {
		text := v.text
		if text == "" && v.Kind() == KindList {
			text, _ = printable(v)
		}
		if text += v.meaningfulEmphasis(); v.Empty() || text == previous && different != nil {
			continue
		}
		// Going through capitals makes Greek's two small sigmas, σ and ς, compare equal.
		if key := strings.ToLower(strings.ToUpper(normalized(text))); !seen[key] {
			seen[key], different = true, append(different, v)
		}
		previous = text
	}
	return different
}

// meaningfulEmphasis describes the pieces of v whose emphasis changes their meaning, so that 10⁶ does not agree with 106.
func (v Value) meaningfulEmphasis() (description string) {
	for piece, emphasis := range v.pieces {
		if emphasis &= Superscript | Subscript | Strike; emphasis != 0 && !blank(piece) {
			description += fmt.Sprintf("\x00%d:%s", emphasis, piece)
		}
	}
	return description
}

// flattened puts the items of any lists among the values in their place, once each.
func flattened(values []Value) []Value {
	if !slices.ContainsFunc(values, func(v Value) bool { return v.Kind() == KindList }) {
		return values
	}
	var all []Value
	for _, v := range values {
		all = append(all, asList(v)...)
	}
	return distinct(all)
}

// combination returns nil unless v comes from several rows.
func (v Value) combination() *combination {
	if v.extra == nil {
		return nil
	}
	return v.extra.combination
}

// differs reports whether v comes from rows that do not agree.
func (v Value) differs() bool { return v.combination() != nil && v.extra.combination.differs }

// seesAllRows reports whether a step applies to a combined value as a whole, and not to each row's value in turn.
func seesAllRows(step tree.Step) bool {
	switch step := step.(type) {
	case *tree.Apply:
		cutsText := step.Separator != "" && step.Function != tree.List // as first(-) does
		return traitsOf(step)&seesAll != 0 && !cutsText
	case *tree.Switch:
		return !hasConditions(step.Cases)
	case *tree.Wrap, *tree.Group:
		return true
	}
	return traitsOf(step)&seesAll != 0
}

// A rowCursor is the row of a combined record that a modifier is being applied to.
// Fields in its arguments take their values from the same row, so ${Price:mul(${Qty}):sum} is an order's total.
type rowCursor struct {
	index, count int
	forSum       bool
}

// stepRows applies a step to each row's value. If the rows agree it is applied only once, unless a later sum needs every row.
func (e *evaluator) stepRows(step tree.Step, o operand, forSum bool) (operand, error) {
	c := o.combination()
	if !c.differs && !forSum {
		return e.stepWithEmphasis(step, o)
	}
	outer, work := e.row, e.work
	defer func() { e.row = outer }()
	result, rows, size := o, make([]Value, len(c.rows)), 0
	for i, row := range c.rows {
		if row.Empty() {
			continue
		}
		// The limit on work is there for runaway templates, so a large group of rows must not use it up.
		e.row, e.work = rowCursor{i, len(c.rows), forSum}, work
		next, err := e.stepWithEmphasis(step, o.part(row))
		if size += max(len(next.text)-len(row.text), 0); err == nil && size > maxResult*16 {
			err = errTooLong
		}
		if err != nil {
			return o, err
		}
		if rows[i] = next.Value; !next.Empty() {
			result = next
		}
	}
	result.fromTemplate = false
	return result.with(Combined(rows, result.notation, c.locale)), e.spend(len(rows))
}

// inRow narrows a combined value to the row that a modifier is being applied to, if there is one.
func (e *evaluator) inRow(o operand) operand {
	c := o.combination()
	if o.notation == (Notation{}) {
		o.notation = c.notation
	}
	if e.row.count == len(c.rows) && (c.differs || e.row.forSum) {
		o.Value = c.rows[e.row.index]
	}
	return o
}

// inRecords follows a path into @records. One that starts with a column's name gives that column of every row.
func (e *evaluator) inRecords(o operand, b *binding) (operand, error) {
	var err error
	if _, isIndex := wholeIndex(b.path[0]); !isIndex {
		o = e.asColumn(o, b.path[0])
		var column []Value
		column, err = followEach(asList(o.Value), b.path, b.sparse)
		return o.with(List(column)), err
	}
	if len(b.path) > 1 {
		o = e.asColumn(o, b.path[1])
	}
	o.Value, err = follow(o.Value, b.path, b.sparse)
	return o, err
}

// asColumn gives a member of @records the name and the notation of the column that it came from.
func (e *evaluator) asColumn(o operand, key string) operand {
	if column, _ := match(key, e.scope.Columns); column != absent {
		o.field, o.notation = e.scope.Columns[column], e.scope.notation(column)
	}
	return o
}
