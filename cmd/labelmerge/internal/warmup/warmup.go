// Package warmup holds the garbage collector back while the heap is small.
//
// Go would first collect at 4 MiB, and then whenever the heap has doubled. A job of a few sheets would spend
// a seventh of its time on that, and a long one, which keeps only a few megabytes, a twentieth.
// This is a package so that it runs before the initialisers of the libraries, which fill most of Go's first heap.
package warmup

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// leastGrowth is how much may be allocated between two collections, however little is kept.
	leastGrowth = 8 << 20
	// At mostPercent, Go first collects at 16 MiB.
	usualPercent, mostPercent = 100, 400
)

func init() {
	if os.Getenv("GOGC") == "" {
		pace(mostPercent)
	}
}

// pace sets how far the heap may grow, and runs again after the next collection for as long as the heap is small.
func pace(percent int) {
	if debug.SetGCPercent(percent); percent == usualPercent {
		return
	}
	runtime.AddCleanup(new(*byte), func(struct{}) {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		pace(min(max(int(100*leastGrowth/max(live[0].Value.Uint64(), 1)), usualPercent), mostPercent))
	}, struct{}{})
}
