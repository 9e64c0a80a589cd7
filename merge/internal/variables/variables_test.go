package variables_test

import (
	"slices"
	"testing"
	"time"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge/internal/plan"
	"github.com/labelmerge/labelmerge/merge/internal/record"
	"github.com/labelmerge/labelmerge/merge/internal/variables"
)

func TestValuesAtAPlace(t *testing.T) {
	design := &layout.Design{Variables: []layout.Variable{
		{Name: "sender", Value: "Acme"}, {Name: "serial", Per: "label", Start: 1, Step: 1},
		{Name: "crate", Per: "record", Start: 100, Step: -25, Decimals: 1}, {Name: "box", Per: "copy", Start: 0, Step: 2},
	}}
	set, err := variables.New(design, map[string]string{"SERIAL": "9007199254740993"}, time.Date(2026, 3, 4, 23, 0, 0, 0, time.UTC))
	if err != nil {
		t.Fatal(err)
	}
	want := map[string]string{
		"@row": "12", "@today": "2026-03-04", "@label": "8", "@copy": "2", "@copies": "3", "@page": "5",
		"sender": "Acme", "serial": "9007199254741000", "crate": "5.0", "box": "2",
	}
	values, varying := set.Values(), []int{0}
	for i := len(set.BeforePlanning()); i < len(set.Names); i++ {
		varying = append(varying, i)
	}
	place := plan.Place{Label: 7, Record: 2, Copy: 1, Copies: 3, Page: 5}
	set.Update(values, varying, &record.Record{Row: 12}, &place)
	for name, text := range want {
		if got := values[slices.Index(set.Names, name)].String(); got != text {
			t.Errorf("%s is %s, want %s", name, got, text)
		}
	}
	if runs := set.Runs(place); !slices.Equal(runs, []variables.Run{
		{Name: "serial", First: "9007199254740993", Next: "9007199254741000"}, {Name: "crate", First: "10.0", Next: "5.0"},
	}) {
		t.Errorf("%v", runs)
	}
}

func TestCountersDoNotOverflow(t *testing.T) {
	for _, c := range []struct {
		start string
		step  int64
		want  string
	}{
		{"2305843009213693951", 1, "2305843009214693951"},
		{"9223372036854775807", 1, "9223372036855775807"},
		{"-9223372036854775808", -1, "-9223372036855775808"},
		{"7", 1e13, "10000000000000000007"},
		{"7", -3, "-2999993"},
	} {
		design := &layout.Design{Variables: []layout.Variable{{Name: "serial", Per: "label", Step: c.step}}}
		set, err := variables.New(design, map[string]string{"serial": c.start}, time.Now())
		if err != nil {
			t.Fatal(err)
		}
		if next := set.Runs(plan.Place{Label: 1_000_000})[0].Next; next != c.want {
			t.Errorf("a million steps of %d from %s give %s", c.step, c.start, next)
		}
	}
}
