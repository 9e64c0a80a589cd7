package subst_test

import (
	"testing"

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
