package merge

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge/internal/output"
	"github.com/labelmerge/labelmerge/merge/source"
	"github.com/labelmerge/labelmerge/subst"
)

// checkData finds a missing file before any time is spent on those before it.
func (e *engine) checkData() error {
	for _, data := range e.Data {
		if data.Reader != nil {
			continue
		}
		switch info, err := os.Stat(data.Name); {
		case errors.Is(err, fs.ErrNotExist):
			return errorAt(data.Name, "no such data file; check its name and folder")
		case err != nil:
			return errorAt(data.Name, "cannot read it: "+output.Reason(err))
		case info.IsDir():
			return errorAt(data.Name, "it is a folder; name the CSV, XLSX or JSON file in it")
		}
	}
	if info, err := os.Stat(e.ImageRoot); e.ImageRoot != "" && (err != nil || !info.IsDir()) {
		return errorAt(e.ImageRoot, "no such folder; check --image-root")
	}
	return nil
}

// readTable passes each selected record of one file to the planner.
func (p *planner) readTable(number int, data Data) error {
	t := &table{name: data.Name, number: number}
	in, closeInput, err := openInput(p.ctx, data)
	if err != nil {
		return errorAt(t.name, "cannot read it: "+output.Reason(err))
	}
	defer closeInput()
	options := p.Read
	options.Locale = p.plan.Locale()
	options.Wanted = slices.Concat(p.plan.Names(), p.selection.names(), p.files.names())
	if p.reader, err = source.Open(in, options); err != nil {
		return t.readProblem(err)
	}
	defer p.reader.Close()
	t.columns, t.notations = p.reader.Columns(), p.reader.Notations()
	p.listNotices(t)
	if len(t.columns) == 0 {
		return nil
	}
	p.rejects.tables = append(p.rejects.tables, t)
	folder := filepath.Dir(data.Name)
	if data.Reader != nil { // a stream has no folder of its own
		folder = filepath.Dir(p.Design.File)
	}
	if err := p.bind(t, folder); err != nil {
		return err
	}
	return p.readRecords(t)
}

func (p *planner) readRecords(t *table) error {
	r := record{table: t, cells: make([]subst.Value, len(t.columns))}
	for {
		var err error
		r.row, err = p.reader.Read(r.cells)
		if err == nil {
			err = p.consider(&r, p.takeNotices(t, r.row))
		} else if fault, ok := errors.AsType[*source.Error](err); ok && fault.RowOnly {
			p.listNotices(t)
			err = p.considerBroken(t, fault)
		} else if p.listNotices(t); errors.Is(err, io.EOF) {
			return nil
		} else {
			// The pages planned so far are still checked, so that their problems are listed too.
			p.ledger.add(t.number, t.readProblem(err))
			return p.ctx.Err()
		}
		if err != nil {
			return err
		}
	}
}

func (p *planner) listNotices(t *table) { _ = p.takeNotices(t, 0) } // no record has row 0

// takeNotices lists what the reader has noticed, except about the given row, which it returns.
func (p *planner) takeNotices(t *table, row int) (ofRow layout.Problems) {
	for _, notice := range p.reader.Notices() {
		problem := layout.Problem{Position: layout.Position{File: t.name, Line: notice.Row}, Severity: layout.SeverityNote, Message: notice.Message}
		if notice.Warning {
			problem.Severity = layout.SeverityWarning
		}
		if notice.Warning && row > 0 && notice.Row == row {
			ofRow = append(ofRow, problem)
		} else if !notice.Warning || notice.Row == 0 || p.selection.rows.holds(notice.Row) {
			p.ledger.add(t.number, problem)
		}
	}
	return ofRow
}

func (t *table) readProblem(err error) layout.Problem {
	problem := errorAt(t.name, "cannot read it: "+output.Reason(err))
	if fault, ok := errors.AsType[*source.Error](err); ok {
		problem.Line, problem.Message = fault.Row, fault.Message
	}
	return problem
}

// openInput returns a reader that a cancelled context interrupts, even while it waits on a pipe.
func openInput(ctx context.Context, data Data) (in io.Reader, closeInput func(), err error) {
	switch reader := data.Reader.(type) {
	case nil:
		if info, err := os.Stat(data.Name); err == nil && info.Mode().IsRegular() {
			file, err := os.Open(data.Name)
			return file, func() { _ = file.Close() }, err
		}
	case *os.File:
		if info, err := reader.Stat(); err == nil && info.Mode().IsRegular() {
			return reader, func() {}, nil
		}
	case io.ReaderAt:
		return data.Reader, func() {}, nil
	}
	pipeOut, pipeIn := io.Pipe()
	// A read that is waiting cannot be called back, so this goroutine ends when that read does.
	go func() { pipeIn.CloseWithError(copyData(pipeIn, data)) }()
	stop := context.AfterFunc(ctx, func() { pipeIn.CloseWithError(ctx.Err()) })
	return pipeOut, func() { stop(); _ = pipeOut.Close() }, nil
}

func copyData(to io.Writer, data Data) error {
	if data.Reader == nil {
		file, err := os.Open(data.Name)
		if err != nil {
			return err
		}
		defer file.Close()
		data.Reader = file
	}
	_, err := io.Copy(to, data.Reader)
	return err
}
