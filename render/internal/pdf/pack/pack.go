// Package pack compresses the pages of a batch in the zlib format (RFC 1950 and 1951).
//
// Each page is a stream of its own, a few kilobytes long and much like the page before. A general compressor makes a new Huffman code
// for each, and looks for every short repeat. A Packer keeps its code for as long as it suits, and so takes about half the time.
package pack

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// A page must have from MinSize to MaxSize bytes. A shorter one is not worth a code's header, and a longer one outgrows the window.
const (
	MinSize = 1 << 10
	MaxSize = 1 << 15
)

const (
	// Shorter matches would save a few bytes in a hundred, and each costs a branch that the processor guesses wrong.
	minMatch, maxMatch = 8, 258
	hashBits           = 12
)

// A Packer is for one goroutine. Its zero value is ready, and its results depend only on the pages since the last Reset.
type Packer struct {
	// seen holds the last position of each hash of minMatch bytes.
	seen    [1 << hashBits]uint16
	matches []match
	code    code
	// ratio is how far the code shrank the page that it was made for, or 0 if there is no code yet.
	ratio float64
	out   []byte
}

// A match repeats some earlier bytes at a position.
type match struct{ at, length, distance uint16 }

// Reset forgets the earlier pages.
func (p *Packer) Reset() { p.ratio = 0 }

// Pack returns a compressed page, which is valid until the next call.
func (p *Packer) Pack(page []byte) []byte {
	// A page that shrinks much more or much less than the code's own is of another kind, and gets a new code.
	const tolerance = 0.1
	p.findMatches(page)
	if p.ratio != 0 {
		if p.write(page); math.Abs(float64(len(p.out))/float64(len(page))/p.ratio-1) <= tolerance {
			return p.out
		}
	}
	p.code.suit(page, p.matches)
	p.write(page)
	p.ratio = float64(len(p.out)) / float64(len(page))
	return p.out
}

// findMatches takes the first match that it finds at each position.
func (p *Packer) findMatches(page []byte) {
	const scatter = 0x9e3779b97f4a7c15 // Knuth's multiplier, from the golden ratio
	clear(p.seen[:])
	p.matches = p.matches[:0]
	for at := 1; at+minMatch <= len(page); at++ {
		next := binary.LittleEndian.Uint64(page[at : at+minMatch])
		slot := &p.seen[next*scatter>>(64-hashBits)]
		earlier := int(*slot)
		if *slot = uint16(at); binary.LittleEndian.Uint64(page[earlier:earlier+minMatch]) == next {
			length := minMatch + commonLength(page[earlier+minMatch:], page[at+minMatch:min(at+maxMatch, len(page))])
			p.matches = append(p.matches, match{uint16(at), uint16(length), uint16(at - earlier)})
			at += length - 1
		}
	}
}

// commonLength counts the bytes with which both start. The first must be at least as long as the second.
func commonLength(a, b []byte) (n int) {
	for ; n+8 <= len(b); n += 8 {
		if difference := binary.LittleEndian.Uint64(a[n:]) ^ binary.LittleEndian.Uint64(b[n:]); difference != 0 {
			return n + bits.TrailingZeros64(difference)/8
		}
	}
	for n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// write makes the page one final block with the current code.
func (p *Packer) write(page []byte) {
	// No byte takes more than 15 bits.
	if most := 2*len(page) + maxHeader; cap(p.out) < most {
		p.out = make([]byte, most)
	}
	c, w := &p.code, p.code.header
	w.bytes = p.out[:cap(p.out)]
	copy(w.bytes, c.header.bytes[:w.done])
	done := 0
	for _, m := range p.matches {
		w.putLiterals(page[done:m.at], &c.literals)
		symbol, extra := lengthSymbol(int(m.length))
		length := c.literals[symbol].then(extra)
		symbol, extra = distanceSymbol(int(m.distance))
		w.put(length.then(c.distances[symbol].then(extra)))
		done = int(m.at) + int(m.length)
	}
	w.putLiterals(page[done:], &c.literals)
	w.put(c.literals[endOfBlock])
	p.out = binary.BigEndian.AppendUint32(w.bytes[:w.done+int(w.pending.count+7)/8], checksum(page))
}

// checksum is Adler-32, eight bytes at a time, which takes less than half as long as hash/adler32. A page is too short for its sums to overflow.
func checksum(page []byte) uint32 {
	const modulus, everyOther = 65521, 0x00ff00ff00ff00ff
	sum, sumOfSums := uint64(1), uint64(0)
	for ; len(page) >= 8; page = page[8:] {
		// Multiplying four bytes, spread over a word, by four weights leaves the sum of the products in the top quarter.
		word := binary.LittleEndian.Uint64(page)
		even, odd := word&everyOther, word>>8&everyOther
		sumOfSums += 8*sum + (even*0x0008_0006_0004_0002+odd*0x0007_0005_0003_0001)>>48
		sum += (even + odd) * 0x0001_0001_0001_0001 >> 48
	}
	for _, b := range page {
		sum += uint64(b)
		sumOfSums += sum
	}
	return uint32(sumOfSums%modulus<<16 | sum%modulus)
}
