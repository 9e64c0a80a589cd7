// Profile runs some jobs over and over, and writes where the processors' time went to standard output.
//
//	profile TEMPLATE DATA [TEMPLATE DATA]... >OUT
package main

import (
	"context"
	"io"
	"log"
	"os"
	"runtime/pprof"
	"slices"
	"time"

	"github.com/labelmerge/labelmerge/merge"
	"github.com/labelmerge/labelmerge/templates"
)

// Every job gets the same time, so that the slow ones do not outweigh the others.
const timeForEach = 10 * time.Second

func main() {
	log.SetFlags(0)
	if len(os.Args) < 3 || len(os.Args)%2 == 0 {
		log.Fatal("usage: profile TEMPLATE DATA [TEMPLATE DATA]... >OUT")
	}
	if err := pprof.StartCPUProfile(os.Stdout); err != nil {
		log.Fatal(err)
	}
	for names := range slices.Chunk(os.Args[1:], 2) {
		if err := repeat(names[0], names[1]); err != nil {
			log.Fatal(err)
		}
	}
	pprof.StopCPUProfile()
}

// repeat skips bad records in every other run, since that takes another way through the pipeline.
func repeat(templateName, dataName string) error {
	template, err := templates.Load(templateName)
	for end, skip := time.Now().Add(timeForEach), false; err == nil && time.Now().Before(end); skip = !skip {
		_, err = merge.Run(context.Background(), merge.Job{Design: template.Design, Data: []merge.Data{{Name: dataName}}, Writer: io.Discard, SkipBad: skip})
	}
	return err
}
