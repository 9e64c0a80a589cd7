package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge"
	"github.com/labelmerge/labelmerge/subst"
)

// dateSideFiles fills in ${@today} in the names of the report and the rejects, as the engine does in the output's.
func (r *run) dateSideFiles() error {
	today, err := now()
	for _, name := range []*string{&r.report, &r.job.Rejects} {
		if err != nil || !strings.Contains(*name, "${") {
			continue
		}
		values := subst.Map([]string{"@today"}, []subst.Value{subst.Time(today, today.Format(time.DateOnly))})
		given := *name
		if *name, err = subst.Evaluate(subst.Source{Text: given}, values, nil, nil); err != nil {
			r.report = ""
			return usagef("%s: the only field that this name can hold is ${@today}", given)
		}
	}
	return err
}

// checkReport refuses a report that would replace another of the job's files, or that has no folder.
func (r *run) checkReport() error {
	path := r.report
	if path == "" {
		return nil
	}
	others := append(r.dataNames(), r.args[0], r.job.Output, r.job.State, r.job.Rejects, r.stored)
	if r.job.Design != nil {
		others = append(others, r.job.Design.Files()...)
	}
	r.report = ""
	if slices.ContainsFunc(others, func(other string) bool { return sameFile(path, other) }) {
		return errorAt(layout.Position{File: path}, "the job uses this file, so the report will not be written over it; give --report another name")
	}
	folder, err := os.Stat(filepath.Dir(path))
	if info, _ := os.Stat(path); err != nil || !folder.IsDir() || info != nil && info.IsDir() {
		return errorAt(layout.Position{File: path}, "the report cannot be written there; give --report a file in a folder that exists")
	}
	r.report = path
	return nil
}

// checkStored protects the data that the template names even when other data takes its place.
func (r *run) checkStored() error {
	for _, path := range []string{r.job.Output, r.job.Rejects, r.job.State} {
		if _, inUse := r.fromTemplate["input"]; !inUse && path != "" && r.stored != "" && r.stored != "-" && sameFile(path, r.stored) {
			return errorAt(layout.Position{File: path}, "%s names this file as its data, so it will not be written over; give the output another name", r.args[0])
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if b == "-" {
		infoB, errB = os.Stdin.Stat()
	}
	if errA == nil && errB == nil {
		return infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
	}
	fullA, _ := filepath.Abs(a)
	fullB, _ := filepath.Abs(b)
	return fullA == fullB
}

// otherKinds are the extensions under which a PDF would mislead, or would replace someone's data after a slip such as -o *.csv.
const otherKinds = `.svg .ps .eps .jpg .jpeg .gif .bmp .tif .tiff .doc .docx .odt .html .zpl
	.csv .tsv .txt .xlsx .xlsm .xls .ods .json .jsonl .tpl .toml .glabels .state .ttf .otf`

// chooseOutput turns "-" into standard output, and refuses places where a PDF does not belong.
func chooseOutput(job *merge.Job) error {
	const toTerminal = "a PDF cannot be shown on a terminal; name a file after -o, or pipe it, as in: -o - | lp"
	switch {
	case job.Output == "":
		return usagef("-o needs the name of a file")
	case job.Output == "-" || job.Output == "/dev/stdout":
		if isTerminal(os.Stdout) {
			return usagef(toTerminal)
		}
		job.Output, job.Writer = "", os.Stdout
	case hasExtension(job.Output, strings.Fields(otherKinds)...):
		return usagef("labelmerge writes PDF and PNG, not %s; end the name after -o in .pdf or .png", filepath.Ext(job.Output))
	}
	if info, err := os.Stat(job.Output); err == nil && info.Mode()&os.ModeCharDevice != 0 {
		if device, err := os.OpenFile(job.Output, os.O_WRONLY, 0); err == nil {
			defer device.Close()
			if isTerminal(device) {
				return usagef(toTerminal)
			}
		}
	}
	return nil
}
