package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/labelmerge/labelmerge/merge"
	"github.com/labelmerge/labelmerge/merge/source"
)

// settings are a job, and the flags that the command acts on itself.
type settings struct {
	job                    merge.Job
	inputs                 []string
	stock, report, printer string
	quiet, watch           bool
}

// group puts the flags that add defines under a heading in the help.
func group(flags *pflag.FlagSet, heading string, add func(*pflag.FlagSet)) {
	own := pflag.NewFlagSet(heading, pflag.ContinueOnError)
	own.SortFlags, flags.SortFlags = false, false
	add(own)
	own.VisitAll(func(f *pflag.Flag) { f.Annotations = map[string][]string{headingKey: {heading}} })
	flags.AddFlagSet(own)
}

func (s *settings) addJobFlags(command *cobra.Command) {
	job, flags := &s.job, command.Flags()
	flags.SetNormalizeFunc(otherSpellings)
	group(flags, "Data", func(f *pflag.FlagSet) {
		f.StringArrayVarP(&s.inputs, "input", "i", nil, "a data `FILE`, or - for standard input; the same as DATA")
		addReadFlags(f, &job.Read, &job.Locale)
		f.StringVar(&job.ImageRoot, "image-root", "", "a further `DIR` that image paths in the data may reach")
		f.VarP(parsed(s.define), "define", "D", "set a variable, or start a counter: `NAME=VALUE`")
	})
	group(flags, "Selection", func(f *pflag.FlagSet) {
		f.Var(joined(&job.Rows, "%s,%s"), "rows", "print only these `ROWS`, as the spreadsheet numbers them: 2-10,15")
		f.Var(joined(&job.Where, "(%s) and (%s)"), "where", "print only records that meet a `CONDITION`: 'State = \"OR\" and Qty > 1'")
		f.Var(joined(&job.Sort, "%s,%s"), "sort", "print in the order of these `COLUMNS`: ZIP,Name:desc")
	})
	group(flags, "Repeats", func(f *pflag.FlagSet) {
		f.VarP(count(&job.Copies), "copies", "c", "print `N` labels of each record")
		f.StringVar(&job.CopiesFrom, "copies-from", "", "take the number of labels from a `COLUMN`; 0 leaves the record out")
		f.VarP(count(&job.Sheets), "sheets", "s", "fill `N` sheets with each record")
		f.BoolVarP(&job.Collate, "collate", "a", false, "print copies as 1,2,3,1,2,3 and not as 1,1,2,2,3,3")
		f.BoolVarP(&job.Group, "group", "g", false, "start a sheet for each record's copies, or each collated set")
		f.StringVar(&job.BreakOn, "break-on", "", "start a sheet whenever a `COLUMN` changes")
	})
	group(flags, "Sheet", func(f *pflag.FlagSet) {
		f.StringVar(&s.stock, "stock", "", "print on the stock of this `NAME` and not on the template's")
		f.VarP(count(&job.First), "first", "f", "start at position `N` of the first sheet")
		f.Var(joined(&job.Used, "%s,%s"), "used", "pass over these `POSITIONS` of the first sheet: 1,2,7")
		f.StringVar(&job.Order, "order", "", "fill sheets in this `ORDER`: across (default), down or stack")
		addAlignmentFlags(f, job)
		f.BoolVarP(&job.Outline, "outline", "l", false, "draw the edge of each label")
		f.BoolVarP(&job.CropMarks, "cropmarks", "C", false, "draw crop marks in the margins")
		f.BoolVarP(&job.CropMarks, qtCropMarks, "m", false, "the same as --cropmarks, as glabels-batch-qt spells it")
		f.BoolVarP(&job.Reverse, "reverse", "r", false, "print each label as its mirror image")
	})
	group(flags, "Run", s.addRunFlags)
	completeStocks(command)
	completeWords(command, "order", "across", "down", "stack")
	completeWords(command, "on-error", "stop", "skip")
}

func (s *settings) addRunFlags(f *pflag.FlagSet) {
	job := &s.job
	f.StringVarP(&job.Output, "output", "o", "output.pdf", "write this `FILE`: .pdf, .png, or - for standard output; may hold fields")
	f.Var(parsed(s.onError), "on-error", "`stop|skip`: with bad records write nothing (default), or print the rest")
	f.BoolVar(&job.Strict, "strict", false, "make errors of warnings")
	f.StringVar(&job.Rejects, "rejects", "", "write the bad records, with the reasons, to a `FILE.csv`")
	f.StringVar(&s.report, "report", "", "write counts, files and problems to a `FILE.json`")
	f.StringVar(&job.State, "state", "", "carry counters from run to run in a `FILE`")
	f.Var(count(&job.Split), "split", "write at most so many `PAGES` to a file: out-001.pdf, out-002.pdf, ...")
	f.StringVar(&job.Pages, "pages", "", "write only these `PAGES`: 3-5")
	f.Float64Var(&job.DPI, "dpi", 0, "draw a PNG at `N` dots an inch (default 150)")
	f.StringVarP(&s.printer, "printer", "p", "", "hand the finished file to lp, for the printer of this `NAME`")
	f.BoolVar(&s.watch, "watch", false, "run again whenever the template or the data changes")
	f.VarP(count(&job.Workers), "jobs", "j", "use at most `N` processors (default: all)")
	f.BoolVarP(&s.quiet, "quiet", "q", false, "say nothing but warnings and errors")
}

func addReadFlags(f *pflag.FlagSet, options *source.Options, locale *string) {
	f.StringVar(&options.Worksheet, "worksheet", "", "read the worksheet of this `NAME`")
	f.Var(headerRow(&options.HeaderRow), "header-row", "take the columns' names from row `N`; 0 if there are none")
	f.Var(delimiter(&options.Delimiter), "delimiter", "the `CHARACTER` between cells, or: comma, semicolon, tab, pipe, space")
	f.StringVar(&options.Encoding, "encoding", "", "the `NAME` of the text's encoding, such as windows-1251")
	f.StringVar(locale, "locale", "", "the language `TAG` for reading and writing numbers and dates, such as de-DE")
	f.BoolVar(&options.HiddenRows, "hidden-rows", false, "also read a workbook's hidden and filtered rows")
	f.BoolVar(&options.BackslashEscapes, "backslash-escapes", false, `read \n and \t in delimited text as gLabels does`)
}

func addAlignmentFlags(f *pflag.FlagSet, job *merge.Job) {
	f.Var(pair(&job.OffsetX, &job.OffsetY, false, parseOffset), "offset", "move everything `RIGHT,DOWN`: 1mm,-0.5mm")
	f.Var(pair(&job.ScaleX, &job.ScaleY, true, parseScale), "scale", "stretch the page `ACROSS,DOWN`: 100%,100.4%")
}

// otherSpellings accepts the spelling of glabels-batch-qt.
func otherSpellings(_ *pflag.FlagSet, name string) pflag.NormalizedName {
	if name == "outlines" {
		return "outline"
	}
	return pflag.NormalizedName(name)
}

func (s *settings) define(text string) error {
	name, value, ok := strings.Cut(text, "=")
	if !ok {
		return errors.New("write NAME=VALUE, as in -D sender=Acme")
	}
	if s.job.Define == nil {
		s.job.Define = map[string]string{}
	}
	s.job.Define[strings.TrimSpace(name)] = value
	return nil
}

func (s *settings) onError(text string) error {
	if text != "stop" && text != "skip" {
		return errors.New("give stop or skip")
	}
	s.job.SkipBad = text == "skip"
	return nil
}
