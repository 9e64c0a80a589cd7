package colour

import (
	"image/color"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]color.NRGBA{
		"black":                    {0, 0, 0, 255},
		" Light Blue ":             {173, 216, 230, 255},
		"rebeccapurple":            {102, 51, 153, 255},
		"none":                     {},
		"#F80":                     {255, 136, 0, 255},
		"#f808":                    {255, 136, 0, 136},
		"#1a2b3c":                  {26, 43, 60, 255},
		"#1a2b3c4d":                {26, 43, 60, 77},
		"0x1a2b3c4d":               {26, 43, 60, 77},
		"0xff0000":                 {255, 0, 0, 255},
		"rgb(1,2,3)":               {1, 2, 3, 255},
		"RGB(100% 0% 20% / 50%)":   {255, 0, 51, 128},
		"rgba(300, -4, 7, .2)":     {255, 0, 7, 51},
		"hsl(120, 100%, 25%)":      {0, 128, 0, 255},
		"hsla(-120deg 100% 50% 1)": {0, 0, 255, 255},
	} {
		if got, err := Parse(text); err != nil || got != want {
			t.Errorf("Parse(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"purpel":                  `did you mean "purple"?`,
		"FF0000":                  `did you mean "#ff0000"?`,
		"#12345":                  "3, 6 or 8 digits",
		"#ggg":                    "3, 6 or 8 digits",
		"0xfff":                   "6 or 8 digits",
		"rgb(1,2)":                "write one like rgb(",
		"rgb(1,2,3":               "write one like rgb(",
		"rgb(nan,2,3)":            "write one like rgb(",
		"cmyk(0,0,0,1)":           "write one like rgb(",
		"":                        "write a name",
		strings.Repeat("x", 5000): `x…" is not a colour`,
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%.20q) = %v; want %q", text, err, want)
		}
	}
}
