package barcode

import (
	"slices"
	"strings"
	"testing"
)

// samples holds a good value for each symbology.
var samples = map[string]string{
	"code128": "ORD-00012345", "gs1-128": "(01)09501101530003(10)LOT42", "code39": "BIN-19", "code39ext": "Bin 19",
	"code93": "Bin 19", "codabar": "A40156B", "itf": "123456", "itf14": "15400141288763", "ean13": "4006381333931+12",
	"ean8": "96385074", "upca": "036000291452", "upce": "04252614", "isbn": "0-306-40615-2 51995", "ean2": "07", "ean5": "51995",
	"qr": "https://example.org/items/12345", "datamatrix": "Peña 12345", "gs1-datamatrix": "(01)09501101530003(17)280229(10)LOT42",
	"aztec": "Gate 12, seat 34A", "pdf417": "Gate 12, seat 34A", "imb": "01234567094987654321-01234567891", "postnet": "97201-1234",
	"rm4scc": "LS1 4AP 1A", "kix": "2500GG30",
}

func wantError(t *testing.T, spec Spec, value, want string) {
	t.Helper()
	e, err := New(spec)
	if err == nil {
		_, err = e.Encode([]byte(value))
	}
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%s of %.40q: error is %v, want %q", spec.Symbology, value, err, want)
	}
}

func TestBadValuesAreRefused(t *testing.T) {
	for _, c := range [][3]string{
		{"ean8", "96385070", "check digit is 0, want 4 (96385070)"},
		{"ean13", "4006381333933", "check digit is 3, want 1 (4006381333933)"},
		{"ean13", "40063813339", "EAN-13 takes 12 or 13 digits, not 11; a spreadsheet may have dropped leading zeros"},
		{"ean13", "40063813339O1", `EAN-13 cannot hold "O", character 12`},
		{"ean13", "-400638133393", `cannot hold "-", character 1`},
		{"ean13", "４006381333931", `cannot hold "４"`},
		{"ean13", "4006381333931+123", "2 or 5 digits"},
		{"ean13", "4006381333931 123", "not 16"},
		{"ean13", "+12", "not 0"},
		{"upca", "036000291453", "check digit is 3, want 2"},
		{"upce", "04252615", "check digit is 5, want 4"},
		{"upce", "2425261", "starts with 0 or 1"},
		{"upce", "036000291452", "too few zeros"},
		{"upce", "120453", "is written 0120450"},
		{"isbn", "0-306-40615-3", "check digit is 3, want 2"},
		{"isbn", "0-8044-2957-0", "check digit is 0, want X"},
		{"isbn", "306406152", "leading zeros"},
		{"isbn", "4006381333931", "978 or 979"},
		{"isbn", "978030640615X", "can be X"},
		{"ean5", "1995", "takes 5 digits, not 4"},
		{"itf", "12345", "even number"},
		{"itf14", "15400141288767", "check digit is 7, want 3"},
		{"code128", "Peña", `Code 128 cannot hold "ñ", character 3`},
		{"code128", strings.Repeat("7", 257), "at most 256"},
		{"code93", "Peña", `cannot hold "ñ"`},
		{"code39ext", "Peña", `cannot hold "ñ"`},
		{"code39", "Bin", `cannot hold "i", character 2`},
		{"code39", "*BIN*", "start and stop"},
		{"codabar", "A123", "both ends"},
		{"codabar", "A1B2A", `cannot hold "B"`},
		{"qr", "caf\xe9", "encoding"},
		{"qr", "caf\uFFFD", "encoding"},
		{"aztec", strings.Repeat("x", 4000), "lower `level`"},
		{"imb", "0123456709498765432", "20, 25, 29 or 31 digits, not 19"},
		{"imb", "05234567094987654321", "0 to 4"},
		{"postnet", "2134", "leading zeros"},
		{"postnet", "123456", "check digit is 6, want 5"},
		{"rm4scc", "LS1/4AP", `cannot hold "/"`},
		{"kix", "2500GG30XABCDEFGHIJ", "at most 18"},
		{"gs1-128", "0109501101530003", "starts with an identifier"},
		{"gs1-128", "(01)09501101530004", "GS1 (01): check digit is 4, want 3"},
		{"gs1-128", "(01)9501101530003", "length is 13, want 14 digits"},
		{"gs1-128", "(17)270229", "270229 is not a date"},
		{"gs1-128", "(17)271300", "not a date"},
		{"gs1-128", "(7006)270100", "not a date"},
		{"gs1-128", "(7003)2701012460", "2460 is not a time"},
		{"gs1-128", "(7007)27010127", "has length 2, want 6"},
		{"gs1-128", "(10)(21)7", "GS1 (10): the value is empty"},
		{"gs1-128", "(10)LOT 42", `" " is not allowed`},
		{"gs1-128", "(10)LOT(21", "square brackets"},
		{"gs1-128", "(10)" + strings.Repeat("A", 21), "length is 21, want 1 to 20 characters"},
		{"gs1-128", "(30)1A2", "must be digits"},
		{"gs1-128", "(3106)001250", "no such application identifier"},
		{"gs1-128", "(91)" + strings.Repeat("A", 47), "at most 48"},
		{"gs1-datamatrix", "(23)1", "no such application identifier"},
	} {
		wantError(t, roomy(c[0]), c[1], c[2])
	}
}

func TestITFVerifiesAGivenCheckDigit(t *testing.T) {
	spec := roomy("itf")
	spec.Checksum = new(true)
	encode(t, spec, "15400141288763")
	wantError(t, spec, "15400141288767", "check digit is 7, want 3")
}

func TestEverySymbologyRefusesEmptyAndRoundedValues(t *testing.T) {
	for _, name := range Names() {
		for _, lenient := range []bool{false, true} {
			spec := roomy(name)
			spec.Lenient = lenient
			wantError(t, spec, " ", "empty")
			for _, value := range []string{"4.00638E+12", "4,00638E+12", " 4E+12", "4.00638e+012", "4.00638E12", "(01)9.5011E+12(10)A"} {
				wantError(t, spec, value, "digits were lost when the file was saved")
			}
		}
	}
	for _, value := range []string{"12E34", "4E12", "1.5E3", "SIZE+12", "R2.2E10-B", "N = 6.022E+23"} {
		encode(t, roomy("code128"), value)
	}
}

func TestSpellingsOfOneValue(t *testing.T) {
	for _, c := range [][]string{
		{"ean8", "96385074", "9638507", " 9638 5074\n"},
		{"ean13", "4006381333931+12", "400638133393 12", "4 006381 333931 + 12"},
		{"upca", "036000291452", "0 36000 29145 2", "0 36000 29145"},
		{"upce", "04252614", "425261", "0425261", "042100005264", "04210000526"},
		{"isbn", "9780306406157", "0-306-40615-2", "ISBN 978-0-306-40615-7", "030640615", "978030640615", "978‑0‑306‑40615‑7"},
		{"isbn", "9780804429573+90000", "0-8044-2957-x 90000"},
		{"itf14", "15400141288763", "1540014128876"},
		{"codabar", "A40156A", "40156", "a40156a"},
		{"postnet", "12345", "123455"},
		{"rm4scc", "LS14AP1A", "ls1 4ap 1a"},
	} {
		want := encode(t, roomy(c[0]), c[1]).Rects
		for _, value := range c[2:] {
			if !slices.Equal(encode(t, roomy(c[0]), value).Rects, want) {
				t.Errorf("%s of %q differs from that of %q", c[0], value, c[1])
			}
		}
	}
}

func TestWholeShorterNumberIsDoubted(t *testing.T) {
	for _, c := range []struct {
		name, value string
		doubted     bool
	}{
		{"ean13", "036000291452", true}, {"upca", "36000291452", true}, {"itf14", "4006381333931", true},
		{"ean13", "0036000291452", false}, {"ean13", "400638133393", false}, {"ean8", "9638507", false},
		{"upce", "1234565", true}, {"upce", "123457", true}, {"upce", "12000000003", true},
		{"upce", "01234565", false}, {"upce", "0123456", false}, {"upce", "123456", false}, {"upce", "1234566", false},
	} {
		if warning := encode(t, roomy(c.name), c.value).Warning; strings.Contains(warning, "leading zero") != c.doubted {
			t.Errorf("%s of %s: warning is %q", c.name, c.value, warning)
		} else if strings.Contains(warning, `symbology = "upca"`) != (c.doubted && c.name == "ean13") {
			t.Errorf("%s of %s: the advice on UPCs in %q is wrong", c.name, c.value, warning)
		}
	}
}

func TestLenientAltersValuesAsGLabelsDoes(t *testing.T) {
	for _, c := range [][3]string{{"code39", "bin-19", "BIN-19"}, {"itf", "12345", "012345"}} {
		spec := roomy(c[0])
		spec.Lenient = true
		if !slices.Equal(encode(t, spec, c[1]).Rects, encode(t, roomy(c[0]), c[2]).Rects) {
			t.Errorf("%s of %q is not that of %q", c[0], c[1], c[2])
		}
	}
}

func TestSpecs(t *testing.T) {
	for _, name := range []string{"EAN-13", "Code_128", "GS1128", "QR code", "UPC-A"} {
		if _, err := New(roomy(name)); err != nil {
			t.Error(err)
		}
	}
	for want, spec := range map[string]Spec{
		`did you mean "datamatrix"?`:       roomy("datamatirx"),
		"use one of code128, gs1-128":      roomy("maxicode"),
		"needs a symbology":                roomy(""),
		`no level "LM"; use one of L, M`:   {Symbology: "qr", Level: "LM", Width: 72, Height: 72},
		"remove `level`":                   {Symbology: "ean13", Level: "H", Width: 72, Height: 72},
		"no room":                          {Symbology: "qr", Width: 72},
		"dpi is 8":                         {Symbology: "qr", DPI: 8, Width: 72, Height: 72},
		"needs at least 0.19 mm":           {Symbology: "code128", Module: 0.1 * mm, Width: 72, Height: 72},
		"those of KIX are at most 0.635 m": {Symbology: "kix", Module: mm, Width: 72, Height: 72},
	} {
		wantError(t, spec, "1", want)
	}
}
