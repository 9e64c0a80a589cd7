package tomltree

import (
	"fmt"
	"strings"
	"unicode"
)

// Quote returns text as a TOML basic string, on one line.
func Quote(text string) string {
	var out strings.Builder
	for _, r := range text {
		if i := strings.IndexRune("\"\\\n\t", r); i >= 0 {
			out.WriteString(`\` + `"\nt`[i:i+1])
		} else if unicode.IsControl(r) {
			fmt.Fprintf(&out, `\u%04x`, r)
		} else {
			out.WriteRune(r)
		}
	}
	return `"` + out.String() + `"`
}
