package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/internal/liststore"
	"github.com/labelmerge/labelmerge/internal/private"
	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/layout/internal/barcode"
	"github.com/labelmerge/labelmerge/layout/internal/typeset"
	"github.com/labelmerge/labelmerge/subst"
)

// A Label is one record laid out.
type Label struct {
	// List has its origin at the label's top left corner. It must not be printed if Problems holds an error.
	List display.List
	// Back is like List, for the objects on the back.
	Back display.List
	// Problems have no position: only the caller knows the record's.
	Problems Problems
	// Shortened is true if text was cut off, as its object's overflow allows.
	Shortened bool
	// Height is the stock's or, if that is endless, the length at which this label is cut.
	Height float64

	labelPart //lint:ignore U1000 private.Of reaches it.
}

type labelPart = private.Part[labelFit]

// A labelFit lets the designer find the record whose text fits worst.
type labelFit struct {
	// Shrunk is the least share of its size at which a text with fields was set, or 0 if none had to shrink.
	Shrunk float64
}

// A Composer lays out labels for one goroutine, reusing its memory from each to the next.
type Composer struct {
	plan    *Plan
	binding *Binding
	env     subst.Env
	label   Label
	marks   []mark
	// layers has an entry for each object. It is filled only if the plan may hide something, or is for tape.
	layers []layer

	expansion subst.Expansion
	builder   textBuilder
	setter    *typeset.Setter
	textBox   typeset.Box
	codes     []barcodeState
	locales   map[string]*subst.Locale
	images    map[imageKey]imageReader
	clipped   display.Group
	outer     [1]display.Item
	// frontItems is how many items of the label's list are on the front, and backClip holds the others.
	frontItems   int
	backClip     display.Group
	lengthSearch lengthSearch

	composerPart //lint:ignore U1000 private.Of reaches it.
}

type composerPart = private.Part[composerMemory]

// composerMemory lets a job keep many labels with no copy of their text. That holds because only the setter makes text items.
type composerMemory struct {
	Borrow func(*liststore.Text) (giveBack func())
}

// A barcodeState is one barcode object's encoder and the item that shows its last symbol.
type barcodeState struct {
	encoder *barcode.Encoder
	bars    display.Bars
	// byName keeps the encoders of an object whose symbology varies.
	byName map[string]*barcode.Encoder
}

// NewComposer returns a composer for the plan's labels.
func (p *Plan) NewComposer() *Composer {
	c := &Composer{
		plan: p, env: subst.Env{Locale: p.locale}, setter: typeset.NewSetter(p.fonts, p.words), codes: make([]barcodeState, len(p.objects)),
		layers: make([]layer, len(p.objects)), locales: map[string]*subst.Locale{}, images: map[imageKey]imageReader{},
	}
	private.Of(c).Borrow = c.setter.Borrow
	return c
}

// Compose lays out one record. The Label is valid until the next call.
func (c *Composer) Compose(binding *Binding, cells, variables []subst.Value) Label {
	c.binding, c.env.Cells, c.env.Variables = binding, cells, variables
	if c.plan.tape != nil {
		c.composeOnTape(c.plan.tape)
	} else {
		c.composeObjects()
	}
	label := c.label
	if c.plan.back != nil {
		label.List, label.Back = c.splitSides()
	}
	if c.plan.clip != nil {
		c.clipped = display.Group{Transform: display.Translate(0, 0), Clip: c.plan.clip, EvenOdd: true, Items: label.List}
		c.outer[0] = &c.clipped
		label.List = c.outer[:]
	}
	return label
}

// composeObjects draws and checks the record in c.label, at the size of c.plan.
func (c *Composer) composeObjects() {
	c.label = Label{List: c.label.List[:0], Problems: c.label.Problems[:0], Height: c.plan.design.Stock.Height}
	onTape := c.plan.tape != nil
	keepsLayers := c.plan.mayHide || onTape
	c.marks, c.frontItems = c.marks[:0], 0
	c.setter.Reset()
	if keepsLayers {
		clear(c.layers)
	}
	c.chooseLocale()
	// A label with only borders and logos counts as blank, unless the design has nothing else.
	expectsContent, hasContent := false, false
	for i, o := range c.plan.objects {
		fixed, drawn := c.binding.fixed[i], len(c.label.List)
		// A label whose front is blank gets the warning even if its back has text.
		isContent := o.isContent(fixed != nil) && (!o.Back || !c.plan.back.frontHasContent)
		expectsContent = expectsContent || isContent
		if !c.shows(o) {
			continue
		}
		if onTape {
			fixed = nil // It was laid out for the longest label.
		}
		switch {
		case o.failed:
			// Only the plan for a piece of tape that is too short has such an object.
			c.report(SeverityError, code.OffLabel, o, "", "the label is too short for this box")
		case fixed != nil:
			c.marks = append(c.marks, fixed.marks...)
			c.label.List = append(c.label.List, fixed.List...)
			c.label.Shortened = c.label.Shortened || fixed.Shortened
		default:
			c.drawObject(o)
		}
		hasContent = hasContent || isContent && len(c.label.List) > drawn
		if !o.Back {
			c.frontItems = len(c.label.List)
		}
		if keepsLayers {
			c.layers[i] = layer{c.label.List[drawn:], c.codes[i].encoder}
			if fixed != nil {
				c.layers[i].encoder = fixed.encoder
			}
		}
	}
	isBlank := expectsContent && !hasContent
	if isBlank && !slices.ContainsFunc(c.label.Problems, func(p Problem) bool { return p.Severity != SeverityNote }) {
		c.report(SeverityWarning, code.BlankLabel, nil, "", "the label is blank, since all that the template prints is empty here; fill the row in or leave it out with --where")
	}
	c.checkOverlaps()
	if c.plan.mayHide && !c.label.Problems.Failed() {
		c.checkLayers()
	}
}

// isContent is true of texts, barcodes and the pictures that a record chooses.
func (o *object) isContent(fixed bool) bool {
	switch o.drawer.(type) {
	case *shapeDrawer:
		return false
	case *imageDrawer:
		return !fixed
	}
	return true
}

// chooseLocale lets a record name the language that it is printed in. Its cells are still read as the job's are.
func (c *Composer) chooseLocale() {
	const maxLocales = 1000
	c.env.Recipient = nil
	if c.plan.localeField == nil || !c.expand(nil, c.plan.localeField) {
		return
	}
	locale, known := c.locales[string(c.expansion.Text)]
	if tag := strings.TrimSpace(string(c.expansion.Text)); !known && tag != "" {
		var err error
		if locale, err = subst.ParseLocale(tag); err != nil {
			c.report(SeverityError, code.Value, nil, c.mainField(), "%v", err)
			return
		}
		if len(c.locales) < maxLocales {
			c.locales[string(c.expansion.Text)] = locale
		}
	}
	c.env.Recipient = locale
}

func (c *Composer) shows(o *object) bool {
	if o.when == nil {
		return true
	}
	holds, err := c.binding.bound[o.when.index].Holds(&c.env)
	if err != nil {
		c.reportField(o, err)
	}
	return holds
}

func (c *Composer) drawObject(o *object) {
	first := len(c.label.List)
	if o.optional {
		c.drawOptional(o)
	} else {
		o.drawer.draw(c, o)
	}
	if o.Shadow != nil {
		c.addShadow(o, first)
	}
}

func (c *Composer) report(severity Severity, code string, o *object, field, format string, args ...any) {
	problem := Problem{Severity: severity, Code: code, Field: field, Message: fmt.Sprintf(format, args...)}
	if o != nil {
		problem.Object = o.name
	}
	c.label.Problems = append(c.label.Problems, problem)
}
