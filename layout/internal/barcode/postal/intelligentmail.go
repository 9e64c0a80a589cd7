package postal

import (
	"math/bits"
	"sync"
)

// TrackingDigits is the length of the tracking code that starts an Intelligent Mail value.
const TrackingDigits = 20

// barSources is the bar-to-character table of USPS-B-3200:
// for each bar, the character and bit that give its descender, and those that give its ascender.
var barSources = [65][4]uint8{
	{'H', 2, 'E', 3}, {'B', 10, 'A', 0}, {'J', 12, 'C', 8}, {'F', 5, 'G', 11}, {'I', 9, 'D', 1},
	{'A', 1, 'F', 12}, {'C', 5, 'B', 8}, {'E', 4, 'J', 11}, {'G', 3, 'I', 10}, {'D', 9, 'H', 6},
	{'F', 11, 'B', 4}, {'I', 5, 'C', 12}, {'J', 10, 'A', 2}, {'H', 1, 'G', 7}, {'D', 6, 'E', 9},
	{'A', 3, 'I', 6}, {'G', 4, 'C', 7}, {'B', 1, 'J', 9}, {'H', 10, 'F', 2}, {'E', 0, 'D', 8},
	{'G', 2, 'A', 4}, {'I', 11, 'B', 0}, {'J', 8, 'D', 12}, {'C', 6, 'H', 7}, {'F', 1, 'E', 10},
	{'B', 12, 'G', 9}, {'H', 3, 'I', 0}, {'F', 8, 'J', 7}, {'E', 6, 'C', 10}, {'D', 4, 'A', 5},
	{'I', 4, 'F', 7}, {'H', 11, 'B', 9}, {'G', 0, 'J', 6}, {'A', 6, 'E', 8}, {'C', 1, 'D', 2},
	{'F', 9, 'I', 12}, {'E', 11, 'G', 1}, {'J', 5, 'H', 4}, {'D', 3, 'B', 2}, {'A', 7, 'C', 0},
	{'B', 3, 'E', 1}, {'G', 10, 'D', 5}, {'I', 7, 'J', 4}, {'C', 11, 'F', 6}, {'A', 8, 'H', 12},
	{'E', 2, 'I', 1}, {'F', 10, 'D', 0}, {'J', 3, 'A', 9}, {'G', 5, 'C', 4}, {'H', 8, 'B', 7},
	{'F', 0, 'E', 5}, {'C', 3, 'A', 10}, {'G', 12, 'J', 2}, {'D', 11, 'B', 6}, {'I', 8, 'H', 9},
	{'F', 4, 'A', 11}, {'B', 5, 'C', 2}, {'J', 1, 'E', 12}, {'I', 3, 'G', 6}, {'H', 0, 'D', 7},
	{'E', 7, 'H', 5}, {'A', 12, 'B', 11}, {'C', 9, 'J', 0}, {'G', 8, 'F', 3}, {'D', 10, 'I', 2},
}

// characters lists the 13-bit characters by codeword: 1,287 with five bits set, then 78 with two.
var characters = sync.OnceValue(func() []uint16 {
	table := make([]uint16, 1365)
	fillCharacters(table[:1287], 5)
	fillCharacters(table[1287:], 2)
	return table
})

// fillCharacters puts each character and its mirror image in rising order, and the symmetrical ones from the far end.
func fillCharacters(table []uint16, ones int) {
	for c := range uint16(1 << 13) {
		switch mirror := bits.Reverse16(c) >> 3; {
		case bits.OnesCount16(c) != ones || mirror < c:
		case mirror == c:
			table[len(table)-1], table = c, table[:len(table)-1]
		default:
			table[0], table[1], table = c, mirror, table[2:]
		}
	}
}

// IntelligentMail encodes a tracking code, whose second digit is at most 4, and 0, 5, 9 or 11 digits of routing code.
func IntelligentMail(bars []Bar, digits []byte) []Bar {
	n := payload(digits)
	check := n.frameCheck()
	var words [10]uint64
	words[9] = 2 * n.divide(636)
	for i := 8; i > 0; i-- {
		words[i] = n.divide(1365)
	}
	words[0] = n.low + 659*uint64(check>>10)

	var chosen [10]uint16
	for i, word := range words {
		chosen[i] = characters()[word]
		if check>>i&1 != 0 {
			chosen[i] = ^chosen[i]
		}
	}
	for _, from := range &barSources {
		bars = append(bars, Bar(chosen[from[0]-'A']>>from[1]&1)*Descender|Bar(chosen[from[2]-'A']>>from[3]&1)*Ascender)
	}
	return bars
}

// A wide is a number of 128 bits.
type wide struct{ high, low uint64 }

func payload(digits []byte) wide {
	var n wide
	routing := digits[TrackingDigits:]
	for _, c := range routing {
		n.multiplyAdd(10, uint64(c-'0'))
	}
	// Each length of routing code is numbered after all the shorter ones.
	n.low += [12]uint64{5: 1, 9: 100_001, 11: 1_000_100_001}[len(routing)]
	for i, c := range digits[:TrackingDigits] {
		radix := uint64(10)
		if i == 1 {
			radix = 5
		}
		n.multiplyAdd(radix, uint64(c-'0'))
	}
	return n
}

func (n *wide) multiplyAdd(factor, addend uint64) {
	high, low := bits.Mul64(n.low, factor)
	low, carry := bits.Add64(low, addend, 0)
	n.high, n.low = n.high*factor+high+carry, low
}

func (n *wide) divide(divisor uint64) (remainder uint64) {
	n.low, remainder = bits.Div64(n.high%divisor, n.low, divisor)
	n.high /= divisor
	return remainder
}

// frameCheck returns the 11-bit CRC of the number's 102 bits.
func (n *wide) frameCheck() uint16 {
	const polynomial = 0xF35
	check := uint16(0x7FF)
	for i := 101; i >= 0; i-- {
		bit := uint16([2]uint64{n.low, n.high}[i/64] >> (i % 64) & 1)
		check = (check<<1 ^ (check>>10^bit)*polynomial) & 0x7FF
	}
	return check
}
