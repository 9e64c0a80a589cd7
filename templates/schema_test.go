package templates

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/labelmerge/labelmerge/layout"
)

type schema struct {
	Properties, Definitions map[string]schema
	PropertyNames           *schema
	AllOf                   []schema
	Ref                     string `json:"$ref"`
	Type                    json.RawMessage
	Enum, Required          []string
	Minimum, Maximum        *float64
}

func readSchema(t *testing.T) schema {
	t.Helper()
	content, err := os.ReadFile("../docs/template.schema.json")
	if err != nil {
		t.Fatal(err)
	}
	var s schema
	if err := json.Unmarshal(content, &s); err != nil {
		t.Fatal(err)
	}
	return s
}

// A schemaTable pairs a table of the schema with the code that reads it.
type schemaTable struct {
	properties map[string]schema
	read       func(*section)
	// frame is a template with a place for one line of this table.
	frame string
}

func schemaTables(root schema) map[string]schemaTable {
	const stock = "stock = 'A4'\n"
	d := root.Definitions
	tables := map[string]schemaTable{
		"top":     {root.Properties, func(s *section) { s.design(); s.get("job") }, "%s"},
		"stock":   {d["stock"].Properties, func(s *section) { s.customStock(true) }, "[stock]\n%s"},
		"grid":    {d["grid"].Properties, func(s *section) { s.grid(layout.Stock{}) }, "[[stock.grid]]\n%s"},
		"counter": {d["counter"].Properties, func(s *section) { s.counter() }, stock + "[variables.n]\n%s"},
		"job":     {d["job"].Properties, func(s *section) { s.job() }, stock + "[job]\n%s"},
		"shadow":  {d["shadow"].Properties, func(s *section) { s.shadowKeys() }, stock + "[[object]]\ntype = 'box'\n[object.shadow]\n%s"},
	}
	for _, kind := range objectTypes() {
		own, ok := d[kind]
		if !ok {
			own = d["shape"]
		}
		properties := maps.Clone(d["object"].Properties)
		maps.Copy(properties, own.Properties)
		read := func(s *section) { s.placement(kind); s.get("type"); s.content(kind) }
		tables[kind] = schemaTable{properties, read, stock + "[[object]]\n%s\ntype = '" + kind + "'"}
	}
	return tables
}

func TestSchemaHasTheParsersKeys(t *testing.T) {
	root := readSchema(t)
	for name, table := range schemaTables(root) {
		want := slices.Sorted(slices.Values(keysOf(table.read)))
		if got := slices.Sorted(maps.Keys(table.properties)); !slices.Equal(got, want) {
			t.Errorf("%s: the schema has %v, the parser %v", name, got, want)
		}
		if name == "box" {
			name = "shape"
		}
		if names := root.Definitions[name].PropertyNames; names != nil && !slices.Equal(slices.Sorted(slices.Values(names.Enum)), want) {
			t.Errorf("%s: the schema allows %v, the parser %v", name, names.Enum, want)
		}
	}
}

// complaint returns what the parser says about one line of a table.
func (table schemaTable) complaint(key, value string) string {
	before, _, _ := strings.Cut(table.frame, "%s")
	_, err := Parse("t", fmt.Appendf(nil, table.frame, key+" = "+value))
	for line := range strings.Lines(fmt.Sprint(err)) {
		if message, ok := strings.CutPrefix(line, fmt.Sprintf("t:%d:%d: error: ", strings.Count(before, "\n")+1, len(key)+4)); ok && strings.HasPrefix(message, key) {
			return strings.TrimSpace(message)
		}
	}
	return ""
}

// samples returns values that a property allows, and values that it does not.
func (s schema) samples() (good, bad []string) {
	switch kind := string(s.Type); {
	case len(s.AllOf) == 1 && s.AllOf[0].Ref == "#/definitions/length":
		return []string{"'2mm'", "'5%'", "0"}, []string{"2", "true"}
	case len(s.AllOf) == 1 && s.AllOf[0].Ref == "#/definitions/absoluteLength":
		return []string{"'2mm'", "0"}, []string{"2", "'5%'"}
	case kind == `"boolean"`:
		return []string{"true"}, []string{"'true'", "1"}
	case kind == `"string"`:
		return []string{"'x'"}, []string{"1", "true"}
	case kind == `["string", "integer"]`:
		return []string{"'x'", "1"}, []string{"true", "1.5"}
	case s.Minimum != nil:
		good, bad = []string{formatNumber(*s.Minimum)}, []string{formatNumber(*s.Minimum - 1), "'1'"}
		if s.Maximum != nil {
			good, bad = append(good, formatNumber(*s.Maximum)), append(bad, formatNumber(*s.Maximum+1))
		}
		if kind == `"integer"` {
			bad = append(bad, "1.5")
		}
	}
	return good, bad
}

func TestSchemaHasTheParsersValues(t *testing.T) {
	for name, table := range schemaTables(readSchema(t)) {
		for key, property := range table.properties {
			good, bad := property.samples()
			for _, value := range good {
				if complaint := table.complaint(key, value); complaint != "" {
					t.Errorf("%s: the schema allows %s = %s, but: %s", name, key, value, complaint)
				}
			}
			for _, value := range bad {
				if table.complaint(key, value) == "" {
					t.Errorf("%s: only the schema refuses %s = %s", name, key, value)
				}
			}
			want := fmt.Sprintf(`%s must be one of "%s", not 1`, key, strings.Join(property.Enum, `", "`))
			if got := table.complaint(key, "1"); (property.Enum != nil || strings.Contains(got, "one of")) && got != want {
				t.Errorf("%s: the parser says: %s; by the schema: %s", name, got, want)
			}
		}
	}
}

func TestSchemaRequiresWhatTheParserDoes(t *testing.T) {
	root := readSchema(t)
	for _, kind := range objectTypes() {
		_, err := Parse("t", []byte("stock = 'A4'\n[[object]]\ntype = '"+kind+"'"))
		var needed []string
		for _, rest := range strings.Split(fmt.Sprint(err), "needs the key ")[1:] {
			key, _, _ := strings.Cut(rest, ";")
			needed = append(needed, key)
		}
		if want := root.Definitions[kind].Required; !slices.Equal(needed, want) {
			t.Errorf("%s: the parser needs %v, the schema %v", kind, needed, want)
		}
	}
}
