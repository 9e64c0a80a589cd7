package main

import (
	"context"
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
	"github.com/labelmerge/labelmerge/templates"
)

func hasExtension(path string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(path)))
}

// load reads the template and fills in r.settings.
func (r *run) load(ctx context.Context) error {
	r.settings = *r.given
	template, err := loadUnlessInterrupted(ctx, r.args[0])
	if err == nil {
		err = r.applyDefaults(template)
		r.job.Design, r.stored = template.Design, template.Job["input"]
	}
	// Checked even after a failure, since the report is written then too.
	if err = errors.Join(err, r.dateSideFiles(), r.checkReport()); err != nil {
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

// loadUnlessInterrupted gives up on a template that is still to come down a pipe when a signal arrives.
func loadUnlessInterrupted(ctx context.Context, name string) (*templates.Template, error) {
	var template *templates.Template
	loaded := make(chan error, 1)
	go func() {
		var err error
		template, err = loadTemplate(name)
		loaded <- err
	}()
	select {
	case err := <-loaded:
		return template, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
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
