package syntax

import "github.com/labelmerge/labelmerge/subst/internal/tree"

func (p *parser) tagsDocument() tree.Sequence {
	var b builder
	for !p.done() {
		switch {
		case p.at("{{") || p.at("}}") || p.at("||") || p.at("##"):
			b.write(p.take(2)[:1])
		case p.at("{"):
			b.field(p.tag())
		default:
			b.write(p.next())
		}
	}
	return b.sequence()
}

func (p *parser) tag() *tree.Field {
	start := p.pos
	p.accept("{")
	number := p.digits()
	if number == "" {
		p.fail(start, "a tag starts with a number, as in {0}; write {{ for a brace")
	}
	var steps []tree.Step
	if p.atAny(">:?!") {
		choice := p.choice(p.tagArgument)
		choice.ObjectIsOne = true
		steps = append(steps, choice)
	}
	p.close("}", start, "tag")
	return p.newField(start, p.name(start, number), steps...)
}

// choice reads a choice, plural or singular, from its mark on. The field syntax shares it.
func (p *parser) choice(argument func() tree.Sequence) *tree.Choice {
	start := p.pos
	mark := p.next()
	var alternatives []tree.Sequence
	for more := true; more; more = p.accept("|") {
		alternatives = append(alternatives, argument())
	}
	if mark != "?" && mark != "!" {
		return &tree.Choice{Alternatives: alternatives}
	}
	if len(alternatives) > 2 {
		p.fail(start, "%s takes one or two alternatives, not %d; > takes any number", mark, len(alternatives))
	}
	alternatives = append(alternatives, nil)
	one, many := alternatives[0], alternatives[1]
	if mark == "?" {
		one, many = many, one
	}
	return &tree.Choice{Alternatives: []tree.Sequence{many, one, many}}
}

func (p *parser) tagArgument() tree.Sequence {
	var b builder
	for !p.done() && !p.atAny("|}") {
		switch start := p.pos; {
		case p.accept(`\`):
			b.write(p.next())
		case p.accept("##"):
			b.write("#")
		case p.accept("#"):
			b.field(p.newField(start, &tree.Current{}))
		default:
			b.write(p.next())
		}
	}
	return b.sequence()
}
