package subst

import (
	"fmt"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/internal/quote"
	"github.com/labelmerge/labelmerge/subst/internal/numeral"
	"github.com/labelmerge/labelmerge/subst/internal/tree"
)

// An operand is a value on its way through a field, with what is known of its origin.
type operand struct {
	Value
	field        string
	format       tree.Step // for printing it where no format is given; may be nil
	notation     Notation
	fromTemplate bool // it is the template's text, and none of the record's
	rich         bool // its emphasis is to print
}

// templateText returns an operand for text from the template, where numbers always have a decimal point.
func templateText(text string) operand {
	return operand{Value: String(text), notation: Notation{decimalPoint}, fromTemplate: true}
}

// with returns the result of a step on o: a new value from the same column. The pending format has been used up.
func (o operand) with(v Value) operand {
	o.Value, o.format = v, nil
	return o
}

// part returns one of the values within o, such as an item or a row's value. It keeps o's pending format.
func (o operand) part(v Value) operand {
	o.Value = v
	return o
}

// withNumber returns a step's result that is written with a decimal point.
func (o operand) withNumber(text string) operand {
	o.notation = Notation{decimalPoint}
	return o.with(String(text))
}

func (e *evaluator) decimal(o operand) (numeral.Decimal, error) {
	return o.decimal(o.notation, e.env.Locale)
}

func (e *evaluator) value(expr tree.Expr) (operand, error) {
	switch expr := expr.(type) {
	case *tree.Name:
		return e.lookUp(expr)
	case *tree.Literal:
		return templateText(expr.Text), nil
	case *tree.Field:
		subject, err := e.value(expr.Subject)
		if err != nil {
			return subject, err
		}
		e.warnIfEmpty(expr, subject)
		return e.pipe(subject, expr, expr.Steps)
	case *tree.Current:
		return e.currentValue(expr)
	case *tree.Tested:
		return e.tested(expr.FromEnd)
	case *tree.Index:
		if e.count == 0 {
			return operand{}, errorf(code.FieldSyntax, "#Index has a value only in a switch on a list")
		}
		return templateText(numeral.FromInt(e.index).String()), nil
	case *tree.Arithmetic:
		return e.arithmetic(expr)
	}
	truth, err := e.truth(expr)
	return operand{Value: Bool(truth, fmt.Sprint(truth)), fromTemplate: true}, err
}

func (e *evaluator) currentValue(current *tree.Current) (operand, error) {
	if e.current == nil {
		return operand{}, errorf(code.FieldSyntax, "# has a value only inside an alternative")
	}
	o := *e.current
	if path := current.Path; path != nil {
		if o.field == recordsVariable {
			o = e.asColumn(o, path[0])
		}
		v, err := follow(o.Value, path, current.Sparse)
		if err != nil {
			return o, e.errorAt(err, current.Offset, o)
		}
		o.Value = v
	}
	return o, e.spend(len(o.text))
}

func (e *evaluator) tested(fromEnd bool) (operand, error) {
	switch {
	case !e.testIndex:
		return e.currentValue(&tree.Current{})
	case fromEnd:
		return templateText(numeral.FromInt(e.index - e.count).String()), nil
	}
	return templateText(numeral.FromInt(e.index).String()), nil
}

func (e *evaluator) lookUp(name *tree.Name) (operand, error) {
	b := &e.boundText.bindings[name.Slot]
	o := operand{field: b.field}
	switch b.source {
	case fromRecord:
		if v, isCell := e.env.value(b); v != nil {
			if o.Value = *v; isCell {
				o.notation = b.notation
			}
		}
	case fromParameter:
		o = e.arguments[b.parameter]
	case fromWhole:
		o.Value = *b.whole
	case fromPattern:
		start := e.mark()
		err := e.expandPattern(name)
		return e.cut(start, ""), err
	}
	err := e.spend(len(o.text))
	switch {
	case err != nil:
	case b.path != nil && b.field == recordsVariable:
		o, err = e.inRecords(o, b)
	default:
		o.Value, err = follow(o.Value, b.path, b.sparse)
	}
	if o.extra != nil && o.extra.combination != nil {
		o = e.inRow(o)
	}
	return o, e.errorAt(err, name.Offset, o)
}

// exactNumber reads a number whose every digit matters. It refuses one that a spreadsheet has cut short, such as 4.00638E+12.
func (e *evaluator) exactNumber(o operand) (numeral.Decimal, error) {
	d, err := e.decimal(o)
	if err == nil && o.Kind() == KindText && numeral.Shortened(o.text) {
		err = errorf(code.ShortenedNumber, "%s lost its last digits when the file was saved; format the column as text and export it again", quote.Text(o.text))
	}
	return d, err
}

func (e *evaluator) whole(o operand) (numeral.Decimal, error) {
	d, err := e.exactNumber(o)
	if err == nil && !d.IsWhole() {
		err = fmt.Errorf("%s is not a whole number; to round it, put the modifier int before this one", quote.Text(d.String()))
	}
	return d, err
}
