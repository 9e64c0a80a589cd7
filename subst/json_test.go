package subst_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/labelmerge/labelmerge/subst"
)

func TestParseJSON(t *testing.T) {
	keys, items := json(t, ` {"z": 1.50, "a\"": "\u00e9\\", "m": [ true,null ], "e": {}, "big": 1e999} `).Entries()
	got := fmt.Sprintf("%q %q", keys, items)
	expect(t, "order and spelling", got, nil, `["z" "a\"" "m" "e" "big"] ["1.50" "é\\" "[ true,null ]" "{}" "1e999"]`)
	if keys, list := items[2].Entries(); keys != nil || list[0].Kind() != subst.KindBool || !list[1].Empty() || items[0].Kind() != subst.KindNumber {
		t.Errorf("wrong kinds in %v", items)
	}
	for text, want := range map[string]string{
		``: "not valid JSON", `{"a": 1} x`: "not valid JSON", "\"\xff\"": "not UTF-8",
		strings.Repeat("[", 101) + strings.Repeat("]", 101): "nested more than 100",
	} {
		_, err := subst.ParseJSON([]byte(text))
		expect(t, text, "", err, "error: "+want)
	}
}
