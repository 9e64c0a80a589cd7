package qr

import (
	"math/bits"

	"github.com/labelmerge/labelmerge/layout/internal/barcode/grid"
)

// The standard's weights for a run of five, a block of four, a false finder and each 5% of imbalance.
const (
	runPenalty     = 3
	blockPenalty   = 3
	finderPenalty  = 40
	balancePenalty = 10
)

// lowBits returns a word with its lowest n bits set, for any n.
func lowBits(n int) uint64 { return 1<<max(n, 0) - 1 }

// penalty scores a doubled grid by the standard's four rules, 64 lines at a time.
func penalty(g *grid.Grid) int {
	size, score, dark := g.Height, 0, 0
	for left := 0; left < g.Width; left += 64 {
		rows := g.Strip(left / 64)
		score += runsPenalty(rows, lowBits(g.Width-left)) + finderPenalty*falseFinders(rows)
		if left >= size {
			continue
		}
		// The last strip has no neighbour, and lowBits leaves out the column that would need one.
		next := g.Strip(min(left/64+1, (g.Width-1)/64))
		score += blockPenalty * blocks(rows, next, lowBits(size-1-left))
		own := lowBits(size - left)
		for _, row := range rows {
			dark += bits.OnesCount64(row & own)
		}
	}
	excess := 2*dark - size*size
	return score + balancePenalty*(10*max(excess, -excess)/(size*size))
}

// runsPenalty scores the runs of five or more like modules down the given columns.
func runsPenalty(rows []uint64, columns uint64) int {
	// runN marks the columns in which the last N modules are alike.
	var run2, run3, run4, run5 uint64
	fives, starts, above := 0, 0, rows[0]
	for _, row := range rows[1:] {
		same := ^(row ^ above) & columns
		five := same & run4
		fives += bits.OnesCount64(five)
		starts += bits.OnesCount64(five &^ run5)
		above, run2, run3, run4, run5 = row, same, same&run2, same&run3, five
	}
	return fives + (runPenalty-1)*starts
}

// falseFinders counts the 1:1:3:1:1 patterns down the columns that have four light modules before or after them.
// The quiet zone counts as light.
func falseFinders(rows []uint64) int {
	count := 0
	for y := 0; y+7 <= len(rows); y++ {
		r := rows[y : y+7]
		found := r[0] &^ r[1] & r[2] & r[3] & r[4] &^ r[5] & r[6]
		if found != 0 {
			before, after := union(rows[max(y-4, 0):y]), union(rows[y+7:min(y+11, len(rows))])
			count += bits.OnesCount64(found &^ (before & after))
		}
	}
	return count
}

func union(rows []uint64) (dark uint64) {
	for _, row := range rows {
		dark |= row
	}
	return dark
}

// blocks counts the squares of four like modules whose left side is in the given columns.
func blocks(rows, next []uint64, columns uint64) int {
	var above, pairsAbove uint64
	count := 0
	for y, row := range rows {
		pairs := ^(row ^ (row>>1 | next[y]<<63)) & columns
		count += bits.OnesCount64(pairs & pairsAbove &^ (row ^ above))
		above, pairsAbove = row, pairs
	}
	return count
}
