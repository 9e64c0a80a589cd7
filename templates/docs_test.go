package templates

import (
	"os"
	"strings"
	"testing"
)

func readManual(t *testing.T) string {
	t.Helper()
	var manual strings.Builder
	for _, page := range []string{"../docs/templates.md", "../docs/stock.md"} {
		content, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		manual.Write(content)
	}
	return manual.String()
}

func TestTheManualsExamplesParse(t *testing.T) {
	blocks := strings.Split(readManual(t), "```toml")[1:]
	if len(blocks) < 10 {
		t.Fatalf("found only %d examples", len(blocks))
	}
	for _, block := range blocks {
		example, _, _ := strings.Cut(block, "```")
		if !strings.Contains(example, "stock") {
			example = "stock = 'Avery 5160'" + example
		}
		mustParse(t, example+box)
	}
}

func TestTheManualNamesEveryKeyAndStarter(t *testing.T) {
	manual, names := readManual(t), Starters()
	for _, table := range schemaTables(readSchema(t)) {
		names = append(names, keysOf(table.read)...)
	}
	for _, name := range names {
		if !strings.Contains(manual, "`"+name+"`") && !strings.Contains(manual, name+"]") && !strings.Contains(manual, "["+name+".") && !strings.Contains(manual, name+" }") {
			t.Errorf("the manual does not mention %s", name)
		}
	}
}
