// Compare runs programs in turns and prints their medians as a Markdown table.
// .ci/bench starts it in a folder that holds labelmerge, baseline, records and the templates.
package main

import (
	"flag"
	"fmt"
	"log"
	"slices"
	"strings"
)

func main() {
	log.SetFlags(0)
	flag.CommandLine.Init(".ci/bench", flag.ExitOnError)
	flag.CommandLine.Usage = func() {
		log.Print("Usage: .ci/bench [-rows NAME,...] [-runs N] [-scale FACTOR]")
		flag.PrintDefaults()
	}
	names := flag.String("rows", strings.Join(namesOf(comparisons(1)), ","), "the `names` of the rows to measure")
	runs := flag.Int("runs", 5, "how often to run each program")
	scale := flag.Float64("scale", 1, "multiply the numbers of records by this `factor`, for a quick trial")
	flag.Parse()
	if *runs < 1 || !(*scale > 0 && *scale <= 1) || flag.NArg() > 0 {
		log.Fatal("want -runs of 1 or more, -scale above 0 and at most 1, and no other arguments; see -h")
	}
	chosen, err := choose(comparisons(*scale), strings.Split(*names, ","))
	if err != nil {
		log.Fatal(err)
	}

	var lines []string
	for _, c := range chosen {
		if c.subject.data.japanese && !hasJapaneseFont() {
			log.Printf("leaving out %s: fc-list finds no Japanese font (Debian has fonts-noto-cjk)", c.name)
			continue
		}
		log.Printf("measuring %s", c.name)
		results, err := measureInTurns(c.jobs(), *runs*max(1, c.runsFactor))
		if err != nil {
			log.Fatal(err)
		}
		lines = append(lines, tableRow(c, results))
	}
	fmt.Printf("Medians of %d runs on %s.\n\n%s\n%s\n", *runs, describeMachine(), tableHead, strings.Join(lines, "\n"))
}

func namesOf(all []comparison) (names []string) {
	for _, c := range all {
		names = append(names, c.name)
	}
	return names
}

func choose(all []comparison, wanted []string) (chosen []comparison, err error) {
	names := namesOf(all)
	for _, name := range wanted {
		i := slices.Index(names, strings.TrimSpace(name))
		if i < 0 {
			return nil, fmt.Errorf("no row %q; the rows are %s", name, strings.Join(names, ", "))
		}
		chosen = append(chosen, all[i])
	}
	return chosen, nil
}
