package tree

import (
	"golang.org/x/text/feature/plural"

	"github.com/labelmerge/labelmerge/subst/internal/format"
)

// A Step turns a value into another.
type Step interface{ step() }

// A Branch is a Step that prints text of the template, chosen by the value.
type Branch interface {
	Step
	branch()
}

// A Function is a Step that takes no arguments.
type Function uint8

// The functions.
const (
	Upper Function = iota
	Lower
	Title
	Sentence
	CapitalizeAll
	CapitalizeFirst
	Escape
	Unescape
	EscapeString
	EscapeJSON
	Bytes
	SpacedBytes
	ZIP
	Roman
	Round
	PlainNumber
	Scalar   // a list or map becomes empty
	Required // an empty value is an error
)

// Printf applies one of C's formats.
type Printf struct{ Format *format.Printf }

// Localize writes a number or a date as the locale does. With both formats, the value decides.
type Localize struct {
	Number *format.Number
	Date   *format.Date
}

// Complex writes a complex number.
type Complex struct{ Local bool }

// Add adds a period to a date, or a number to a number.
type Add struct{ Amount Sequence }

// Fit cuts text to Max characters (unless that is negative) and pads it to Min.
type Fit struct {
	Min, Max  int
	Fill      string
	Side      format.Side
	EvenEmpty bool
}

// Join writes a list, with the locale's "and" if Separator is empty.
type Join struct{ Separator string }

// First keeps the first item of a list, or the part of a text before Separator.
type First struct{ Separator string }

// Choice takes the value as an index. One out of range takes the last alternative.
type Choice struct {
	Alternatives []Sequence
	TrueFirst    bool // true is 0 and false 1, and other text is an error
	ObjectIsOne  bool // even an empty list or map is 1
}

// Plural picks an alternative by the locale's plural rules.
type Plural struct {
	Rules *plural.Rules
	Exact []Case // tried first
	Forms map[plural.Form]Sequence
}

// A Case is an alternative and the condition for it, which may be nil.
type Case struct {
	Condition Expr
	Body      Sequence
}

// Switch picks the first case that holds, or else the first with no condition; in a list, once for each item.
type Switch struct {
	Cases  []Case
	Null   Sequence // for an empty value
	Format Step     // for a # that has none; may be nil
}

// Wrap prints its body unless the value is empty.
type Wrap struct{ Body Sequence }

// Group prints the value with Body in place of each {#} in it, unless Body is empty.
type Group struct{ Body Sequence }

func (Function) step()  {}
func (*Printf) step()   {}
func (*Localize) step() {}
func (*Complex) step()  {}
func (*Add) step()      {}
func (*Fit) step()      {}
func (*Join) step()     {}
func (*First) step()    {}
func (*Choice) step()   {}
func (*Plural) step()   {}
func (*Switch) step()   {}
func (*Wrap) step()     {}
func (*Group) step()    {}

func (*Choice) branch() {}
func (*Plural) branch() {}
func (*Switch) branch() {}
func (*Wrap) branch()   {}
func (*Group) branch()  {}
