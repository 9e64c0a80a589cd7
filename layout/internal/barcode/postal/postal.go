// Package postal encodes the barcodes whose bars differ in height: Intelligent Mail, POSTNET, RM4SCC and KIX.
// Its functions append to a slice of bars, and take values that have been checked.
package postal

// A Bar is a tracker, the part that all bars have, and the parts above and below it.
type Bar uint8

// The parts of a bar.
const (
	Ascender Bar = 1 << iota
	Descender
)

// POSTNETCheck returns the digit that brings the sum of the digits to a multiple of ten.
func POSTNETCheck(digits []byte) byte {
	sum := 0
	for _, c := range digits {
		sum += int(c - '0')
	}
	return '0' + byte((10-sum%10)%10)
}

// POSTNET encodes digits, the last of which is the check digit.
func POSTNET(bars []Bar, digits []byte) []Bar {
	// Two of five bars are tall. Their weights are 7, 4, 2, 1 and 0, and a sum of 11 means 0.
	tall := [10]Bar{0b11000, 0b00011, 0b00101, 0b00110, 0b01001, 0b01010, 0b01100, 0b10001, 0b10010, 0b10100}
	bars = append(bars, Ascender)
	for _, c := range digits {
		for bit := 4; bit >= 0; bit-- {
			bars = append(bars, tall[c-'0']>>bit&1*Ascender)
		}
	}
	return append(bars, Ascender)
}

// KIX encodes digits and capitals. It is RM4SCC without start, check character or stop.
func KIX(bars []Bar, text []byte) []Bar {
	for _, c := range text {
		row, column := cellOf(c)
		bars = appendCell(bars, row, column)
	}
	return bars
}

// RM4SCC encodes digits and capitals, and adds the check character.
func RM4SCC(bars []Bar, text []byte) []Bar {
	rows, columns := 0, 0
	for _, c := range text {
		row, column := cellOf(c)
		rows, columns = rows+row+1, columns+column+1
	}
	bars = KIX(append(bars, Ascender), text)
	return append(appendCell(bars, (rows+5)%6, (columns+5)%6), Ascender|Descender)
}

// cellOf finds a character in the table of six by six. Its row gives its ascenders, and its column its descenders.
func cellOf(c byte) (row, column int) {
	value := int(c - '0')
	if c >= 'A' {
		value = int(c-'A') + 10
	}
	return value / 6, value % 6
}

func appendCell(bars []Bar, row, column int) []Bar {
	twoOfFour := [6]Bar{0b0011, 0b0101, 0b0110, 0b1001, 0b1010, 0b1100}
	for bit := 3; bit >= 0; bit-- {
		bars = append(bars, twoOfFour[row]>>bit&1*Ascender|twoOfFour[column]>>bit&1*Descender)
	}
	return bars
}
