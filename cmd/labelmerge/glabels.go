package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/templates"
)

const qtCropMarks = "crop-marks"

// standInForGLabels gives the flags the meanings that they have in the batch program of the design's version of gLabels.
func (r *run) standInForGLabels(template *templates.Template) error {
	job := &r.job
	if job.Design.GLabels == 0 {
		return nil
	}
	if err := r.checkMergeSource(template); err != nil {
		return err
	}
	// glabels-batch-qt prints older documents too, and these flags are its alone.
	given := r.command.Flags().Changed
	qt := job.Design.GLabels >= 4 || given("collate") || given("group") || given(qtCropMarks)
	if len(r.dataNames()) > 0 {
		r.repeatMerge(qt)
	} else {
		r.repeatWithoutMerge(qt)
	}
	// gLabels mirrors the design and then turns it, where we turn it first.
	if job.Reverse && job.Design.Rotate%180 != 0 {
		job.Design.Rotate = (job.Design.Rotate + 180) % 360
	}
	return nil
}

// checkMergeSource explains a merge that has no data.
func (r *run) checkMergeSource(template *templates.Template) error {
	const advice = "name the data file after the document, or with -i"
	if at, merges := template.JobAt["backslash-escapes"]; merges && len(r.dataNames()) == 0 {
		return errorAt(at, "the document has a merge but names no data; %s", advice)
	}
	if at, inUse := r.fromTemplate["input"]; inUse && r.stored != "-" {
		if _, err := os.Stat(r.stored); errors.Is(err, fs.ErrNotExist) {
			return errorAt(at, "the merge's data, %q, is neither there nor beside the document; %s", r.stored, advice)
		}
	}
	return nil
}

func (r *run) repeatMerge(qt bool) {
	job := &r.job
	r.ignore(&job.Sheets, "sheets", "a merge takes as many sheets as its records need")
	// Collating holds all the records, so it is left off where it would change nothing.
	if !qt && job.Copies > 1 && job.CopiesFrom == "" {
		job.Collate = true
	}
	if qt && job.Group {
		r.startEverySheetAtFirst()
	}
}

func (r *run) repeatWithoutMerge(qt bool) {
	const wholeSheets = "a document with no merge is printed by whole sheets"
	job := &r.job
	job.Collate, job.Group = false, false
	switch {
	case !qt:
		r.ignore(&job.Copies, "copies", wholeSheets)
		if job.Sheets > 1 {
			r.startEverySheetAtFirst()
		}
	case job.Sheets > 0 || job.Copies == 0:
		r.ignore(&job.Copies, "copies", wholeSheets)
		r.ignore(&job.First, "first", wholeSheets+" unless --copies is given alone")
	}
}

// ignore clears a count, and says so unless it was gLabels' default.
func (r *run) ignore(count *int, flag, reason string) {
	if *count > 1 {
		design := r.job.Design
		design.Warnings = append(design.Warnings, layout.Problem{
			Position: layout.Position{File: design.File}, Severity: layout.SeverityNote,
			Message: fmt.Sprintf("--%s has no effect, as in gLabels: %s", flag, reason),
		})
	}
	*count = 0
}

// startEverySheetAtFirst takes the positions before --first out of the stock.
func (r *run) startEverySheetAtFirst() {
	job, stock := &r.job, &r.job.Design.Stock
	slots := stock.Slots()
	if job.First <= 1 || job.First > len(slots) || job.Used != "" || job.Order != "" && job.Order != "across" {
		return
	}
	stock.Grids = nil
	for _, slot := range slots[job.First-1:] {
		stock.Grids = append(stock.Grids, layout.Grid{Columns: 1, Rows: 1, Left: slot.X, Top: slot.Y})
	}
	job.First = 0
}
