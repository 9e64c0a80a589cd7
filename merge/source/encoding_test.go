package source_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/labelmerge/labelmerge/merge/source"
)

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestUnicodeEncodings(t *testing.T) {
	for name, e := range map[string]encoding.Encoding{
		"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":          unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE, no mark": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE, no mark": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE":          utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		readCase{name, encode(t, e, "Name\tCity\r\nZoé 😀\t上海\r\n"), want("Name"), "Name|City", "2:Zoé 😀|上海", nil}.run(t)
	}
}

func TestWesternTextIsGuessed(t *testing.T) {
	for _, text := range []string{
		"Müller", "Größe", "São João", "informações", "Þórður", "Jyväskylä", "Hääyö", "O’Brien", "4 €", "£5", "12 m²", "20°C", "Acme™", "½ lb", "«\u00a0Été\u00a0»",
		"CAFÉ’S Müller", "„Gruß“", "à", "Nº 5", "5 µm", "ÅÄÖ AB", "Œuvre", "Škoda", "a – b", "¿Qué?", "10×20", "L´Hôpital",
	} {
		readCase{text, encode(t, charmap.Windows1252, "Name\n"+text+"\n"), want("Name"), "Name", "2:" + text, says("note 0~Windows-1252")}.run(t)
	}
}

func TestOtherEncodingsMustBeNamed(t *testing.T) {
	for _, c := range []struct {
		name     string
		encoding encoding.Encoding
		text     string
	}{
		{"windows-1251", charmap.Windows1251, "Иван Петров"},
		{"koi8-r", charmap.KOI8R, "Иван Петров"},
		{"cp1253", charmap.Windows1253, "Νίκος"},
		{"1255", charmap.Windows1255, "תודה"},
		{"windows_1256", charmap.Windows1256, "شكرا"},
		{"windows-1250", charmap.Windows1250, "Michał Wałęsa"},
		{"cp850", charmap.CodePage850, "Jürgen Bär"},
		{"macroman", charmap.Macintosh, "José Müller"},
		{"Shift-JIS", japanese.ShiftJIS, "山田 太郎"},
		{"cp932", japanese.ShiftJIS, "ヤマダ"},
		{"euc-jp", japanese.EUCJP, "山田太郎"},
		{"iso-2022-jp", japanese.ISO2022JP, "山田太郎"},
		{"gbk", simplifiedchinese.GBK, "王伟"},
		{"big5", traditionalchinese.Big5, "陳大文"},
		{"cp949", korean.EUCKR, "김민수"},
	} {
		data := encode(t, c.encoding, "Name\n"+c.text+"\n")
		readCase{c.name + " guessed", data, want("Name"), "", "", says("fatal~--encoding")}.run(t)
		readCase{c.name, data, source.Options{Encoding: c.name}, "Name", "2:" + c.text, nil}.run(t)
	}
}

func TestEncodingFaults(t *testing.T) {
	runAll(t, []readCase{
		{"stray byte", "Name\nZoé\nJos\xe9 Peña\nG\xf6çe\nИван\n", want("Name"), "Name", "2:Zoé / 3:José Peña / 4:Göçe / 5:Иван", says(`note 0~"José"`)},
		{"cut in a character", "Name\nJos\xc3", want("Name"), "", "", says("fatal 2~--encoding")},
		{"not what was named", "Name\nAnn\nJos\xe9\n", source.Options{Encoding: "utf8"}, "", "", says("fatal 3~not valid UTF-8")},
		{"not Shift-JIS", "Name\n\x81\n", source.Options{Encoding: "sjis"}, "", "", says("fatal 2~not valid sjis")},
		{"really UTF-8", "Name\nZoé\n", source.Options{Encoding: "latin1"}, "Name", "2:ZoÃ©", says("warning 0~looks like UTF-8")},
		{"lost earlier", "Name\nZo\ufffd\n", want("Name"), "Name", "2:Zo\ufffd", says("warning 0~garbled before")},
		{"misread earlier", "Name\nSÃO\nZoÃ©\n", want("Name"), "Name", "2:SÃO / 3:ZoÃ©", says(`warning 0~"ZoÃ©"`)},
		{"unknown", "Name\n", source.Options{Encoding: "klingon"}, "", "", says("fatal 0~unknown encoding")},
	})
}

func TestLegacyBytesLateInALargeFile(t *testing.T) {
	start := "Name\n" + strings.Repeat("Zoé Quiñones\n", 20_000)
	got := read(t, start+"M\xfcller\n", want("Name"))
	got.checkSaid(t, `note 0~"Müller"`)
	if last := got.records[len(got.records)-1]; last != "20002:Müller" || got.format.Encoding != "UTF-8 and Windows-1252" {
		t.Errorf("got %q in %s", last, got.format.Encoding)
	}
	read(t, start+encode(t, charmap.Windows1251, "Иван\n"), want("Name")).checkSaid(t, "fatal 20002~--encoding")
}
