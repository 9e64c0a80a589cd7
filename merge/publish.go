package merge

import (
	"context"
	"errors"
	"fmt"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge/internal/state"
)

// openState locks the state file and starts the counters where the last job left them. With no State it returns nil.
func (e *engine) openState() (*state.File, error) {
	if e.State == "" {
		return nil, nil
	}
	counters := e.variables.running()
	if len(counters) == 0 {
		e.ledger.add(0, layout.Problem{
			Position: layout.Position{File: e.Design.File}, Severity: layout.SeverityWarning,
			Message: "--state has nothing to keep, since the template has no counter of labels, records or pages; add one such as serial = { start = 1 } under [variables]",
		})
	}
	file, err := state.Open(e.State, e.writing)
	if err != nil {
		return nil, errorAt(e.State, err.Error())
	}
	for _, c := range counters {
		if err := c.resume(file); err != nil {
			file.Close()
			return nil, errorAt(e.State, err.Error())
		}
		if _, kept := file.Next(c.name); !kept && !c.defined && len(file.Names()) > 0 {
			e.ledger.add(0, layout.Problem{Position: layout.Position{File: e.State}, Severity: layout.SeverityWarning, Message: fmt.Sprintf(
				"it has no counter %q, only %q, so that starts at %s; if the counter was renamed, give its next number with -D", c.name, file.Names(), c.after(0))})
		}
	}
	return file, nil
}

func (c *counter) resume(file *state.File) error {
	text, kept := file.Next(c.name)
	if !kept {
		return nil
	}
	next, ok := c.parse(text)
	switch {
	case !ok:
		return fmt.Errorf("the next %s is %q, which is not a number that this counter can print; correct the file or the template", c.name, text)
	case !c.defined:
		c.start = next
	case c.start.Cmp(next)*c.step.Sign() < 0:
		return fmt.Errorf("-D %s=%s would issue numbers twice, since the next unused one is %s; leave out -D, or --state to reprint", c.name, c.after(0), text)
	}
	return nil
}

// publish puts the finished files in place. The counters are saved first: a crash between the
// two steps then loses some numbers, where the other order would issue them again.
func (e *engine) publish(ctx context.Context, counters *state.File) error {
	if err := errors.Join(e.files.finishCurrent(), ctx.Err()); err != nil {
		return err
	}
	if e.ledger.add(0, e.files.remarks(e.report.Pages, counters != nil)...); e.ledger.failed.Load() {
		return errReported
	}
	if counters != nil {
		next := map[string]string{}
		for _, c := range e.report.Counters {
			next[c.Name] = c.Next
		}
		if err := counters.Save(next); err != nil {
			return errorAt(e.State, err.Error())
		}
	}
	var leaked bool
	var err error
	if e.report.Files, leaked, err = e.files.commit(ctx); err != nil && !leaked && counters != nil {
		if undoErr := counters.Restore(); undoErr != nil {
			e.ledger.add(0, errorAt(e.State, undoErr.Error()))
		}
	}
	return err
}
