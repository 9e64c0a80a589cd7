package main

import (
	"fmt"
	"os"
	"runtime"
	"strconv"
	"strings"
)

const tableHead = `| labelmerge | Time | Peak memory | Bytes a label | Compared with | Time | Peak memory | Bytes a label | Ratio |
|---|--:|--:|--:|---|--:|--:|--:|---|`

func tableRow(c comparison, results []result) string {
	if c.rival == nil {
		return fmt.Sprintf("| %s | %s | | | | | |", c.subject.title, results[0])
	}
	ratio := fmt.Sprintf("%.2fx the speed", results[1].seconds/results[0].seconds)
	if c.growth {
		ratio = fmt.Sprintf("%.2fx the time", results[0].seconds/results[1].seconds)
	}
	return fmt.Sprintf("| %s | %s | %s | %s | %s |", c.subject.title, results[0], c.rival.title, results[1], ratio)
}

func (r result) String() string {
	elapsed := fmt.Sprintf("%.2f s", r.seconds)
	if r.seconds < 1 {
		elapsed = fmt.Sprintf("%.3g ms", min(999, r.seconds*1000))
	}
	return fmt.Sprintf("%s | %.0f MiB | %.0f", elapsed, r.peakMiB, r.bytesALabel)
}

func (d dataset) String() string {
	count := strconv.Itoa(d.records)
	for i := len(count) - 3; i > 0; i -= 3 {
		count = count[:i] + "," + count[i:]
	}
	if d.japanese {
		count += " in Japanese"
	}
	return count + ", " + strings.ToUpper(d.format)
}

func describeMachine() string {
	processor := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			processor = strings.TrimSpace(value)
			break
		}
	}
	return fmt.Sprintf("%d cores (%s), %s, %s", runtime.NumCPU(), processor, runtime.GOOS, runtime.Version())
}
