package source_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/labelmerge/labelmerge/merge/source"
)

// checkSound holds for any input: cells are UTF-8, and faults are of the documented type.
func checkSound(t *testing.T, data string, opts source.Options) {
	got := readFrom(strings.NewReader(data), opts)
	for _, record := range got.records {
		if !utf8.ValidString(record) {
			t.Errorf("record %q is not UTF-8", record)
		}
	}
	for _, message := range got.said {
		if strings.HasPrefix(message, "other") || strings.Contains(message, "(MISSING)") {
			t.Errorf("unexpected message %q", message)
		}
	}
}

func fuzzOptions(choice byte) source.Options {
	return source.Options{
		Wanted:           [][]string{nil, {"A", "B"}, {"1", "2"}, {"A", "1"}}[choice&3],
		HeaderRow:        []int{0, 0, 2, source.NoHeader}[choice>>2&3],
		Delimiter:        []rune{0, 0, ' ', '§'}[choice>>4&3],
		BackslashEscapes: choice&64 != 0,
		Encoding:         []string{"", "shift_jis"}[choice>>7],
	}
}

func FuzzDelimited(f *testing.F) {
	for i, seed := range []string{
		"A,B\n1,\"x\"\"\ny\"\r\n", "sep=;\nTitle\n\nA;B;\n,kg\nx;1\ny;2\nTotal;3\n(3 rows)", "\xff\xfeA\x00\t\x00B\x00\n\x00", "A\nM\xfcller \\n\"\n", "```\n|A|B|\n|---|---|\n```",
		"A,labelmerge_row,labelmerge_problem\n'=1,2,x\n",
	} {
		f.Add(seed, byte(i*17))
	}
	f.Fuzz(func(t *testing.T, data string, choice byte) { checkSound(t, data, fuzzOptions(choice)) })
}

func FuzzJSON(f *testing.F) {
	for i, seed := range []string{`[{"A":1,"B":{"c":[null]}},{"a":"\u00e9"}]`, "{\"A\":1}\n{\"B\":2}\n", `{"d":{"rows":[["A"],[1]]},"n":1}`, `[1,"x"]`} {
		f.Add(seed, byte(i))
	}
	f.Fuzz(func(t *testing.T, data string, choice byte) { checkSound(t, data, fuzzOptions(choice&15)) })
}

// FuzzWorkbook changes the parts and not the archive, whose checksums would stop nearly every change.
func FuzzWorkbook(f *testing.F) {
	f.Add(`<row r="2" hidden="0"><c r="A2" s="1"><v>46085.5</v></c><c r="B2" t="s"><v>2</v></c></row><row><c t="d"><v>2026-03-04</v></c><c t="inlineStr"><is><t>x</t></is></c></row>`,
		`<mergeCells><mergeCell ref="A2:A3"/></mergeCells>`, `<si><r><t>a_x000D_&amp;</t></r><rPh><t><![CDATA[b]]></t></rPh></si>`, byte(1))
	f.Add(`<row><c><v>2</v></c><c><f>A2*2</f></c><c t="b"><v>1</v></c></row>`, "", "", byte(0))
	f.Fuzz(func(t *testing.T, rows, after, shared string, choice byte) {
		checkSound(t, zipOf(t, partsOf(sheetOf(rows, after), shared)), fuzzOptions(choice&15))
	})
}
