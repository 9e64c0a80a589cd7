package subset

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"testing"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-fonts/dejavu/dejavusansbold"
	"codeberg.org/go-fonts/dejavu/dejavusansboldoblique"
	"codeberg.org/go-fonts/dejavu/dejavusansoblique"
	"codeberg.org/go-fonts/liberation/liberationmonobold"
	"codeberg.org/go-fonts/liberation/liberationmonobolditalic"
	"codeberg.org/go-fonts/liberation/liberationmonoitalic"
	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansbolditalic"
	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifbolditalic"
	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"github.com/jung-kurt/gofpdf"
)

// The lengths and sums are those that the OpenType specification gives for a font file and for cmap format 4.
func TestSubsetIsAWellFormedFont(t *testing.T) {
	sum := func(data []byte) (total uint32) {
		for i, b := range data {
			total += uint32(b) << (24 - 8*(i%4))
		}
		return total
	}
	original := bytes.Clone(liberationsansregular.TTF)
	for _, characters := range []string{"A", "AB", "ACé"} {
		font := Cut(liberationsansregular.TTF, []rune(characters))
		record := tableRecord(font, "cmap")
		cmap := font[binary.BigEndian.Uint32(record[8:]):][:binary.BigEndian.Uint32(record[12:])]
		segments := binary.BigEndian.Uint16(cmap[18:]) / 2
		if length := binary.BigEndian.Uint16(cmap[14:]); length != 16+8*segments {
			t.Errorf("%q: %d segments in %d bytes", characters, segments, length)
		}
		if sum(cmap) != binary.BigEndian.Uint32(record[4:]) || sum(font) != 0xB1B0AFBA {
			t.Errorf("%q: the checksums are wrong: %x for the table, %x for the file", characters, sum(cmap), sum(font))
		}
	}
	if !bytes.Equal(original, liberationsansregular.TTF) {
		t.Error("the font that was given has been changed")
	}
}

func TestHidingOtherCharactersChangesNoSubset(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for i, font := range [][]byte{dejavusans.TTF, liberationmonobold.TTF, liberationsansregular.TTF, liberationserifitalic.TTF} {
		for range 6 {
			var characters []rune
			for range 1 + random.IntN(60) {
				characters = append(characters, '!'+random.Int32N([]rune{0x100, 0x500, 0x2200, 0xff00}[random.IntN(4)]))
			}
			want := gofpdf.UTF8CutFont(bytes.Clone(font), " "+string(characters))
			if mendCharacterMap(want); !bytes.Equal(cut(font, characters), want) {
				t.Fatalf("font %d: the subsets of %+q differ", i, string(characters))
			}
		}
	}
}

// Which of the two is used depends on what the process has done before, so they must agree to the byte.
func TestLatinPartGivesTheSameSubset(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i, font := range [][]byte{
		dejavusans.TTF, dejavusansbold.TTF, dejavusansboldoblique.TTF, dejavusansoblique.TTF,
		liberationmonobold.TTF, liberationmonobolditalic.TTF, liberationmonoitalic.TTF, liberationmonoregular.TTF,
		liberationsansbold.TTF, liberationsansbolditalic.TTF, liberationsansitalic.TTF, liberationsansregular.TTF,
		liberationserifbold.TTF, liberationserifbolditalic.TTF, liberationserifitalic.TTF, liberationserifregular.TTF,
	} {
		for range 6 {
			var characters []rune
			for range 1 + random.IntN(60) {
				characters = append(characters, ' '+random.Int32N(lastLatin-' '+1))
			}
			if !bytes.Equal(Cut(font, characters), cut(font, characters)) {
				t.Fatalf("font %d: the subsets of %q differ", i, string(characters))
			}
		}
	}
}
