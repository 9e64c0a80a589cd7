package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"runtime"
	"strconv"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge"
)

func newPrintCommand() *cobra.Command {
	return newJobCommand(&cobra.Command{
		Use:   "labelmerge TEMPLATE [DATA...] [-o OUT] [flags]",
		Short: "Print the records of a CSV, XLSX or JSON file as sheets of labels",
		Long: `Every record comes out as a correct label, or you are told which row, which field and why.
TEMPLATE is a .tpl file, a .glabels file, or a starter: ` + starterNames() + `.`,
		Example: `labelmerge init people.xlsx --stock "Avery 5160"     write people.tpl from the columns
labelmerge people.tpl people.xlsx -o labels.pdf      print the labels
labelmerge people.tpl people.xlsx --first 7          start on a part-used sheet
labelmerge people.tpl people.xlsx -o a.png --watch   preview while you edit
labelmerge price-tag stock.csv --copies-from Qty     a starter, with quantities`,
	}, true)
}

func newCheckCommand() *cobra.Command {
	return newJobCommand(&cobra.Command{
		Use:     "check TEMPLATE [DATA...] [flags]",
		Short:   "List every problem of a job, and the sheets it needs, without printing",
		Long:    "It takes the flags of a print run. It writes only --rejects and --report, and uses up no numbers.",
		Example: "labelmerge check shipping.tpl orders.xlsx --strict",
	}, false)
}

func newJobCommand(command *cobra.Command, writing bool) *cobra.Command {
	var parsedFlags settings
	parsedFlags.addJobFlags(command)
	command.Args = cobra.ArbitraryArgs
	command.ValidArgsFunction = completeTemplates
	command.RunE = func(command *cobra.Command, args []string) error {
		if len(args) == 0 {
			return usagef("name a template and a data file, as in: labelmerge address people.csv -o labels.pdf")
		}
		if err := checkSingleDashes(command, os.Args[1:]); err != nil {
			return err
		}
		if err := checkArguments(command, args); err != nil {
			return err
		}
		ctx, stop := untilInterrupted()
		defer stop()
		r := run{command: command, given: &parsedFlags, args: args, writing: writing}
		if parsedFlags.watch {
			return r.watch(ctx)
		}
		return r.once(ctx)
	}
	return command
}

// untilInterrupted returns a context that a signal cancels, so that the job can clear up.
func untilInterrupted() (context.Context, context.CancelFunc) {
	// Ignored, SIGPIPE becomes an error from the write.
	signal.Ignore(syscall.SIGPIPE)
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	// A second signal then ends the program at once.
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// A run is one invocation of a template.
type run struct {
	command *cobra.Command
	// given holds the command line's flags, and settings those and the template's defaults.
	given *settings
	settings
	args    []string
	writing bool
	// fromTemplate tells where each flag that the template set stands in it.
	fromTemplate map[string]layout.Position
	// stored is the data file that the template names, whether or not it is used.
	stored string
}

// once returns an exitStatus, or a usageError that has not been printed yet.
func (r *run) once(ctx context.Context) error {
	report, err := r.execute(ctx)
	if wrong, ok := errors.AsType[*merge.UsageError](err); ok {
		if at, inTemplate := r.fromTemplate[wrong.Flag]; inTemplate {
			err = errorAt(at, "[job] %s: %s", wrong.Flag, wrong.Message)
		} else {
			err = usageError{wrong}
		}
	}
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted")
	}
	if err != nil && !errors.Is(err, merge.ErrNoRecords) {
		report.Status = "failed"
		if _, listed := errors.AsType[layout.Problems](err); !listed || !report.Problems.Failed() {
			report.Problems = append(report.Problems, problemsOf(err)...)
		}
	}
	status := map[string]exitStatus{"failed": exitFailed, "partial": exitSkipped, "empty": exitNoRecords}[report.Status]
	if r.report != "" {
		if saveErr := report.Save(r.report); saveErr != nil {
			// Status 1 says that nothing was printed, so a script would print the labels again.
			if report.Problems = append(report.Problems, problemsOf(saveErr)...); !r.writing || err != nil {
				status = exitFailed
			}
		}
	}
	if _, isUsage := errors.AsType[usageError](err); isUsage {
		return err
	}
	showProblems(report.Problems, listing{quiet: r.quiet, all: !r.writing, unlisted: report.Unlisted})
	r.summarise(report, err)
	return status
}

func (r *run) execute(ctx context.Context) (merge.Report, error) {
	if err := r.load(ctx); err != nil {
		return merge.Report{}, err
	}
	var err error
	if r.job.Now, err = now(); err != nil {
		return merge.Report{}, err
	}
	// Reading, writing and collecting garbage would otherwise spread over the processors that -j is meant to leave free.
	if r.job.Workers > 0 {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(min(r.job.Workers, runtime.GOMAXPROCS(0))))
	}
	if !r.quiet && isTerminal(os.Stderr) {
		bar := progressBar{started: time.Now()}
		r.job.Progress = bar.update
		defer bar.erase()
	}
	if !r.writing {
		return merge.Check(ctx, r.job)
	}
	if err := chooseOutput(&r.job); err != nil {
		return merge.Report{}, err
	}
	if r.printer != "" {
		return r.runAndPrint(ctx)
	}
	return merge.Run(ctx, r.job)
}

// now honours SOURCE_DATE_EPOCH, with which a job gives the same bytes every time.
func now() (time.Time, error) {
	epoch := os.Getenv("SOURCE_DATE_EPOCH")
	if epoch == "" {
		return time.Now(), nil
	}
	const endOfYear9999 = 253402300799
	seconds, err := strconv.ParseInt(epoch, 10, 64)
	if err != nil || seconds < 0 || seconds > endOfYear9999 {
		return time.Time{}, usagef("SOURCE_DATE_EPOCH is %q; set it to a number of seconds since 1970, or unset it", epoch)
	}
	return time.Unix(seconds, 0).UTC(), nil
}
