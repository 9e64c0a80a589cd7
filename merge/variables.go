package merge

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/subst"
)

// Variables stand in this order: those known as soon as a record is read, then those that
// depend on a label's place, which --where and the output's name therefore cannot use.
type variables struct {
	names []string
	fixed []subst.Value
	// counters follow the fixed variables. The first builtInCounters are labelmerge's own.
	counters []counter
}

const (
	rowVariable     = 0
	builtInCounters = 4
)

// A counter's numbers are in units of its last decimal place. They are big so that none can wrap round and repeat.
type counter struct {
	name, per   string
	start, step *big.Int
	decimals    int
	// defined is true if the job set its start.
	defined bool
}

func newVariables(job *Job) (variables, error) {
	year, month, day := job.Now.Date()
	today := time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	v := variables{names: []string{"@row", "@today"}, fixed: []subst.Value{{}, subst.Time(today, today.Format(time.DateOnly))}}
	for _, per := range [builtInCounters]string{"label", "copy", "copies", "page"} {
		v.counters = append(v.counters, counter{name: "@" + per, per: per, start: big.NewInt(1), step: big.NewInt(1)})
	}
	for _, variable := range job.Design.Variables {
		switch variable.Per {
		case "":
			v.names, v.fixed = append(v.names, variable.Name), append(v.fixed, subst.String(variable.Value))
		case "label", "record", "copy", "page":
			v.counters = append(v.counters, counter{
				name: variable.Name, per: variable.Per, start: big.NewInt(variable.Start), step: big.NewInt(variable.Step), decimals: max(variable.Decimals, 0),
			})
		default:
			return v, errorAt(job.Design.File, fmt.Sprintf("the counter %q counts per %q; use label, record, copy or page", variable.Name, variable.Per))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(job.Define)) {
		if err := v.define(name, job.Define[name]); err != nil {
			return v, err
		}
	}
	for _, c := range v.counters {
		v.names = append(v.names, c.name)
	}
	return v, nil
}

func (v *variables) define(name, value string) error {
	if name == "" || name[0] == '@' {
		return usagef("define", "%q cannot be set; write NAME=VALUE, with a name that does not start with @", name)
	}
	// Fields ignore case when they must, so a definition does too.
	for _, same := range []func(string) bool{func(n string) bool { return n == name }, func(n string) bool { return strings.EqualFold(n, name) }} {
		if i := slices.IndexFunc(v.names, same); i >= 0 {
			v.fixed[i] = subst.String(value)
			return nil
		}
		if i := slices.IndexFunc(v.counters, func(c counter) bool { return same(c.name) }); i >= 0 {
			c := &v.counters[i]
			if c.start, c.defined = c.parse(value); !c.defined {
				return usagef("define", "%s is a counter, so it needs a number with at most %d decimals, not %q", name, c.decimals, value)
			}
			return nil
		}
	}
	v.names, v.fixed = append(v.names, name), append(v.fixed, subst.String(value))
	return nil
}

// checkDefinitions warns of a misspelt name, which would leave a counter at the template's first number.
func (e *engine) checkDefinitions() {
	used := slices.Concat(e.plan.Names(), e.selection.names())
	for _, variable := range e.Design.Variables {
		used = append(used, variable.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(e.Define)) {
		if strings.Contains(e.Output, name) || slices.ContainsFunc(used, func(n string) bool { return strings.EqualFold(n, name) }) {
			continue
		}
		advice := "leave it out, or use it as ${" + name + "}"
		if near := subst.Closest(name, used); near != "" {
			advice = fmt.Sprintf("did you mean %q?", near)
		}
		e.ledger.add(0, layout.Problem{Severity: layout.SeverityWarning, Message: fmt.Sprintf("-D sets %q, which the template does not use; %s", name, advice)})
	}
}

// running returns the counters that go on from job to job. A copy counter starts again with each record.
func (v *variables) running() (counters []*counter) {
	for i := builtInCounters; i < len(v.counters); i++ {
		if v.counters[i].per != "copy" {
			counters = append(counters, &v.counters[i])
		}
	}
	return counters
}

func (v *variables) knownBeforePlanning() []string { return v.names[:len(v.fixed)] }

func (v *variables) initial() []subst.Value {
	return append(slices.Clone(v.fixed), make([]subst.Value, len(v.counters))...)
}

func (v *variables) varyingIn(binding *layout.Binding) (varying []int) {
	for i := range v.names {
		if (i == rowVariable || i >= len(v.fixed)) && binding.UsesVariable(i) {
			varying = append(varying, i)
		}
	}
	return varying
}

// update sets the values that a label's design reads.
func (v *variables) update(values []subst.Value, l *label) {
	for _, i := range l.table.varying {
		if i == rowVariable {
			values[i] = whole(l.row)
			continue
		}
		c := &v.counters[i-len(v.fixed)]
		shown := c.after(c.stepsAt(l))
		number, _ := strconv.ParseFloat(shown, 64)
		values[i] = subst.Number(number, shown)
	}
}

func (v *variables) describe(t tally) []Counter {
	// The first unused numbers are those of one more record, on a new page.
	next := &label{record: record{ordinal: t.records}, index: t.labels, page: t.pages + 1}
	var described []Counter
	for _, c := range v.running() {
		described = append(described, Counter{c.name, c.after(0), c.after(c.stepsAt(next))})
	}
	return described
}

func (c *counter) stepsAt(l *label) int {
	switch c.per {
	case "record":
		return l.ordinal
	case "copy":
		return l.copy
	case "copies":
		return l.copies - 1
	case "page":
		return l.page - 1
	}
	return l.index
}

func (c *counter) unit() *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(c.decimals)), nil)
}

// after returns the counter's value when it has taken so many steps.
func (c *counter) after(steps int) string {
	value := big.NewInt(int64(steps))
	value.Add(value.Mul(value, c.step), c.start)
	if c.decimals == 0 {
		return value.String()
	}
	return new(big.Rat).SetFrac(value, c.unit()).FloatString(c.decimals)
}

func (c *counter) parse(text string) (*big.Int, bool) {
	if strings.TrimLeft(text, "-."+digits) != "" {
		return nil, false
	}
	value, ok := new(big.Rat).SetString(text)
	if !ok || !value.Mul(value, new(big.Rat).SetInt(c.unit())).IsInt() {
		return nil, false
	}
	return value.Num(), true
}

func whole(n int) subst.Value { return subst.Number(float64(n), strconv.Itoa(n)) }
