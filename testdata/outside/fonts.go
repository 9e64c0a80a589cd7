package outside

import (
	"os"
	"strings"
	"testing"
)

// Font files from Debian's fonts-noto-core and fonts-noto-cjk.
const (
	NotoDevanagari = "/usr/share/fonts/truetype/noto/NotoSansDevanagari-Regular.ttf"
	NotoCJK        = "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc"
)

// NeedNoto skips the test, or fails it in CI, unless the Noto fonts are installed.
func NeedNoto(t testing.TB) {
	t.Helper()
	for _, path := range []string{NotoDevanagari, NotoCJK} {
		if _, err := os.Stat(path); err != nil {
			Missing(t, path)
		}
	}
}

// NeedLiberation is NeedNoto for the system's own copy of Liberation, which other programs draw with.
func NeedLiberation(t testing.TB) {
	t.Helper()
	if !strings.HasPrefix(Run(t, "fc-match", "--format=%{family}", "Liberation Sans"), "Liberation Sans") {
		Missing(t, "the font Liberation Sans")
	}
}
