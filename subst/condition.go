package subst

import (
	"slices"
	"strings"

	"github.com/labelmerge/labelmerge/subst/internal/numeral"
	"github.com/labelmerge/labelmerge/subst/internal/tree"
)

func (e *evaluator) truth(expr tree.Expr) (bool, error) {
	switch expr := expr.(type) {
	case *tree.Logic:
		for _, term := range expr.Terms {
			if holds, err := e.truth(term); err != nil || holds != expr.All {
				return holds && err == nil, err
			}
		}
		return expr.All, nil
	case *tree.Not:
		holds, err := e.truth(expr.Term)
		return !holds && err == nil, err
	case *tree.IsEmpty:
		o, err := e.value(expr.Term)
		return err == nil && o.Empty(), err
	case *tree.Comparison:
		return e.comparison(expr)
	case *tree.Name:
		if expr.Call != nil && expr.Call.Condition {
			return e.lookedUpCondition(expr)
		}
	}
	o, err := e.value(expr)
	return err == nil && o.truthy(), err
}

func (e *evaluator) lookedUpCondition(name *tree.Name) (holds bool, err error) {
	if e.boundText.bindings[name.Slot].source == unresolved {
		return name.Optional, nil
	}
	outer := e.frame
	if holds, err = e.enterPattern(name); holds {
		holds, err = e.truth(e.boundText.tree.Condition)
	}
	e.frame = outer
	return holds, err
}

// truthy reports whether a value counts as true in a condition: anything does but empty, zero, false and no.
func (v Value) truthy() bool {
	switch v.Kind() {
	case KindNumber, KindBool:
		return v.number != 0
	case KindText:
		truth, isYesOrNo := v.yesOrNo()
		return truth || !isYesOrNo && !v.Empty()
	}
	if v.differs() {
		return slices.ContainsFunc(v.extra.items, Value.truthy)
	}
	return !v.Empty()
}

// yesOrNo reads the ways in which people write yes and no in a table.
func (v Value) yesOrNo() (truth, ok bool) {
	if truth, ok := v.boolean(); ok {
		return truth, true
	}
	text := strings.TrimSpace(v.text)
	if r := numeral.Read(text); r.FitsPoint || r.FitsComma {
		return r.Point.Sign() != 0 || r.Comma.Sign() != 0, true
	}
	truth = oneOf(text, "yes", "y", "ja", "oui", "sí", "sì", "si", "sim")
	return truth, truth || oneOf(text, "no", "n", "nein", "non", "nee", "não")
}

// boolean reads a truth value, also from the text that a spreadsheet saves it as in its own language.
func (v Value) boolean() (truth, ok bool) {
	if v.Kind() == KindBool {
		return v.number != 0, true
	}
	text := strings.TrimSpace(v.text)
	truth = oneOf(text, "true", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar")
	return truth, truth || oneOf(text, "false", "falsch", "faux", "falso", "onwaar")
}

func oneOf(text string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(text, word) })
}
