package xobject

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/labelmerge/labelmerge/layout/display"
)

// A form is a form XObject being written. All the forms of a drawing share its coordinates.
type form struct {
	*encoder
	width, height              float64
	content                    []byte
	xobjects, states, shadings resources
}

func (f *form) printf(format string, args ...any) {
	f.content = fmt.Appendf(f.content, format, args...)
}

func (f *form) xobject(number int) string {
	return f.xobjects.name(fmt.Sprintf("%d 0 R", number))
}

func (f *form) finish() (dictionary string, stream []byte) {
	dictionary = fmt.Sprintf("/Type/XObject/Subtype/Form/BBox[0 0 %s]/Resources<<%s%s%s>>", numbers(f.width, f.height),
		f.xobjects.entry("XObject"), f.states.entry("ExtGState"), f.shadings.entry("Shading"))
	const worthCompressing = 100
	if len(f.content) < worthCompressing {
		return dictionary, append(f.content, '\n')
	}
	return dictionary + "/Filter/FlateDecode", deflate(f.content)
}

// resources are a form's named objects of one kind.
type resources struct {
	names   map[string]string
	entries []byte
}

// name returns the name by which content refers to value.
func (r *resources) name(value string) string {
	name, ok := r.names[value]
	if !ok {
		if r.names == nil {
			r.names = map[string]string{}
		}
		name = "/R" + strconv.Itoa(len(r.names))
		r.names[value] = name
		r.entries = fmt.Appendf(r.entries, "%s %s", name, value)
	}
	return name
}

func (r *resources) entry(kind string) string {
	if r.entries == nil {
		return ""
	}
	return fmt.Sprintf("/%s<<%s>>", kind, r.entries)
}

// numbers writes about seven significant digits of each value, without exponents, which PDF lacks.
func numbers(values ...float64) string {
	texts := make([]string, len(values))
	for i, value := range values {
		if math.Abs(value) < 1e-12 {
			value = 0
		}
		texts[i] = strconv.FormatFloat(value, 'f', -1, 32)
		if math.Abs(value) >= math.MaxInt32 {
			texts[i] += ".0" // Too large for a reader's integers.
		}
	}
	return strings.Join(texts, " ")
}

func matrix(m display.Matrix) string { return numbers(m.A, m.B, m.C, m.D, m.E, m.F) }
