package validutf8_test

import (
	"testing"
	"unicode/utf8"

	"github.com/labelmerge/labelmerge/internal/validutf8"
)

// Only a character's first two bytes have ranges of their own, so the others need only the edges of theirs.
func TestAgreesWithTheStandardLibrary(t *testing.T) {
	edges := []byte{0x7f, 0x80, 0xbf, 0xc0}
	for pair := range 1 << 16 {
		for i := range len(edges) * len(edges) {
			whole := []byte{'a', byte(pair >> 8), byte(pair), edges[i/len(edges)], edges[i%len(edges)], 'z'}
			for end := range len(whole) {
				if text := whole[:end+1]; validutf8.Is(text) != utf8.Valid(text) {
					t.Fatalf("% x: the standard library says %t", text, utf8.Valid(text))
				}
			}
		}
	}
}
