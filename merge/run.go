package merge

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/subst"
)

// errReported stops a job whose reason is already in the ledger.
var errReported = errors.New("see the report")

// Run prints a job. The report is filled in as far as the job came, whatever the error.
//
// The error is nil if the output was written, which with SkipBad may be without the report's Bad
// records. Otherwise it is [ErrNoRecords], a *[UsageError], the context's error, or a
// [layout.Problems] that holds the errors among the report's problems.
func Run(ctx context.Context, job Job) (Report, error) { return execute(ctx, job, true) }

// Check does all that Run does, but writes no labels and uses up no numbers.
func Check(ctx context.Context, job Job) (Report, error) { return execute(ctx, job, false) }

// An engine is one job in progress.
type engine struct {
	Job
	// writing is false for a check.
	writing bool
	report  Report
	// ledger is the planner's, and labelLedger holds what the workers found.
	ledger, labelLedger ledger

	plan      *layout.Plan
	selection selection
	sheet     sheet
	variables variables
	files     *files
	rejects   rejects
}

func execute(ctx context.Context, job Job, writing bool) (Report, error) {
	if job.Now.IsZero() {
		job.Now = time.Now()
	}
	e := &engine{Job: job, writing: writing}
	failed := new(atomic.Bool)
	e.ledger, e.labelLedger = newLedger(job.Strict, failed), newLedger(job.Strict, failed)
	err := e.run(ctx)

	_, isUsage := errors.AsType[*UsageError](err)
	if err != nil && ctx.Err() != nil {
		err = ctx.Err()
	} else if err != nil && !isUsage && !errors.Is(err, ErrNoRecords) {
		if problem, ok := errors.AsType[layout.Problem](err); ok {
			e.ledger.add(0, problem)
		} else if !errors.Is(err, errReported) {
			e.ledger.add(0, errorAt("", err.Error()))
		}
		err = errReported
	}
	fillReport(&e.report, &e.ledger, &e.labelLedger)
	if errors.Is(err, errReported) {
		err = slices.DeleteFunc(slices.Clone(e.report.Problems), func(p layout.Problem) bool { return p.Severity != layout.SeverityError })
	}
	e.report.Status = statusOf(err, e.report.Bad)
	return e.report, err
}

func statusOf(err error, bad int) string {
	switch {
	case errors.Is(err, ErrNoRecords):
		return "empty"
	case err != nil:
		return "failed"
	case bad > 0:
		return "partial"
	}
	return "ok"
}

func (e *engine) run(ctx context.Context) error {
	if err := e.prepare(); err != nil {
		return err
	}
	defer e.files.discard()
	counters, err := e.openState()
	if err != nil {
		return err
	}
	defer counters.Close()

	tally, err := e.runPipeline(ctx)
	if err != nil {
		return err
	}
	e.report.Counters = e.variables.describe(tally)
	if err := e.writeRejects(ctx); err != nil {
		return err
	}
	switch {
	case e.ledger.failed.Load() || tally.labels == 0 && e.ledger.errors > 0:
		return errReported
	case tally.labels == 0:
		return ErrNoRecords
	case e.report.Labels == 0:
		return fmt.Errorf("%w: --pages %s is past the last page, which is %d", ErrNoRecords, e.Pages, tally.pages)
	case !e.writing:
		return nil
	}
	return e.publish(ctx, counters)
}

// prepare checks all that can be checked without reading a record.
func (e *engine) prepare() (err error) {
	if e.Design == nil || e.writing && (e.Output == "") == (e.Writer == nil) {
		return errors.New("a job needs a Design, and either an Output or a Writer")
	}
	if err := e.check(); err != nil {
		return err
	}
	var locale *subst.Locale
	if e.Locale != "" {
		if locale, err = subst.ParseLocale(e.Locale); err != nil {
			return usagef("locale", "%v", err)
		}
	}
	if e.selection, err = newSelection(&e.Job); err != nil {
		return err
	}
	if e.variables, err = newVariables(&e.Job); err != nil {
		return err
	}
	var problems layout.Problems
	e.plan, problems = layout.Compile(e.Design, locale)
	if e.ledger.add(0, problems...); e.plan == nil {
		return errReported
	}
	e.checkDefinitions()
	if e.sheet, err = newSheet(&e.Job); err != nil {
		return err
	}
	if message := e.sheet.offPage(); message != "" {
		e.ledger.add(0, layout.Problem{Severity: layout.SeverityWarning, Message: message})
	}
	if err := e.checkData(); err != nil {
		return err
	}
	e.files, err = newFiles(&e.Job, e.writing)
	return err
}
