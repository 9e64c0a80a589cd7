package fonts

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/text/language"

	"github.com/labelmerge/labelmerge/testdata/outside"
)

func fontName(t *testing.T, l *Library, name string, style Style) string {
	t.Helper()
	family, err := l.Family(name)
	if err != nil {
		return err.Error()
	}
	f, err := family.Font(style)
	if err != nil {
		t.Fatal(err)
	}
	return f.Name()
}

func TestBuiltInFontsNeedNoScan(t *testing.T) {
	l := NewLibrary("")
	l.system = func() []*entry { t.Error("the system's fonts were scanned"); return nil }
	for name, want := range map[string]string{
		"": "LiberationSans", "arial": "LiberationSans", "Helvetica": "LiberationSans", "Times New Roman": "LiberationSerif",
		"Times": "LiberationSerif", "Courier": "LiberationMono", "Liberation Mono": "LiberationMono",
	} {
		for style, suffix := range []string{"", "-Bold", "-Italic", "-BoldItalic"} {
			if got := fontName(t, l, name, Style(style)); got != want+suffix {
				t.Errorf("%q %s is %s", name, Style(style), got)
			}
		}
	}
	family, _ := l.Family("")
	for _, style := range []Style{Regular, Bold | Italic} {
		if f := l.Fallback(family, style, "JP", []rune("ش")); f == nil || !strings.HasPrefix(f.Name(), "DejaVuSans") {
			t.Errorf("Arabic in %s falls back to %v", style, f)
		}
	}
}

func TestOwnFonts(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string][]byte{"a.ttf": goregular.TTF, "b.TTF": gobold.TTF, "cut.ttf": goregular.TTF[:300]} {
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	l := NewLibrary(dir)
	l.system = func() []*entry { return nil }
	if err := l.Add("."); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		name  string
		style Style
		want  string
	}{
		{"Go", Regular, "GoRegular"}, {"go", Bold, "Go-Bold"}, {"b.TTF", Regular, "Go-Bold"},
		{"Ariel", Regular, `did you mean "Arial"?`}, {"Frutiger", Regular, "install it"}, {"gone.otf", Regular, "there is no font file"},
		{"Sans", Regular, "Sans"},
	} {
		if got := fontName(t, l, c.name, c.style); !strings.Contains(got, c.want) {
			t.Errorf("%q gives %q, want %q", c.name, got, c.want)
		}
	}
	if family, _ := l.Family("Go"); family.Has(Italic) || !family.Has(Bold) {
		t.Error("Go has bold here, and no italic")
	}
	if family, err := l.Family("cut.ttf"); err == nil {
		if _, err := family.Font(Regular); err == nil {
			t.Error("a truncated font was accepted")
		}
	}
}

func TestSystemFonts(t *testing.T) {
	outside.NeedNoto(t)
	l := NewLibrary("")
	if got := fontName(t, l, "Noto Sans CJK KR", Bold); got != "NotoSansCJKkr-Bold" {
		t.Errorf("a face of a collection: %s", got)
	}
	sans, _ := l.Family("Arial")
	serif, _ := l.Family("Times")
	for _, c := range []struct {
		family               *Family
		locale, letter, want string
	}{
		{sans, "en", "海", "NotoSansCJKjp-Regular"}, {sans, "zh-CN", "海", "NotoSansCJKsc-Regular"}, {sans, "zh-TW", "海", "NotoSansCJKtc-Regular"},
		{serif, "ja", "海", "NotoSerifCJKjp-Regular"}, {sans, "th", "ก", "NotoSansThai-Regular"},
	} {
		if f := l.Fallback(c.family, Regular, HanRegion(language.Make(c.locale)), []rune(c.letter)); f == nil || f.Name() != c.want {
			t.Errorf("%s in %s: want %s", c.letter, c.locale, c.want)
		}
	}
}
