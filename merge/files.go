package merge

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge/internal/output"
	"github.com/labelmerge/labelmerge/render"
)

const defaultDPI = 150

// A fileID is a name with its fields filled in, and which of its parts, from 1, if the job is split.
type fileID struct {
	name string
	part int
}

// files are a job's outputs, none of which appears until all are complete.
type files struct {
	fileNamer
	options render.Options
	writer  io.Writer
	split   bool
	guard   output.Guard
	folders output.Folders
	// pictures holds the paths that the labels have read, if the output could be one of them.
	pictures sync.Map

	current  fileID
	document *render.Document
	pending  []pendingFile
}

type pendingFile struct {
	*output.File
	id      fileID
	written File
}

func newFiles(job *Job, writing bool) (f *files, err error) {
	stock := job.Design.Stock
	f = &files{writer: job.Writer, split: job.Split > 0}
	f.options = render.Options{Width: stock.PageWidth, Height: stock.PageHeight, Created: job.Now}
	if strings.EqualFold(filepath.Ext(job.Output), ".png") {
		f.options.DPI = cmp.Or(job.DPI, defaultDPI)
	}
	if f.fileNamer, err = newFileNamer(job.Output); err != nil {
		return nil, err
	}

	for _, path := range job.Design.Files() {
		f.guard.Protect(path, "part of the template")
	}
	for _, data := range job.Data {
		if file, ok := data.Reader.(*os.File); ok {
			f.guard.ProtectOpen(file, "the data")
		} else if data.Reader == nil {
			f.guard.Protect(data.Name, "the data")
		}
	}
	for _, own := range [][2]string{{job.State, "the state file"}, {job.Rejects, "the rejects file"}} {
		if own[0] == "" {
			continue
		}
		if err := f.guard.Check(own[0]); err != nil {
			return nil, errorAt(own[0], err.Error())
		}
		f.guard.Protect(own[0], own[1])
	}
	if writing && f.writer == nil && f.text == nil && !f.split {
		if err := f.guard.Check(job.Output); err != nil {
			return nil, errorAt(job.Output, err.Error())
		}
	}
	return f, nil
}

func (f *files) notePicture(path string) {
	if f.options.DPI > 0 {
		f.pictures.Store(path, true)
	}
}

func (f *files) pathOf(id fileID) string {
	if !f.split {
		return id.name
	}
	extension := filepath.Ext(id.name)
	return fmt.Sprintf("%s-%03d%s", strings.TrimSuffix(id.name, extension), id.part, extension)
}

func (f *files) append(b *batch) error {
	if f.document == nil || b.file != f.current {
		if err := f.start(b.file); err != nil {
			return err
		}
	}
	last := &f.pending[len(f.pending)-1]
	last.written.Labels += len(b.labels)
	last.written.Pages += b.pages
	return last.problem(f.document.Append(b.rendered))
}

func (f *files) start(id fileID) (err error) {
	if err := f.finishCurrent(); err != nil {
		return err
	}
	next := pendingFile{id: id}
	if f.writer != nil {
		next.File, err = output.Spool(f.writer)
	} else {
		next.written.Path = f.pathOf(id)
		if err = f.folders.Make(filepath.Dir(next.written.Path)); err == nil {
			err = f.guard.Check(next.written.Path)
		}
		if err == nil {
			next.File, err = output.Create(next.written.Path)
		}
	}
	if err != nil {
		return next.problem(err)
	}
	f.current, f.pending, f.document = id, append(f.pending, next), render.NewDocument(next.File, f.options)
	return nil
}

func (f *files) finishCurrent() error {
	if f.document == nil {
		return nil
	}
	last, document := &f.pending[len(f.pending)-1], f.document
	f.document = nil
	if err := document.Close(); err != nil {
		return last.problem(err)
	}
	return last.problem(last.Finish())
}

// remarks tells what a user who looks only at the files would not see.
func (f *files) remarks(pagesInJob int, numbered bool) (problems layout.Problems) {
	shown := 0
	for i, file := range f.pending {
		shown += file.written.Pages
		if _, read := f.pictures.Load(output.Absolute(file.written.Path)); read {
			problems = append(problems, errorAt(file.written.Path, "it is a picture on the labels, and will not be overwritten; choose another name or folder"))
		}
		if !f.split || i+1 < len(f.pending) && f.pending[i+1].id.name == file.id.name {
			continue
		}
		stale := f.pathOf(fileID{file.id.name, file.id.part + 1})
		if _, err := os.Lstat(stale); err == nil {
			problems = append(problems, layout.Problem{
				Position: layout.Position{File: stale}, Severity: layout.SeverityWarning,
				Message: "this part is left from an earlier, longer run; remove it before printing all the parts",
			})
		}
	}
	if shown < pagesInJob && numbered {
		return append(problems, errorAt("", "a PNG shows one page, so --state would use up the numbers of pages that are not written; write a PDF, or add --split 1"))
	}
	if shown < pagesInJob {
		problems = append(problems, layout.Problem{Severity: layout.SeverityNote, Message: fmt.Sprintf(
			"a PNG shows one page, and the job has %d; choose another with --pages, or write them all with --split 1", pagesInJob)})
	}
	return problems
}

// commit returns the files that are in place. If it fails, leaked tells whether any labels may have got out.
func (f *files) commit(ctx context.Context) (written []File, leaked bool, err error) {
	for _, file := range f.pending {
		if err := file.Commit(ctx); err != nil {
			return written, len(written) > 0 || file.Leaked(), file.problem(err)
		}
		written = append(written, file.written)
	}
	return written, true, nil
}

// discard removes whatever has not been committed.
func (f *files) discard() {
	for _, file := range f.pending {
		file.Discard()
	}
	f.folders.RemoveEmpty()
}

func (p *pendingFile) problem(err error) error {
	if err == nil {
		return nil
	}
	return errorAt(cmp.Or(p.written.Path, "output"), output.Explain(err))
}
