package layout

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"github.com/labelmerge/labelmerge/internal/validutf8"
	"github.com/labelmerge/labelmerge/subst"
)

// isPlainText tells whether an expansion has no empty field, emphasis or character to clean away.
// That is true of nearly all text, which is then set without being copied.
func isPlainText(expansion *subst.Expansion) bool {
	text := expansion.Text
	for i := range expansion.Spans {
		span := &expansion.Spans[i]
		if mayBeBlank := span.Empty || span.End > span.Start && text[span.Start] == ' '; mayBeBlank || span.Emphasis != 0 {
			return false
		}
	}
	var seen uint8
	for _, b := range text {
		seen |= byteKinds[b]
	}
	if seen&beyondASCII != 0 && !validutf8.Is(text) || seen&mayNeedCleaning != 0 && bytes.ContainsFunc(text, needsCleaning) {
		return false
	}
	return len(text) == 0 || text[len(text)-1] != '\n'
}

func needsCleaning(r rune) bool {
	return r != '\n' && (unicode.IsControl(r) || r == softHyphen || isLineBreak(r) || r == utf8.RuneError)
}

// What a byte tells of the character that it is in.
const (
	beyondASCII = 1 << iota
	mayNeedCleaning
)

var byteKinds = func() (kinds [256]uint8) {
	for b := range kinds {
		if b >= utf8.RuneSelf {
			kinds[b] = beyondASCII
		} else if needsCleaning(rune(b)) {
			kinds[b] = mayNeedCleaning
		}
	}
	// All the characters beyond ASCII that need cleaning start as one of these does.
	for _, character := range []string{"\u0085", "\u2028", "\ufffd"} {
		kinds[character[0]] |= mayNeedCleaning
	}
	return kinds
}()
