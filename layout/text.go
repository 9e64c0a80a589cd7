package layout

import (
	"cmp"
	"fmt"
	"math"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/internal/private"
	"github.com/labelmerge/labelmerge/internal/quote"
	"github.com/labelmerge/labelmerge/layout/internal/fonts"
	"github.com/labelmerge/labelmerge/layout/internal/typeset"
)

const (
	defaultSize    = 10
	defaultMinSize = 6
	maxSize        = 2000
)

type textDrawer struct {
	text  *field
	box   typeset.Box
	rules textRules
	// colored is true if markup may give some letters their own colour.
	colored bool
}

func (p *Plan) compileText(o *object, text Text) drawer {
	d := &textDrawer{text: p.parse(text.Text, o.At)}
	d.rules = textRules{
		style:       typeset.Style{Size: cmp.Or(text.Size, defaultSize)},
		markup:      text.Markup,
		closeUp:     !text.KeepBlankLines,
		otherSyntax: !text.Text.isDefaultSyntax(),
	}
	if text.Underline {
		d.rules.style = d.rules.style.With(typeset.Underline)
	}
	if text.Bold {
		d.rules.style.Face |= fonts.Bold
	}
	if text.Italic {
		d.rules.style.Face |= fonts.Italic
	}
	d.box = typeset.Box{
		Width: o.box.width, Height: o.box.height, Transform: o.toLabel, Wrap: !text.NoWrap, WrapAnywhere: text.WrapAnywhere,
		MinSize: cmp.Or(text.MinSize, defaultMinSize), LineSpacing: cmp.Or(text.LineSpacing, 1),
		Align:  typeset.Align(p.keyword(o, "align", text.Align, "", "left", "center", "right", "justify")),
		VAlign: typeset.Align(p.keyword(o, "valign", text.VAlign, "", "top", "middle", "bottom")),
	}
	if fillsLabel := !o.Y.given && !o.Height.given; text.VAlign == "" && fillsLabel && !p.isWholePage() {
		d.box.VAlign = typeset.Middle
	}
	if size := d.rules.style.Size; !(size > 0 && size <= maxSize && d.box.MinSize > 0 && d.box.LineSpacing > 0) {
		p.report(SeverityError, code.Template, o.At, "size, min_size and line_spacing must be above 0, and size at most %d", maxSize)
	}
	p.compileOverflow(o, text, &d.box)
	p.followGLabels(d, text)
	styles := []fonts.Style{d.rules.style.Face}
	if text.Markup {
		styles = append(styles, p.checkMarkup(d)...)
	}
	d.box.Family = p.family(o, p.familyAsGLabels(o, text.Font), styles)
	return d
}

// isWholePage tells whether the label is as large as a sheet of paper. A letter starts
// at the top, whereas a label's text looks best in the middle.
func (p *Plan) isWholePage() bool {
	const a5Height = 595
	return p.surface.height >= a5Height
}

func (p *Plan) compileOverflow(o *object, text Text, box *typeset.Box) {
	choice := p.keyword(o, "overflow", text.Overflow, "shrink", "ellipsis", "clip", "error")
	box.Overflow = [...]typeset.Overflow{typeset.Refuse, typeset.Ellipsis, typeset.Clip, typeset.Refuse}[choice]
	if box.Overflow == typeset.Refuse && p.design.Lenient {
		box.Overflow = typeset.Spill
	}
	cutsAtFullSize := (text.Overflow == "ellipsis" || text.Overflow == "clip") && text.MinSize == 0
	if text.Overflow == "error" || cutsAtFullSize {
		box.MinSize = math.Inf(1)
	}
}

func (p *Plan) family(o *object, name string, styles []fonts.Style) *fonts.Family {
	family, err := p.fonts.Family(name)
	if err != nil && !p.design.Lenient {
		p.report(SeverityError, code.Font, o.keyAt("font"), "%v", err)
		return nil
	}
	if err != nil {
		family = p.fonts.Substitute(name)
		p.reportStandIn(SeverityWarning, o, name, family)
	}
	for _, style := range styles {
		if _, err := family.Font(style); err != nil {
			p.report(SeverityError, code.Font, o.keyAt("font"), "%v", err)
		} else if !family.Has(style) {
			p.report(SeverityWarning, code.Font, o.keyAt("font"), "the font %q has no %s face, so its nearest is used; add that face with fonts = [...]", family.Name, style)
		}
	}
	return family
}

func (p *Plan) reportStandIn(severity Severity, o *object, name string, standIn *fonts.Family) {
	p.report(severity, code.Font, o.keyAt("font"), "the font %q is not installed, so %q stands in; install it to print the text as designed", name, standIn.Name)
}

func (d *textDrawer) draw(c *Composer, o *object) {
	c.textBox = d.box
	c.textBox.Color = c.colorOf(o, o.color)
	if locale := cmp.Or(c.env.Recipient, c.env.Locale); locale != nil {
		c.textBox.Language = locale.Tag()
	}
	if !c.expand(o, d.text) {
		return
	}
	text := c.builder.prepare(&c.expansion, &d.rules)
	for _, fault := range c.builder.faults {
		c.report(fault.severity, fault.code, o, fault.field, "%s", fault.message)
	}
	if len(c.builder.uses) > 0 {
		d.checkEmphasis(c, o)
	}
	if len(text.Bytes) == 0 {
		return
	}
	drawn := len(c.label.List)
	var result *typeset.Result
	c.label.List, result = c.setter.Set(c.label.List, text, &c.textBox)
	if result.Err != nil {
		c.report(SeverityError, code.Font, o, "", "%v", result.Err)
	}
	if fit := private.Of(&c.label); result.Scale < cmp.Or(fit.Shrunk, 1) {
		fit.Shrunk = result.Scale
	}
	c.reportMissing(o, result.Missing)
	if result.BrokenWord != "" {
		c.report(SeverityWarning, code.BrokenWord, o, c.fieldWith(result.BrokenWord),
			"%q is too long for one line and was broken inside the word; widen the box to keep it whole", quote.Short(result.BrokenWord))
	}
	if result.Overflowed {
		d.reportOverflow(c, o, result, len(c.label.List) > drawn)
	}
	c.mark(o, textMark, c.textBox.Color, result.Ink...)
	if growsWithText := d.box.GLabels != 0 && d.box.Width*d.box.Height == 0; o.nearEdge || result.Overflowed || growsWithText {
		c.checkOnLabel(o, result.Ink...)
	}
}

func (d *textDrawer) reportOverflow(c *Composer, o *object, result *typeset.Result, drawn bool) {
	if d.box.GLabels != 0 {
		d.reportOverflowAsGLabels(c, o, result)
		return
	}
	if drawn && d.box.Overflow != typeset.Spill {
		c.label.Shortened = true
		return
	}
	size, advice := d.rules.style.Size, `shorten it, enlarge the box, or set overflow = "shrink"`
	if !math.IsInf(d.box.MinSize, 1) {
		size, advice = min(size, d.box.MinSize), `shorten it, enlarge the box, lower min_size, or set overflow = "ellipsis"`
	}
	// An ellipsis is no help in a box that is too low for one line.
	const leastLineHeight = 1.1
	if !math.IsInf(d.box.MinSize, 1) && (d.box.Overflow == typeset.Ellipsis || d.box.Height < size*leastLineHeight) {
		advice = "enlarge the box, or lower min_size"
	}
	need := fmt.Sprintf("a height of at least %s, and the box has %s", millimetres(result.Height), millimetres(d.box.Height))
	if result.Height <= d.box.Height {
		need = fmt.Sprintf("a width of %s, and the box has %s", millimetres(result.Width), millimetres(d.box.Width))
	}
	severity := SeverityError
	if drawn {
		severity = SeverityWarning
	}
	c.report(severity, code.TextTooLarge, o, c.mainField(), "the text does not fit: at %g pt it needs %s; %s", size, need, advice)
}
