package subst_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/labelmerge/labelmerge/subst"
)

func address(t testing.TB) (*subst.Bound, *subst.Env) {
	t.Helper()
	scope := &subst.Scope{Columns: []string{"Name", "Address1", "Address2", "City", "State", "ZIP"}}
	bound := bind(t, subst.Source{Text: "${Name}\n${Address1}${Address2:n}\n${City}, ${State} ${ZIP}"}, scope)
	return bound, &subst.Env{Cells: texts("Mina Okafor", "48 Larch Way", "Floor 2", "Portland", "OR", "97201")}
}

func TestPlainFieldsDoNotAllocate(t *testing.T) {
	bound, env := address(t)
	var out subst.Expansion
	var err error
	if allocations := testing.AllocsPerRun(100, func() { err = bound.Expand(env, &out) }); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
	expect(t, "the address", string(out.Text), err, "Mina Okafor\n48 Larch Way\nFloor 2\nPortland, OR 97201")
}

// A translation that never applies keeps a text off the fast path, so the two paths can be compared.
func TestPlainPathAgreesWithTheEvaluator(t *testing.T) {
	values := rapid.SampledFrom([]subst.Value{
		subst.String("x"), subst.String("é "), {}, subst.String(" \u00a0"), subst.Null(), subst.Number(1, "1.0"), subst.Number(0, ""),
		subst.List(texts("a", "b")), subst.List(nil), subst.Broken("#REF!", "a bad reference"),
	})
	pieces := rapid.SampledFrom([]string{"${a}", "${a:n}", "${b}", "${b:n}", "${v}", "${gone}", "${gone:n}", "\n", ", ", "text"})
	rapid.Check(t, func(r *rapid.T) {
		src := subst.Source{Text: strings.Join(rapid.SliceOf(pieces).Draw(r, "text"), "")}
		env := &subst.Env{Cells: rapid.SliceOfN(values, 0, 2).Draw(r, "cells"), Variables: rapid.SliceOfN(values, 0, 2).Draw(r, "variables")}
		scope := &subst.Scope{Columns: []string{"a", "b"}, Variables: []string{"b", "v"}, Lenient: true}
		result := func() string {
			var out subst.Expansion
			err := bind(t, src, scope).Expand(env, &out)
			return fmt.Sprintf("%q %v %v", out.Text, out.Spans, err)
		}
		fast := result()
		scope.Translations = map[string]map[string]subst.Source{"de": {src.Text: {}}}
		if general := result(); fast != general {
			r.Fatalf("the fast path gives %s, the evaluator %s", fast, general)
		}
	})
}

func BenchmarkAddress(b *testing.B) {
	bound, env := address(b)
	benchmarkExpand(b, bound, env)
}

func BenchmarkModifier(b *testing.B) {
	scope := &subst.Scope{Columns: []string{"Name", "Qty", "Day"}}
	for _, field := range []string{"Qty:%05d", "Qty:zip", "Qty:!one|# boxes", "Qty:number(N2)", "Name:upper", "Day:date(D)"} {
		b.Run(field, func(b *testing.B) {
			benchmarkExpand(b, bind(b, subst.Source{Text: "${" + field + "}"}, scope), &subst.Env{Cells: texts("Mina Okafor", "4101", "2027-01-31")})
		})
	}
}

func benchmarkExpand(b *testing.B, bound *subst.Bound, env *subst.Env) {
	var out subst.Expansion
	b.ReportAllocs()
	for b.Loop() {
		if err := bound.Expand(env, &out); err != nil {
			b.Fatal(err)
		}
	}
}
