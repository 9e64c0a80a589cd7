package layout

import (
	"testing"
	"unicode"

	"github.com/labelmerge/labelmerge/subst"
)

// The builder cleans any text that has markup, so it shows what the short cut must not miss.
func TestOnlyTextThatNeedsNoCleaningIsPlain(t *testing.T) {
	var b textBuilder
	check := func(middle string) {
		expansion := &subst.Expansion{Text: []byte("é" + middle + "z")}
		cleaned := b.prepare(expansion, &textRules{markup: true})
		if unchanged := string(cleaned.Bytes) == string(expansion.Text) && len(b.faults) == 0; isPlainText(expansion) != unchanged {
			t.Fatalf("%+q: plain is %t", middle, !unchanged)
		}
	}
	for r := range unicode.MaxRune + 1 {
		if r <= 0xffff || r%251 == 0 {
			check(string(r))
		}
	}
	for pair := 0x8000; pair <= 0xffff; pair++ {
		check(string([]byte{byte(pair >> 8), byte(pair)}))
	}
}
