package subst

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/labelmerge/labelmerge/subst/internal/format"
	"github.com/labelmerge/labelmerge/subst/internal/hint"
	"github.com/labelmerge/labelmerge/subst/internal/locale"
	"github.com/labelmerge/labelmerge/subst/internal/tree"
)

var errRequired = errors.New("it is empty, but the template requires a value; fill it in, or leave the row out with --where or --on-error skip")

// step applies one modifier. An empty value stays empty, except in a branch and under caret's padding.
func (e *evaluator) step(step tree.Step, o operand) (operand, error) {
	switch step := step.(type) {
	case tree.Branch:
		start := e.mark()
		err := e.branch(step, o)
		return e.cut(start, o.field), err
	case tree.Function:
		return e.function(step, o)
	case *tree.Fit:
		return fit(step, o)
	}
	if o.Empty() {
		return o.with(Value{}), nil
	}
	switch step := step.(type) {
	case *tree.Printf:
		return e.printf(step.Format, o)
	case *tree.Localize:
		return e.localize(step, o)
	case *tree.Complex:
		return e.complex(step, o)
	case *tree.Add:
		return e.add(step, o)
	case *tree.Join:
		return e.list(step, o)
	case *tree.First:
		return first(step, o)
	}
	return o, fmt.Errorf("unknown step %T", step)
}

// about puts the value in front of a complaint that was worded to follow it.
func about(o operand, complaint error) error {
	if complaint == nil {
		return nil
	}
	return fmt.Errorf("%s %w", hint.Quote(o.text), complaint)
}

func fit(step *tree.Fit, o operand) (operand, error) {
	if o.Empty() && !step.EvenEmpty {
		return o.with(Value{}), nil
	}
	text, err := printable(o.Value)
	if step.Max >= 0 {
		text = format.Truncate(text, step.Max)
	}
	return o.with(String(format.Pad(text, step.Min, step.Fill, step.Side))), err
}

func (e *evaluator) function(f tree.Function, o operand) (operand, error) {
	switch f {
	case tree.Required:
		if o.Empty() {
			return o, errRequired
		}
		return o, nil
	case tree.Scalar:
		if o.container() {
			return o.with(Value{}), nil
		}
		return o, nil
	case tree.Roman, tree.Round, tree.PlainNumber:
		return e.numberFunction(f, o)
	}
	text, err := printable(o.Value)
	if err != nil {
		return o, err
	}
	switch f {
	case tree.Escape:
		text = format.PercentEncode(text)
	case tree.Unescape:
		text, err = format.PercentDecode(text)
	case tree.EscapeString:
		text = format.Backslash(text, `"'`)
	case tree.EscapeJSON:
		text = format.Backslash(text, `"`)
	case tree.Bytes:
		text = fmt.Sprintf("%X", text)
	case tree.SpacedBytes:
		text = fmt.Sprintf("% X", text)
	case tree.ZIP:
		text = format.ZIP(text)
	default:
		text = e.changeCase(f, text)
	}
	return o.with(String(text)), about(o, err)
}

func (e *evaluator) changeCase(f tree.Function, text string) string {
	c := cached(&e.casers, e.locale(), func(l *locale.Locale) *format.Caser { return format.NewCaser(l.Tag) })
	switch f {
	case tree.Upper:
		return c.Upper(text)
	case tree.Lower:
		return c.Lower(text)
	case tree.Title:
		return c.Title(text)
	case tree.Sentence:
		return c.CapitalizeFirst(c.Lower(text))
	case tree.CapitalizeAll:
		return c.CapitalizeAll(text)
	}
	return c.CapitalizeFirst(text)
}

// cached keeps a tool that is costly to make and cannot be shared, for each of the last few locales.
func cached[T any](tools *map[*locale.Locale]*T, l *locale.Locale, build func(*locale.Locale) *T) *T {
	const most = 64
	if (*tools)[l] == nil {
		if *tools == nil || len(*tools) == most {
			*tools = map[*locale.Locale]*T{}
		}
		(*tools)[l] = build(l)
	}
	return (*tools)[l]
}

func (e *evaluator) list(step *tree.Join, o operand) (operand, error) {
	list, isList := items(o.Value)
	if !isList {
		list = []Value{o.Value}
	}
	text, err := join(list, cmp.Or(step.Separator, e.locale().ListComma), cmp.Or(step.Separator, e.locale().ListAnd))
	return o.with(String(text)), err
}

func first(step *tree.First, o operand) (operand, error) {
	if list, isList := items(o.Value); isList && step.Separator == "" {
		if len(list) == 0 {
			return o.with(Value{}), nil
		}
		return o.with(list[0]), nil
	}
	text, err := printable(o.Value)
	if before, _, found := strings.Cut(text, step.Separator); found && step.Separator != "" {
		return o.with(String(strings.TrimSpace(before))), err
	}
	return o, err
}
