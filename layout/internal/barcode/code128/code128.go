// Package code128 encodes ASCII in the fewest characters of Code 128 (ISO/IEC 15417).
package code128

import "slices"

// FNC1 stands for the function character that starts GS1 data and separates its fields.
const FNC1 = 0x80

// The code sets, in order of preference where they cost the same.
const (
	setB = iota
	setC
	setA
)

const (
	shift     = 98
	fnc1Value = 102
	modulus   = 103
	// never is the cost of what a code set cannot hold.
	never = 1 << 20
)

var (
	starts  = [3]int{setA: 103, setB: 104, setC: 105}
	latches = [3]int{setA: 101, setB: 100, setC: 99}
)

// patterns holds the widths of each character's three bars and three spaces.
const patterns = "" +
	"212222222122222221121223121322131222122213122312132212221213" +
	"221312231212112232122132122231113222123122123221223211221132" +
	"221231213212223112312131311222321122321221312212322112322211" +
	"212123212321232121111323131123131321112313132113132311211313" +
	"231113231311112133112331132131113123113321133121313121211331" +
	"231131213113213311213131311123311321331121312113312311332111" +
	"314111221411431111111224111422121124121421141122141221112214" +
	"112412122114122411142112142211241211221114413111241112134111" +
	"111242121142121241114212124112124211411212421112421211212141" +
	"214121412121111143111341131141114113114311411113411311113141" +
	"114131311141411131211412211214211232"

// An Encoder holds reusable buffers. The zero Encoder is ready.
type Encoder struct {
	// costs[i][set] is the fewest characters for data[i:], if data[i] is written in that set.
	costs  [][3]int32
	widths []byte
	sum    int
}

// Encode returns the widths of the bars and spaces for data, which is ASCII and FNC1. They are valid until the next call.
func (e *Encoder) Encode(data []byte) []byte {
	e.plan(data)
	e.widths, e.sum = e.widths[:0], 0
	set := cheapest(e.costs[0])
	e.add(starts[set])
	for i := 0; i < len(data); i++ {
		if best := cheapest(e.costs[i]); e.costs[i][best]+1 < e.costs[i][set] {
			set = best
			e.add(latches[set])
		}
		switch c := data[i]; {
		case c == FNC1:
			e.add(fnc1Value)
		case set == setC:
			i++
			e.add(int(c-'0')*10 + int(data[i]-'0'))
		default:
			if !holds(set, c) {
				e.add(shift)
			}
			if c < ' ' {
				c += 96
			}
			e.add(int(c - ' '))
		}
	}
	e.add(e.sum % modulus)
	e.widths = append(e.widths, 2, 3, 3, 1, 1, 1, 2)
	return e.widths
}

// plan fills e.costs, from the end of data to its start.
func (e *Encoder) plan(data []byte) {
	e.costs = slices.Grow(e.costs[:0], len(data)+1)[:len(data)+1]
	e.costs[len(data)] = [3]int32{}
	for i, c := range slices.Backward(data) {
		cost := [3]int32{setB: 1 + e.from(i+1, setB), setC: never, setA: 1 + e.from(i+1, setA)}
		switch {
		case c == FNC1:
			cost[setC] = 1 + e.from(i+1, setC)
		case !holds(setA, c):
			cost[setA]++
		case !holds(setB, c):
			cost[setB]++
		case c-'0' < 10 && i+1 < len(data) && data[i+1]-'0' < 10:
			cost[setC] = 1 + e.from(i+2, setC)
		}
		e.costs[i] = cost
	}
}

// from returns the fewest characters for data[i:] when set is in force, whether it stays or not.
func (e *Encoder) from(i, set int) int32 {
	cost := &e.costs[i]
	return min(cost[set], 1+min(cost[setA], cost[setB], cost[setC]))
}

func cheapest(costs [3]int32) int { return slices.Index(costs[:], min(costs[0], costs[1], costs[2])) }

func holds(set int, c byte) bool {
	if set == setA {
		return c < '`'
	}
	return c >= ' '
}

func (e *Encoder) add(value int) {
	e.sum += value * max(1, len(e.widths)/6)
	p := patterns[6*value:][:6]
	e.widths = append(e.widths, p[0]-'0', p[1]-'0', p[2]-'0', p[3]-'0', p[4]-'0', p[5]-'0')
}
