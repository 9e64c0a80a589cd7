package typeset

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"unicode"

	"golang.org/x/text/language"

	"github.com/labelmerge/labelmerge/layout/display"
	"github.com/labelmerge/labelmerge/layout/internal/fonts"
	"github.com/labelmerge/labelmerge/testdata/outside"
)

// span lists the characters in ranges given by their first and last.
func span(ends string) (all []rune) {
	for pair := range slices.Chunk([]rune(ends), 2) {
		for r := pair[0]; r <= pair[1]; r++ {
			if unicode.IsGraphic(r) && r != '\u00ad' {
				all = append(all, r)
			}
		}
	}
	return all
}

// Each script has a large alphabet, and a small one of the letters that fonts have most rules for.
var (
	builtInScripts = [][]rune{
		span(" ~\u00a0ſ‐…€€"), []rune("AVTWYLPrffiijly11.,"), span("ƀʯḀỿ"), []rune("aeij˥˦˧˨˩\u0301\u0323\u0302"),
		span("Ѐӿ"), []rune("ГТУАЛДбгдптіј.,"), span("ΆώἀῼԱֆაჰ"), []rune("ΑΥΤΓΛαολ"),
		span("את"), []rune("אלשובדר\u05b8\u05bc\u05c1"), span("ءيپے"), []rune("لالهمبيـ\u064e\u0651"), span("٠٩۰۹"), span("09"), []rune("12⁄/"),
	}
	notoScripts = [][]rune{
		span("一鿐"), []rune("東京都骨直𠮷"), span("ぁヿ"), []rune("トノアイくしかが\u3099ー、。「」"), span("！ﾟ"), []rune("ｶﾊﾞﾟ——〳〵"),
		span("가힣"), []rune("가나\u1100\u1161\u11a8"), span("ँॿ"), []rune("करषतिी्ं"), span("ก๙"), []rune("নকরে্া"), span("ሀፚ"),
	}
	separators = []string{
		" ", " ", " ", " ", " ", " ", "", "", "  ", ", ", "-", ".", "\n", " (", ") ", "/", "% ", "،", "\u00a0", "\u3000", "…",
		"\u200d", "\u200c", "\u200b", "\u200f", "\u2067", "\u2069", " \u0301",
	}
)

// randomText has words in two scripts. They are short, so that they come again with other neighbours.
func randomText(random *rand.Rand, scripts [][]rune) (text Text) {
	two := [...][]rune{scripts[random.IntN(len(scripts))], scripts[random.IntN(len(scripts))], span("09")}
	for range 1 + random.IntN(6) {
		letters := two[[...]int{0, 0, 0, 0, 1, 2}[random.IntN(6)]]
		for range 1 + random.IntN(5) {
			text.Bytes = append(text.Bytes, string(letters[random.IntN(len(letters))])...)
		}
		text.Bytes = append(text.Bytes, separators[random.IntN(1+random.IntN(len(separators)))]...)
		if len(text.Runs) == 0 || random.IntN(8) == 0 {
			text.Runs = append(text.Runs, Run{Style: Style{Size: 10, Face: fonts.Style(random.IntN(1 + random.IntN(4)))}})
		}
		text.Runs[len(text.Runs)-1].End = len(text.Bytes)
	}
	return text
}

func describe(list display.List) string {
	var out strings.Builder
	for _, item := range list {
		text := item.(*display.Text)
		fmt.Fprintln(&out, text.Font.Name(), text.Size, text.Transform, text.Glyphs, text.Clusters)
	}
	return out.String()
}

func compareWithShaper(t *testing.T, fast *Setter, seed uint64, trials int, families []string, scripts [][]rune) {
	random, slow := rand.New(rand.NewPCG(seed, 4)), NewSetter(fast.library, nil)
	slow.shapeAll = true
	var boxes []*Box
	for _, family := range families {
		boxes = append(boxes, newBox(t, fast.library, family, 0, 400))
	}
	languages := []language.Tag{language.Und, language.Und, language.Serbian, language.Urdu, language.SimplifiedChinese, language.Korean}
	for range trials {
		text, box := randomText(random, scripts), boxes[random.IntN(len(boxes))]
		box.Width, box.Language = [...]float64{60, 1000, 1000}[random.IntN(3)], languages[random.IntN(len(languages))]
		fast.Reset()
		slow.Reset()
		gotList, got := fast.Set(nil, &text, box)
		wantList, want := slow.Set(nil, &text, box)
		if describe(gotList) != describe(wantList) || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%+q in %s for %s:\nshort cut %s%+v\nshaper    %s%+v", text.Bytes, box.Family.Name, box.Language, describe(gotList), got, describe(wantList), want)
			return
		}
	}
}

// The quickest loop takes 255 bytes at a time, so a long line is cut at every kind of place, even inside a letter.
func TestLongLinesAgreeWithTheShaper(t *testing.T) {
	library := fonts.NewLibrary("")
	fast, slow := NewSetter(library, new(WordCache)), NewSetter(library, nil)
	slow.shapeAll = true
	box := newBox(t, library, "Arial", 1e5, 100)
	for _, words := range []string{"Tävy AVé 11 ", "Галина ТД ", "ТАУ"} {
		for shift := range 24 {
			text := plain(strings.Repeat("1", shift)+strings.Repeat(words, 100), Style{Size: 10})
			got, _ := fast.Set(nil, text, box)
			if want, _ := slow.Set(nil, text, box); describe(got) != describe(want) {
				t.Fatalf("%q after %d digits is set in another way", words, shift)
			}
		}
	}
}

// Two setters share their words, as a job's workers do.
func TestShortCutsAgreeWithTheShaper(t *testing.T) {
	library, cache := fonts.NewLibrary(""), new(WordCache)
	var workers sync.WaitGroup
	for seed := range uint64(2) {
		workers.Go(func() {
			compareWithShaper(t, NewSetter(library, cache), seed, 2000, []string{"Arial", "Times", "Courier", "DejaVu Sans"}, builtInScripts)
		})
	}
	workers.Wait()
}

func TestShortCutsAgreeWithTheShaperInInstalledFonts(t *testing.T) {
	outside.NeedNoto(t)
	families := []string{"Arial", "Noto Sans", "Noto Sans CJK JP", "Noto Naskh Arabic"}
	setter := NewSetter(fonts.NewLibrary(""), new(WordCache))
	compareWithShaper(t, setter, 2, 2500, families, slices.Concat(builtInScripts, notoScripts))
	// A piece has several words only where the box's own font has the script.
	for family, letters := range map[string]string{
		"Noto Sans": "Ll·fi", "Noto Sans CJK JP": "가나f—トノ", "Noto Naskh Arabic": "لالهمبيأ\u064e", "Noto Nastaliq Urdu": "لاہمبیے",
		"Noto Sans Hebrew": "אלשוב\u05b8", "Noto Sans Devanagari": "करषतिी्ं", "Noto Sans Myanmar": "ကခ\u1026\u102d",
	} {
		compareWithShaper(t, setter, 3, 200, []string{family}, [][]rune{[]rune(letters)})
	}
}

// The tests above would also pass if no short cut were ever taken.
func TestAddressesNeedNoShaperOnceTheirPartsAreKnown(t *testing.T) {
	outside.NeedNoto(t)
	library := fonts.NewLibrary("")
	for _, c := range []struct{ family, known, fresh string }{
		{"Arial", "Tiffany Avery, 12 Avenue Way", "Tiffany Avenue"},
		{"Times", "Jiří Office, 12 Avenue Way", "12 Office"},
		{"DejaVu Sans", "Jiří Office, 12 Avenue Way", "12 Office"},
		{"Noto Sans", "Jiří Office, 12 Avenue Way", "12 Office"},
		{"Arial", "Наталья Талина, ул. Лесная 121", "Наталина, ул. 12"},
		{"Arial", "Οδός Ερμού 12", "Ερμ"},
		{"Arial", "東京都千代田区 さくらビル 121", "千代田区 さくらビル 12"},
		{"Arial", "서울특별시 중구", "중구 서울"},
		{"Arial", "شارع الملك فهد 121", "فهد شارع 21"},
		{"DejaVu Sans", "شارع الملك فهد الأول", "شارع فهد الملك الأول"},
		{"Arial", "רחוב דוד המלך ירושלים", "רחוב המלך דוד ירושלים"},
		{"Arial", "श्रीमती किरण", "किरण श्रीमती"},
	} {
		setter, box := NewSetter(library, new(WordCache)), newBox(t, library, c.family, 1000, 100)
		setter.Set(nil, plain(c.known, Style{Size: 10}), box)
		setter.shaper = nil
		if setter.Set(nil, plain(c.fresh, Style{Size: 10}), box); setter.shaper != nil {
			t.Errorf("in %s, %q was shaped though %q had been", c.family, c.fresh, c.known)
		}
	}
}

func TestWhatIsKeptIsBounded(t *testing.T) {
	library, cache, random := fonts.NewLibrary(""), new(WordCache), rand.New(rand.NewPCG(7, 8))
	setter, box, letters := NewSetter(library, cache), newBox(t, library, "", 1e4, 100), span("את")
	tables := map[*wordTable]bool{}
	for i := range 10_000 {
		word := make([]rune, maxWordLength/2)
		for i := range word {
			word[i] = letters[random.IntN(len(letters))]
		}
		if i < 100 {
			box.Language = language.MustParse(fmt.Sprint("he-x-", i))
		}
		setter.Reset()
		setter.Set(nil, plain(string(word), Style{Size: 10}), box)
		tables[cache.table.Load()] = true
	}
	if len(tables) < 2 || len(setter.styleCaches) > 50 {
		t.Errorf("%d tables of words were used, and %d style caches are kept", len(tables), len(setter.styleCaches))
	}
}
