package main

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/japanese"
)

type address struct{ name, street, unit, town, region, postcode string }

// numberColumn is the one that a workbook holds as numbers.
const numberColumn = 7

// table yields a header and count records. No label shows the last column, as with most real tables.
func table(count int, invent func(*rand.Rand) address) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		random := rand.New(rand.NewPCG(5160, 5163))
		more := yield([]string{"Name", "Street", "Unit", "Town", "Region", "Postcode", "Parcel", "Boxes"})
		for serial := 1; more && serial <= count; serial++ {
			a := invent(random)
			if random.IntN(10) >= 3 {
				a.unit = ""
			}
			parcel := fmt.Sprintf("PK%07d%03d", serial, random.IntN(1000))
			more = yield([]string{a.name, a.street, a.unit, a.town, a.region, a.postcode, parcel, strconv.Itoa(1 + random.IntN(5))})
		}
	}
}

// Words are made of parts so that nearly every name and street is new. A short list of real ones would
// flatter both compression and a workbook's table of shared strings.
var (
	wordStarts  = strings.Fields("Ash Bir Cal Dun Ed Fal Gor Hay Ib Jen Kel Lov Mal Ned Oak Pam Ren Sut Tam Up Var Wes Yar Zel")
	wordMiddles = strings.Fields("a e i o u ba che di en fo ge il ki lu ma ni ol pa ri so ta vi wa é ü ño å ça")
	wordEnds    = strings.Fields("by ck dal er ey ft gh ham ia k la ley mo n ne ov ps ra rd s sen th ton tz us wn ës ão")
	streetKinds = strings.Fields("Ct Dr Pl Road Row Trail")
	states      = strings.Fields("AK AL IA ID KS KY MD MI MN MT NC NM NV PA UT WI")
	prefectures = strings.Fields("北海道 宮城県 埼玉県 千葉県 東京都 神奈川県 新潟県 静岡県 愛知県 京都府 大阪府 兵庫県 広島県 福岡県 沖縄県")
)

func pick(random *rand.Rand, choices []string) string { return choices[random.IntN(len(choices))] }

func westernAddress(random *rand.Rand) address {
	word := func() string {
		start := pick(random, wordStarts)
		if random.IntN(5) < 3 {
			start += pick(random, wordMiddles)
		}
		return start + pick(random, wordEnds)
	}
	return address{
		name:     word() + " " + word(),
		street:   fmt.Sprintf("%d %s %s", 1+random.IntN(9999), word(), pick(random, streetKinds)),
		unit:     fmt.Sprintf("Unit %d", 1+random.IntN(99)),
		town:     word(),
		region:   pick(random, states),
		postcode: fmt.Sprintf("%05d", 1000+random.IntN(99000)),
	}
}

// japaneseAddresses draws on all the everyday kanji, some far more often than others,
// because the cost of such a job lies in how many different glyphs it uses.
func japaneseAddresses() func(*rand.Rand) address {
	kanji := everydayKanji()
	return func(random *rand.Rand) address {
		word := func() string {
			return pick(random, kanji[:1+random.IntN(100)]) + pick(random, kanji[:1+random.IntN(len(kanji))])
		}
		return address{
			name:     word() + " " + word() + " 様",
			street:   fmt.Sprintf("%s町%d丁目%d-%d", word(), 1+random.IntN(9), 1+random.IntN(30), 1+random.IntN(20)),
			unit:     fmt.Sprintf("%sハイツ%d号室", word(), 101+random.IntN(800)),
			town:     word() + "市",
			region:   pick(random, prefectures),
			postcode: fmt.Sprintf("〒%03d-%04d", random.IntN(1000), random.IntN(10000)),
		}
	}
}

// everydayKanji returns the 2,965 kanji of JIS X 0208's first level, which begins at row 16 of 94 cells.
func everydayKanji() []string {
	const count, firstRow, cells, eucOffset = 2965, 16, 94, 0xa0
	var encoded []byte
	for i := range count {
		encoded = append(encoded, byte(eucOffset+firstRow+i/cells), byte(eucOffset+1+i%cells))
	}
	decoded, _ := japanese.EUCJP.NewDecoder().Bytes(encoded) // it replaces what it cannot read, and never fails
	return strings.Split(string(decoded), "")
}
