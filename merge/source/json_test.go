package source_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/labelmerge/labelmerge/merge/source"
	"github.com/labelmerge/labelmerge/subst"
)

func TestJSON(t *testing.T) {
	ab := want("A", "B")
	runAll(t, []readCase{
		{"array", "\ufeff[\r\n {\"A\": \"x]\\\"\", \"B\": 1.50},\r\n {\"B\": true, \"A\": null}\r\n]\r\n", ab, "A|B", `1:x]"|1.50 / 2:|true`, nil},
		{"lines", "{\"A\":1}\n\n{\"B\":4006381333931001234}\n", ab, "A|B", "1:1| / 3:|4006381333931001234", nil},
		{"objects end to end", "{\n\"A\":1\n}\n{\n\"A\":2\n}", ab, "A", "1:1 / 2:2", nil},
		{"arrays end to end", `[{"A":1}][{"A":2},]`, ab, "A", "1:1 / 2:2", nil},
		{"one object", `{"A":1,"B":[{"A":2}]}`, ab, "A|B", `1:1|[{"A":2}]`, nil},
		{"envelope", `{"count":2,"links":[{"url":"a long address of the next page"}],"data":{"orders":[{"A":1},{"A":2}]},"more":false}`, ab, "A", "1:1 / 2:2", says(`note 0~"data.orders"`)},
		{"envelope, nothing wanted", `{"errors":[],"orders":[{"A":1}]}`, want(), "A", "1:1", says(`note 0~"orders"`)},
		{"empty envelope", `{"orders":[]}`, ab, "A|B", "", says("note 0")},
		{"empty", " [ ] ", want("A", "2"), "A|", "", nil},
		{"arrays", `[["A","B"],[1,"x"],[2]]`, ab, "A|B", "2:1|x / 3:2|", nil},
		{"arrays in lines", "[\"x\",1]\n[\"y\",2]\n", want("1", "2"), "|", "1:x|1 / 2:y|2", says("note 1~no header")},
		{"single values", `["Name", "Bo"]`, want("1"), "", "1:Name / 2:Bo", nil},
		{"keys in another case", `[{"A":1},{"a":2}]`, ab, "A", "1:1 / 2:2", nil},
		{"keys that differ only in case", `[{"A":1},{"a":2,"A":3}]`, ab, "A|a", "1:1| / 2:3|2", nil},
		{"key twice", `[{"A":1,"A":2,"B":3,"B":3}]`, ab, "A|B", "1:!2|3", nil},
		{"empty records", `[{"A":1},{},null,{"A":2}]`, ab, "A", "1:1 / 4:2", nil},
	})
}

func TestBadJSON(t *testing.T) {
	a := want("A")
	runAll(t, []readCase{
		{"bad line", "{\"A\":1}\n{\"A\":\"x\n{\"A\":NaN}\n{\"A\":4}\n{\"A\":", a, "A", "1:1 / 4:4", says("error 2~not valid JSON", "error 3", "error 5")},
		{"unlike records", `[{"A":1},[2],3]`, a, "A", "1:1", says("error 2~is an array", "error 3~single value")},
		{"cut in a record", `[{"A":1},{"A"`, a, "", "", says("fatal 2~stops before its end")},
		{"cut between records", `[{"A":1},`, a, "", "", says("fatal 2~stops before its end")},
		{"cut after the list", `{"data":[{"A":1}]`, a, "", "", says("fatal~surrounds")},
		{"no comma", "[{\"A\":1}\n\n{\"A\":2}]", a, "", "", says("fatal 2~line 3")},
		{"text after", `[{"A":1}] done`, a, "", "", says(`fatal~"done"`)},
		{"Python", `[{'A': 1}]`, a, "", "", says("fatal 1~not valid JSON")},
		{"comment", "/* x */\n[{\"A\":1}]", a, "", "", says("fatal 0~comments")},
		{"too deep", `[{"A":` + strings.Repeat("[", 5000) + strings.Repeat("]", 5000) + "}]", a, "", "", says("fatal 1~deep")},
		{"too long", `[{"A":"` + strings.Repeat("x", 5<<20) + `"}]`, a, "", "", says("fatal 1~4 MiB")},
	})
}

func TestNestedValuesKeepTheirKind(t *testing.T) {
	got := read(t, `[{"to":{"name":"Ann"},"tags":["a"],"qty":2,"gift":false},{"qty":1}]`, want("to", "to.name"))
	var kinds []subst.Kind
	for _, value := range slices.Concat(got.values...) {
		kinds = append(kinds, value.Kind())
	}
	want := []subst.Kind{subst.KindMap, subst.KindList, subst.KindNumber, subst.KindBool, subst.KindNull, subst.KindNull, subst.KindNumber, subst.KindNull}
	if !slices.Equal(kinds, want) {
		t.Errorf("kinds %v, want %v", kinds, want)
	}
}

func TestAKeyThatComesLate(t *testing.T) {
	const record, last = `{"Name":"Annabel Lee"}`, `{"Name":"Bo","other":1,"Un\u0069t":"4b"}`
	for name, data := range map[string]string{
		"lines":    strings.Repeat(record+"\n", 6000) + last,
		"array":    "[" + strings.Repeat(record+",", 6000) + last + "]",
		"envelope": `{"rows":[` + strings.Repeat(record+",", 6000) + last + "]}",
		"short":    strings.Repeat(`{"Name":1}`+"\n", 5500) + strings.Repeat("\n", 500) + last,
	} {
		got := read(t, data, want("Name", "unit", "sender"))
		if !slices.Equal(got.columns, []string{"Name", "Unit"}) || got.records[len(got.records)-1] != "6001:Bo|4b" {
			t.Errorf("%s: columns %q, and last %q", name, got.columns, got.records[len(got.records)-1])
		}
		if got := readFrom(strings.NewReader(data), source.Options{}); !slices.Equal(got.columns, []string{"Name", "other", "Unit"}) {
			t.Errorf("%s: with nothing wanted, columns %q", name, got.columns)
		}
	}
}
