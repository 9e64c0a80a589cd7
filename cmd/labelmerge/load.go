package main

import (
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge"
	"github.com/labelmerge/labelmerge/subst"
	"github.com/labelmerge/labelmerge/templates"
)

// checkArguments catches the usual slips in the order of the arguments.
func checkArguments(command *cobra.Command, args []string) error {
	if hasExtension(args[0], ".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".json", ".jsonl") {
		if len(args) > 1 && !hasExtension(args[1], ".csv", ".tsv", ".xlsx", ".json", ".jsonl", ".pdf") {
			return usagef("the template comes first, then the data: %s %s %s", command.CommandPath(), shellWord(args[1]), shellWord(args[0]))
		}
		return usagef("%s is data, and a template must come before it; to make one, run: labelmerge init %s", args[0], shellWord(args[0]))
	}
	for _, arg := range args[1:] {
		if hasExtension(arg, ".glabels") {
			return usagef("%s is not data; one run prints one document, which comes first", arg)
		}
		if hasExtension(arg, ".pdf", ".png") {
			return usagef("%s is not data; to write that file, put -o before its name", arg)
		}
	}
	if _, err := os.Stat(args[0]); err != nil && !slices.Contains(templates.Starters(), args[0]) && filepath.Ext(args[0]) == "" {
		var names []string
		for _, sub := range command.Commands() {
			names = append(names, sub.Name())
		}
		if near := subst.Closest(args[0], names); near != "" {
			return usagef("%q is neither a command nor a template; did you mean: labelmerge %s", args[0], near)
		}
	}
	return nil
}

func hasExtension(path string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(path)))
}

// load reads the template and fills in r.settings.
func (r *run) load() error {
	r.settings = *r.given
	template, err := loadTemplate(r.args[0])
	if err == nil {
		err = r.applyDefaults(template)
		r.job.Design, r.stored = template.Design, template.Job["input"]
	}
	// Checked even after a failure, since the report is written then too.
	if err = errors.Join(err, r.checkReport()); err != nil {
		return err
	}
	if r.stock != "" {
		if err := changeStock(r.job.Design, r.stock); err != nil {
			return err
		}
	}
	if err := r.checkStored(); err != nil {
		return err
	}
	if err := r.standInForGLabels(template); err != nil {
		return err
	}
	readsStdin := r.args[0] == "-"
	for _, name := range r.dataNames() {
		if name != "-" {
			r.job.Data = append(r.job.Data, merge.Data{Name: name})
			continue
		}
		if readsStdin {
			return usagef("standard input (-) can be read only once")
		}
		readsStdin, r.job.Data = true, append(r.job.Data, merge.Data{Name: "stdin", Reader: os.Stdin})
	}
	return nil
}

// loadTemplate takes "-" for standard input, as glabels-batch-qt does.
func loadTemplate(name string) (*templates.Template, error) {
	if name != "-" {
		return templates.Load(name)
	}
	const most = 64 << 20
	content, err := io.ReadAll(io.LimitReader(os.Stdin, most+1))
	if err == nil && len(content) > most {
		err = errors.New("it is larger than 64 MiB")
	}
	if err != nil {
		return nil, errorAt(layout.Position{File: "stdin"}, "cannot read the template: %v", err)
	}
	return templates.Parse("stdin", content)
}

// changeStock keeps a wide design wide on a roll, whose labels leave the printer narrow end first.
func changeStock(design *layout.Design, name string) error {
	const widestRoll = 3 * 72
	stock, err := templates.FindStock(name)
	if err != nil {
		return err
	}
	isUprightRoll := func(s layout.Stock) bool { return len(s.Slots()) == 1 && s.Width < s.Height && s.Width <= widestRoll }
	wide := (design.Stock.Width > design.Stock.Height) == (design.Rotate%180 == 0)
	if wide && isUprightRoll(stock) && design.Rotate%180 == 0 {
		design.Rotate = 90
	} else if wide && isUprightRoll(design.Stock) && stock.Width > stock.Height {
		design.Rotate = 0
	}
	design.Stock = stock
	return nil
}

func (r *run) dataNames() []string { return slices.Concat(r.args[1:], r.inputs) }

// applyDefaults gives the flags that the command line left alone their values from the template's [job] table.
func (r *run) applyDefaults(template *templates.Template) error {
	// Defining the flags resets their values, so the command line's are put back afterwards.
	defaults := &cobra.Command{}
	r.addJobFlags(defaults)
	r.settings, r.fromTemplate = *r.given, map[string]layout.Position{}

	given := r.command.Flags().Changed
	var problems layout.Problems
	for _, name := range slices.Sorted(maps.Keys(template.Job)) {
		overridden := given(name) || name == "input" && len(r.args) > 1 || name == "cropmarks" && given(qtCropMarks) ||
			name == "copies" && given("sheets") || name == "sheets" && given("copies")
		if overridden {
			continue
		}
		r.fromTemplate[name] = template.JobAt[name]
		if err := defaults.Flags().Set(name, template.Job[name]); err != nil {
			if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
				err = invalid.Unwrap()
			}
			problems = append(problems, errorAt(template.JobAt[name], "[job] %s: %v", name, err))
		}
	}
	if problems != nil {
		return problems
	}
	return nil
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
	case hasExtension(job.Output, ".svg", ".ps", ".eps", ".jpg", ".jpeg", ".gif", ".tif", ".tiff", ".doc", ".docx", ".odt", ".html", ".zpl"):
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

// shellWord quotes an argument for a command that the user may copy.
func shellWord(word string) string {
	if word != "" && !strings.ContainsAny(word, " \t\n\"'$`\\&|;<>()*?[]#~!{}") {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
