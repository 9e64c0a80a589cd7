// Package source reads records from delimited text, workbooks, HTML tables, JSON, vCards and typed addresses.
//
// The kind of file, its encoding, separator, worksheet and header row are told from its content, guided by
// the names that the job wants. Every choice that could matter is reported as a [Notice], and whatever
// cannot be read for certain is an [Error] that says what to do. No row that holds anything is dropped unannounced.
//
// Rows are numbered as a spreadsheet numbers them. Blank rows yield no record, and spaces around a cell
// are not part of it. [Open] looks ahead up to 5,000 rows; the rest is streamed.
// docs/data.md describes the formats and limits in full.
package source

import (
	"errors"
	"io"
	"slices"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/merge/source/internal/rows"
	"github.com/labelmerge/labelmerge/subst"
)

// A Reader yields the records of one file. It is not safe for concurrent use.
type Reader struct {
	opts   Options
	wanted wanted
	log    rows.Log

	format   Format
	encoding func() string
	progress func() float64
	closers  []func()
	file     *guardedFile // nil unless the data is a file on a disk

	scanner rows.Scanner
	ahead   []rows.Row // read by Open, and not yet returned
	row     rows.Row
	err     error // the error that ended the reading, which every later Read returns

	columns   []string
	notations []subst.Notation
	absent    subst.Value // what a short row is filled with
	rejects   bool        // the file was written by --rejects
	width     widthCheck
	short     shortRows
	strays    strayRows
	hidden    hiddenRows
}

// Open reads enough of r to know its columns. Faults in the data are returned as an [*Error].
//
// If r is a regular file, or any other io.ReaderAt that can seek, it is read from its current place.
// A file whose content changes before its last record has been read gives an [*Error].
// From any other reader, a workbook or JSON is first copied, if it is large to a temporary file that has no name.
func Open(r io.Reader, opts Options) (*Reader, error) {
	reader := &Reader{opts: opts, wanted: newWanted(opts.Wanted)}
	err := reader.open(r)
	if err == nil && reader.file != nil {
		_, err = reader.file.checksum() // Any change from here on must be noticed.
	}
	if err != nil {
		err = reader.unlessChanged(err)
		_ = reader.Close()
		return nil, publicError(err)
	}
	if opts.Worksheet != "" && reader.format.Worksheets == nil {
		reader.log.Note(code.OptionIgnored, 0, "--worksheet has no effect, as this is not a workbook")
	}
	if opts.Blocks && reader.format.Kind != "blocks" && !reader.rejects {
		reader.log.Note(code.OptionIgnored, 0, "--blocks has no effect, as this is not plain text")
	}
	return reader, nil
}

// Columns returns the columns' names. A name may be empty or repeated.
func (r *Reader) Columns() []string { return r.columns }

// Notations returns what the first rows of each column have shown of how it writes numbers and dates.
func (r *Reader) Notations() []subst.Notation { return r.notations }

// Read fills cells, which must be as many as the columns, with the next record, and returns its row.
// The values stay valid for ever. At the end it returns io.EOF.
// After an [*Error] that is RowOnly it may be called again; any other error is final.
func (r *Reader) Read(cells []subst.Value) (row int, err error) {
	if len(cells) < len(r.columns) {
		return 0, errors.New("source: Read needs a cell for each column")
	}
	cells = cells[:len(r.columns):len(r.columns)]
	for r.err == nil {
		r.row.Cells = cells[:0] // so that the scanner writes straight into the caller's slice
		switch err := r.next(); {
		case err != nil:
			r.end(r.unlessChanged(err))
		case r.row.IsBlank():
		case r.row.Hidden && !r.opts.HiddenRows:
			r.hidden.add(r.row.Number)
		case !r.strays.isDecoration(&r.row):
			return r.row.Number, r.deliver(cells)
		}
	}
	if fault, ok := errors.AsType[*Error](r.err); ok {
		row = fault.Row
	}
	return row, r.err
}

func (r *Reader) next() error {
	if len(r.ahead) == 0 {
		return r.scanner.Next(&r.row)
	}
	r.row = r.ahead[0]
	if r.ahead = r.ahead[1:]; len(r.ahead) == 0 {
		r.ahead = nil
	}
	return nil
}

// deliver checks the current row, and leaves its values in cells. It returns an error for a row that cannot be used.
func (r *Reader) deliver(cells []subst.Value) error {
	row := &r.row
	if r.rejects {
		stripApostrophes(row.Cells)
		r.restoreValues(row)
	}
	noticed := len(r.log)
	if row.Fault == "" && r.width.isUnusual(row) {
		row.Fault = r.width.check(row, &r.log)
	}
	if row.Fault != "" {
		texts := make([]string, row.Extent())
		for i := range texts {
			texts[i] = row.Text(i)
		}
		return &Error{Row: row.Number, Code: code.BadRow, Message: row.Locate(row.Fault), RowOnly: true, Cells: texts}
	}
	filled := min(len(row.Cells), len(cells))
	if &row.Cells[0] != &cells[0] {
		copy(cells, row.Cells)
	}
	for i := filled; i < len(cells); i++ {
		cells[i] = r.absent
	}
	r.strays.check(row.Number, cells, &r.log)
	if len(row.Cells) < r.short.cells {
		// A row that is short because it is a footnote, or half a record, needs no second warning.
		explained := len(r.log) > noticed || r.strays.footer != ""
		if warning := r.short.suspect(row); warning != "" && !explained {
			r.log.Warn(code.RowWidth, row.Number, "%s", warning)
		}
	}
	return nil
}

func (r *Reader) end(err error) {
	if r.err = publicError(err); errors.Is(err, io.EOF) {
		r.strays.end(&r.log)
		r.hidden.report(&r.log)
	}
}

// Notices returns what has been noticed since the last call. Some notices come only with io.EOF.
func (r *Reader) Notices() []Notice {
	if len(r.log) == 0 {
		return nil
	}
	var notices []Notice
	for _, n := range r.log {
		if r.concernsJob(n) {
			notices = append(notices, Notice{Row: n.Row, Warning: n.Warning, Onward: n.Onward, Code: n.Code, Message: n.Message})
		}
	}
	r.log = r.log[:0]
	return notices
}

// concernsJob is false for a notice about a cell that the job does not print: in the header or above it, or in an unused column.
func (r *Reader) concernsJob(n rows.Notice) bool {
	if n.Column == 0 {
		return true
	}
	return n.Row > r.format.HeaderRow && n.Column <= len(r.columns) && r.wanted.uses(n.Column, r.columns[n.Column-1])
}

// Format tells how the data is being read.
func (r *Reader) Format() Format {
	format := r.format
	if r.encoding != nil {
		format.Encoding = r.encoding()
	}
	return format
}

// Progress returns the share of the data that has been read, from 0 to 1, or -1 if its size is unknown.
func (r *Reader) Progress() float64 { return min(r.progress(), 1) }

// Close stops the Reader's background work and frees its temporary file. It does not close what was given to Open.
func (r *Reader) Close() error {
	for _, closer := range slices.Backward(r.closers) {
		closer()
	}
	r.closers, r.err = nil, errors.New("source: the Reader is closed")
	return nil
}
