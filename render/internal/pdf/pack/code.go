package pack

import (
	"math/bits"
	"slices"
)

// The alphabets of RFC 1951, section 3.2.5. The first holds the bytes, the end of a block and the lengths of matches.
const (
	literalSymbols  = 286
	endOfBlock      = 256
	distanceSymbols = 30
	maxHeader       = 512
)

// A code has a word for every symbol, so that it can write any page.
type code struct {
	literals  [literalSymbols]word
	distances [distanceSymbols]word
	// header has written the start of a stream, with the description of this code.
	header      bitWriter
	headerBytes [maxHeader]byte
}

func lengthSymbol(length int) (symbol int, extra word) {
	if length == maxMatch {
		return literalSymbols - 1, word{}
	}
	n := length - 3
	count := max(bits.Len(uint(n))-3, 0)
	return endOfBlock + 1 + 4*count + n>>count, word{uint64(n & (1<<count - 1)), uint8(count)}
}

func distanceSymbol(distance int) (symbol int, extra word) {
	n := distance - 1
	count := max(bits.Len(uint(n))-2, 0)
	return 2*count + n>>count, word{uint64(n & (1<<count - 1)), uint8(count)}
}

// suit makes this the code that suits a page.
func (c *code) suit(page []byte, matches []match) {
	const longestWord = 15
	literals, distances := make([]int, literalSymbols), make([]int, distanceSymbols)
	for _, b := range page {
		literals[b]++
	}
	for _, m := range matches {
		for _, b := range page[m.at:][:m.length] {
			literals[b]--
		}
		length, _ := lengthSymbol(int(m.length))
		distance, _ := distanceSymbol(int(m.distance))
		literals[length]++
		distances[distance]++
	}
	c.header = bitWriter{bytes: c.headerBytes[:]}
	huffman(c.literals[:], literals, longestWord)
	huffman(c.distances[:], distances, longestWord)
	c.writeHeader()
}

// writeHeader writes the lengths of the code's words, in a code of their own, as section 3.2.7 says.
func (c *code) writeHeader() {
	const (
		zlibHeader, finalDynamicBlock = 0x0178, 0b101
		// The symbol repeat stands for three to six more of the length before.
		repeat, longestWord = 16, 7
	)
	order := [...]int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
	type step struct {
		symbol uint8
		extra  word
	}
	const symbols = literalSymbols + distanceSymbols
	all := append(append(make([]word, 0, symbols), c.literals[:]...), c.distances[:]...)
	steps, counts := make([]step, 0, symbols), make([]int, len(order))
	for i := 0; i < len(all); i++ {
		next, same := step{symbol: all[i].count}, 0
		for i > 0 && same < 6 && i+same < len(all) && all[i+same].count == all[i-1].count {
			same++
		}
		if same >= 3 {
			next, i = step{repeat, word{uint64(same - 3), 2}}, i+same-1
		}
		steps = append(steps, next)
		counts[next.symbol]++
	}
	var words [len(order)]word
	huffman(words[:], counts, longestWord)

	w := &c.header
	w.put(word{zlibHeader, 16}.then(word{finalDynamicBlock, 3}))
	w.put(word{literalSymbols - 257, 5}.then(word{distanceSymbols - 1, 5}).then(word{uint64(len(order) - 4), 4}))
	for _, symbol := range order {
		w.put(word{uint64(words[symbol].count), 3})
	}
	for _, s := range steps {
		w.put(words[s.symbol].then(s.extra))
	}
}

// huffman gives every symbol a word, in the canonical order of section 3.2.2. One that was never counted gets a long word.
func huffman(words []word, counts []int, longest uint8) {
	// Where the tree is too deep, the counts are given less weight until it is not.
	order := byCount(make([]int, 0, literalSymbols), counts)
	for weight := 8.0; setLengths(words, counts, order, weight) > longest; {
		weight /= 2
	}
	var next [17]uint16
	for _, w := range words {
		next[w.count+1]++
	}
	for length := 2; length < len(next); length++ {
		next[length] = (next[length-1] + next[length]) << 1
	}
	for i, w := range words {
		words[i].bits = uint64(bits.Reverse16(next[w.count]) >> (16 - w.count))
		next[w.count]++
	}
}

// byCount appends the symbols to an empty list, the rarest first. Most were never counted, and need no sorting.
func byCount(order, counts []int) []int {
	const symbolBits = 9
	for symbol, count := range counts {
		if count == 0 {
			order = append(order, symbol)
		}
	}
	uncounted := len(order)
	for symbol, count := range counts {
		if count > 0 {
			order = append(order, count<<symbolBits|symbol)
		}
	}
	slices.Sort(order[uncounted:])
	for i := range order {
		order[i] &= 1<<symbolBits - 1
	}
	return order
}

// setLengths builds Huffman's tree from two queues, of leaves and of joined nodes, and returns its depth.
func setLengths(words []word, counts, order []int, weight float64) uint8 {
	n := len(order)
	var weights, parents [2 * literalSymbols]int
	for i, symbol := range order {
		weights[i] = int(float64(counts[symbol])*weight) + 1
	}
	leaf, joined := 0, n
	for node := n; node < 2*n-1; node++ {
		for range 2 {
			lightest := &joined
			if leaf < n && (joined == node || weights[leaf] <= weights[joined]) {
				lightest = &leaf
			}
			weights[node], parents[*lightest] = weights[node]+weights[*lightest], node
			*lightest++
		}
	}
	var depths [2 * literalSymbols]uint8
	for node := 2*n - 3; node >= 0; node-- {
		depths[node] = depths[parents[node]] + 1
	}
	for i, symbol := range order {
		words[symbol].count = depths[i]
	}
	return slices.Max(depths[:n])
}
