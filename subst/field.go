package subst

import (
	"cmp"
	"slices"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/subst/internal/tree"
)

func (e *evaluator) field(f *tree.Field) error {
	start := e.mark()
	if f.Newline && !e.printsDefaultInline(f) {
		e.out.Text = append(e.out.Text, '\n')
	}
	body := e.mark()
	subject, err := e.print(f)
	if err != nil {
		return err
	}
	printed, spans := e.printedSince(body), e.out.Spans[body.spans:]
	switch filled := printed || !subject.showsNothing(); {
	case f.Newline && !printed:
		e.rewind(start)
	case subject.field == "": // A pattern or a literal is no column, so it needs no span.
	case len(spans) == 0 || filled && allEmpty(spans): // Layout needs a span to know whether the line may close up.
		e.writeValue("", subject.field, !filled)
	}
	return nil
}

func allEmpty(spans []Span) bool {
	return !slices.ContainsFunc(spans, func(s Span) bool { return !s.Empty })
}

// printsDefaultInline reports whether the field is about to print its default under the rules of gLabels 4,
// where :n adds no line break before a default.
func (e *evaluator) printsDefaultInline(f *tree.Field) bool {
	name, named := f.Subject.(*tree.Name)
	if !named || f.Default == nil {
		return false
	}
	if b := &e.boundText.bindings[name.Slot]; !b.inlineDefault || b.source == fromPattern {
		return false
	}
	subject, err := e.lookUp(name)
	return err == nil && subject.Empty()
}

// print writes a field and returns its subject. A pattern, default or branch that ends the field is written straight
// to the output. Its text thus stays the template's own, outside any span, and markup in it keeps its meaning.
func (e *evaluator) print(f *tree.Field) (operand, error) {
	if f.Plain != nil && e.boundText.bindings[f.Plain.Slot].source == fromPattern {
		return operand{}, e.expandPattern(f.Plain)
	}
	subject, err := e.value(f.Subject)
	if err != nil {
		return subject, err
	}
	e.warnIfEmpty(f, subject)
	steps := f.Steps
	if len(steps) == 0 && f.Default != nil && subject.showsNothing() {
		return subject, e.sequence(f.Default)
	}
	if len(steps) == 0 && subject.format != nil {
		steps = []tree.Step{subject.format}
	}
	var branch tree.Branch
	if len(steps) > 0 {
		if branch, _ = steps[len(steps)-1].(tree.Branch); branch != nil && subject.differs() && !seesAllRows(branch) {
			branch = nil // It is applied to each value, as the other steps are.
		} else if branch != nil {
			steps = steps[:len(steps)-1]
		}
	}
	o, err := e.pipe(subject, f, steps)
	if err != nil {
		return subject, err
	}
	if branch != nil {
		if _, isGroup := branch.(*tree.Group); isGroup {
			subject.Value = Value{} // The line closes up if the group's body is empty, whatever the format holds.
		}
		err = e.branch(branch, o)
	} else {
		err = e.write(o)
	}
	return subject, e.errorAt(err, f.Offset, o)
}

// warnIfEmpty warns of an empty field that has the modifier expected, unless the column named as its alternative is filled.
// There is no warning for a column that the data does not have at all.
func (e *evaluator) warnIfEmpty(f *tree.Field, subject operand) {
	if !f.Expected || !subject.Empty() {
		return
	}
	if name, ok := f.Subject.(*tree.Name); ok {
		b := &e.boundText.bindings[name.Slot]
		if hasNoColumn := b.source == unresolved || b.source == fromRecord && b.column == absent; hasNoColumn {
			return
		}
	}
	if f.Alternative != nil {
		if other, err := e.lookUp(f.Alternative); err == nil && !other.Empty() {
			return
		}
	}
	e.out.notice(Notice{
		Field: subject.field, Code: code.EmptyValue, Warning: true,
		Message: "it is empty, but the template expects a value; fill it in, or leave the row out with --where",
	})
}

// pipe applies a field's default and then the steps.
func (e *evaluator) pipe(o operand, f *tree.Field, steps []tree.Step) (operand, error) {
	if f.Default != nil && o.Empty() {
		var err error
		if o, err = e.sequenceValue(f.Default, o.field); err != nil {
			return o, err
		}
	}
	for i, step := range steps {
		var next operand
		var err error
		switch {
		case o.isBare(): // Most values are plain, and should not pay for the cases below.
			next, err = e.step(step, o)
		case o.combination() != nil && !seesAllRows(step):
			next, err = e.stepRows(step, o, slices.Contains(steps[i:], tree.Step(tree.Sum)))
		default:
			next, err = e.stepWithEmphasis(step, o)
		}
		if err == nil && len(next.text) > maxResult {
			err = errTooLong
		}
		if err == nil {
			err = e.spend(len(next.text))
		}
		if err != nil {
			return o, e.errorAt(err, f.Offset, o)
		}
		o = next
	}
	return o, nil
}

// sequenceValue evaluates a default or an argument. One that is a single field keeps that value's type and notation.
func (e *evaluator) sequenceValue(parts tree.Sequence, field string) (operand, error) {
	if len(parts) == 1 && parts[0].Field != nil {
		return e.value(parts[0].Field)
	}
	start := e.mark()
	err := e.sequence(parts)
	return e.cut(start, field), err
}

func (e *evaluator) write(o operand) error {
	text := o.text
	var err error
	if !o.isBare() {
		if o.differs() && e.env.Recipient != nil {
			o.Value, err = join(o.extra.items, e.locale().ListComma, e.locale().ListAnd)
		}
		shown, failure := displayed(o.Value)
		if text, err = shown.text, cmp.Or(err, failure); shown.Runs() != nil && !shown.Empty() {
			if o.rich {
				e.writeEmphasis(o.part(shown))
				return err
			}
			e.noteEmphasisLeftOut(shown, o.field)
		}
	}
	if o.fromTemplate {
		e.out.Text = append(e.out.Text, text...)
	} else {
		e.writeValue(text, o.field, o.showsNothing())
	}
	return err
}
