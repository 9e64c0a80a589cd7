package subst

import (
	"github.com/labelmerge/labelmerge/internal/inplace"
	"github.com/labelmerge/labelmerge/subst/internal/tree"
)

// A plainPart is the template's text, and the column or variable that follows it.
// Most texts hold nothing else, and a flat list of these is much quicker than a walk of the tree.
type plainPart struct {
	text     string
	newline  bool
	required bool
	binding  *binding // nil after the last field
}

// plainParts flattens a text whose fields only print names, and returns nil for any other.
func plainParts(u *boundText) []plainPart {
	if u.translations != nil {
		return nil
	}
	var parts []plainPart
	var text string
	for _, part := range u.tree.Body {
		f := part.Field
		if f == nil {
			text += part.Text
			continue
		}
		name, required := f.Plain, len(f.Steps) == 1 && f.Steps[0] == tree.Required && f.Default == nil
		if required {
			name, _ = f.Subject.(*tree.Name)
		}
		if name == nil {
			return nil
		}
		required = required || f.Expected // Either way, an empty value is left to the evaluator.
		switch b := &u.bindings[name.Slot]; {
		case b.source == unresolved && f.Newline && !required: // An unknown name with :n prints nothing.
		case b.source != fromRecord || b.path != nil:
			return nil
		default:
			parts, text = append(parts, plainPart{text, f.Newline, required, b}), ""
		}
	}
	return append(parts, plainPart{text: text})
}

// expandPlain is the fast path of Expand. It returns false for lists, emphasis, errors and overlong results, which need the evaluator.
func expandPlain(parts []plainPart, env *Env, out *Expansion) bool {
	text, spans := out.Text[:0], out.Spans[:0]
	for i := range parts {
		part := &parts[i]
		if len(part.text) == 1 {
			text = append(text, part.text[0])
		} else if part.text != "" {
			text = append(text, part.text...)
		}
		if part.binding == nil {
			break
		}
		v, _ := env.value(part.binding)
		if v == nil || v.extra != nil && (v.extra.kind > KindTime || v.extra.runs != nil) || len(text) > maxResult {
			return false
		}
		isBlank := blank(v.text)
		if isBlank && part.required {
			return false
		}
		if part.newline {
			if isBlank {
				continue
			}
			text = append(text, '\n')
		}
		span := inplace.Add(&spans)
		span.Start, span.End = len(text), len(text)+len(v.text)
		span.Empty, span.Field = isBlank && v.Kind() <= KindNull || v.Kind() == KindNumber && v.text == "", part.binding.field
		text = append(text, v.text...)
	}
	out.Text, out.Spans, out.Notices = text, spans, out.Notices[:0]
	return len(text) <= maxResult
}
