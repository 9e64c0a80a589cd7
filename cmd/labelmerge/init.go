package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/templates"
)

func newInitCommand() *cobra.Command {
	var flags readFlags
	var stock, path string
	command := &cobra.Command{
		Use:     "init DATA [--stock NAME] [-o FILE] [flags]",
		Short:   "Write a template for a data file's columns",
		Long:    "Columns with the usual names make an address; otherwise each gets a line. It never overwrites a file.",
		Example: `labelmerge init people.xlsx --stock "Avery 5160"`,
		Args:    takes(1, 1, "one data file, as in: labelmerge init people.xlsx"),
		RunE: func(command *cobra.Command, args []string) error {
			s, err := flags.survey(args[0])
			if err != nil {
				return err
			}
			showProblems(s.Problems, listing{})
			template, err := templates.FromColumns(s.Columns, stock)
			if err != nil {
				return err
			}
			if path == "-" {
				return output(string(template))
			}
			if path == "" {
				path = templateNameFor(args[0])
			}
			if err := createNew(path, template); err != nil {
				return err
			}
			say("Wrote %s. Print with:\n  labelmerge %s %s%s -o labels.pdf", path, shellWord(path), shellWord(args[0]), readingFlags(command))
			return nil
		},
	}
	command.Flags().SortFlags = false
	command.Flags().StringVar(&stock, "stock", "", "the `NAME` on your box of labels (default Avery 5160); see labelmerge stocks")
	command.Flags().StringVarP(&path, "output", "o", "", "write this `FILE`, or - for standard output (default: DATA's name, with .tpl)")
	addReadFlags(command.Flags(), &flags.options, &flags.locale)
	completeStocks(command)
	return command
}

func templateNameFor(path string) string {
	if path == "-" {
		return "labels.tpl"
	}
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) + ".tpl"
}

// readingFlags names the flags that were needed to read the data, since printing will need them too.
func readingFlags(command *cobra.Command) (text string) {
	command.Flags().Visit(func(f *pflag.Flag) {
		if f.Name != "stock" && f.Name != "output" {
			text += " " + shellWord("--"+f.Name+"="+f.Value.String())
		}
	})
	return text
}

// createNew writes a file that must not exist yet, and leaves none if it fails.
func createNew(path string, content []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return errorAt(layout.Position{File: path}, "the file exists and will not be overwritten; remove it, or name another with -o")
	}
	if err == nil {
		_, err = file.Write(content)
		if err = errors.Join(err, file.Close()); err != nil {
			_ = os.Remove(path)
		}
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return errorAt(layout.Position{File: path}, "cannot write it: %v; name a file in a folder you can write to with -o", pathErr.Err)
	}
	return err
}
