// Package rejects gathers a job's bad records into a file that can be mended and printed.
package rejects

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge/internal/cellnote"
	"github.com/labelmerge/labelmerge/merge/internal/hold"
	"github.com/labelmerge/labelmerge/merge/internal/output"
	"github.com/labelmerge/labelmerge/merge/internal/record"
	"github.com/labelmerge/labelmerge/merge/source"
	"github.com/labelmerge/labelmerge/subst"
)

// A List holds the bad records until the end, when the columns of all data files are known. The zero List is empty.
type List struct {
	// Tables are the data files that were opened.
	Tables []*record.Table
	store  hold.Store
	rows   []row
	// err is the first failure to hold a record, which Write returns.
	err error
}

type row struct {
	id, table, number int
	reason            string
}

// Add keeps a bad record and the reasons.
func (l *List) Add(bad record.Record, problems layout.Problems) {
	var reasons []string
	for _, p := range problems {
		if p.Field != "" {
			p.Message = p.Field + ": " + p.Message
		}
		reasons = append(reasons, p.Message)
	}
	l.rows = append(l.rows, row{l.store.Len(), bad.Table.Number, bad.Row, strings.Join(reasons, " | ")})
	l.err = cmp.Or(l.err, l.store.Add(hold.Entry{Record: bad}, nil))
}

// Close frees the records.
func (l *List) Close() { l.store.Close() }

// Len counts the bad records.
func (l *List) Len() int { return len(l.rows) }

// Clear empties the rejects of an earlier run, so that they are not mended twice however this run ends.
// Any other file is left for Write to replace, since its name may have been given by mistake.
func Clear(ctx context.Context, path string) error {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || !holdsRejects(path) {
		return nil
	}
	return new(List).Write(ctx, path, nil)
}

func holdsRejects(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	reader, err := source.Open(file, source.Options{HeaderRow: 1})
	if err != nil {
		return false
	}
	defer reader.Close()
	return slices.Contains(reader.Columns(), cellnote.ProblemColumn)
}

// Write replaces the file at path: with a workbook if its name ends in .xlsx, and otherwise with CSV.
func (l *List) Write(ctx context.Context, path string, locale *subst.Locale) error {
	encode := encodeCSV
	if strings.EqualFold(filepath.Ext(path), ".xlsx") {
		encode = encodeWorkbook
	}
	slices.SortFunc(l.rows, func(a, b row) int { return cmp.Or(cmp.Compare(a.table, b.table), cmp.Compare(a.number, b.number)) })
	records := make([]record.Record, len(l.rows))
	for n := 0; n < len(records) && l.err == nil; n++ {
		var bad hold.Entry
		bad, l.err = l.store.Entry(l.rows[n].id)
		records[n], records[n].Cells = bad.Record, slices.Clone(bad.Cells)
	}
	if l.err != nil {
		return l.err
	}
	content, err := encode(l.table(records, locale))
	if err == nil {
		err = output.WriteFile(ctx, path, content)
	}
	if err != nil {
		return output.Problem(path, err)
	}
	return nil
}

// table returns the header and a row for each record.
func (l *List) table(records []record.Record, locale *subst.Locale) [][]string {
	header, places := l.joinColumns()
	notes := notesOf(records, header, places, locale)
	noted := slices.ContainsFunc(notes, func(note string) bool { return note != "" })
	if noted {
		header = append(header, cellnote.Column)
	}
	table := [][]string{append(slices.Clone(header), cellnote.RowColumn, cellnote.ProblemColumn)}
	for n, row := range l.rows {
		bad, origin := records[n], strconv.Itoa(row.number)
		if len(l.Tables) > 1 {
			origin = bad.Table.Name + ":" + origin
		}
		cells := append(make([]string, len(header)), origin, row.reason)
		if noted {
			cells[len(header)-1] = notes[n]
		}
		for i, cell := range bad.Cells {
			if i >= len(bad.Table.Columns) {
				// A row's extra values go beyond the header, so that the row is an error again unless the user mends it.
				cells = append(cells, cell.String())
			} else if place := places[bad.Table][i]; place >= 0 {
				cells[place] = cell.String()
			}
		}
		table = append(table, cells)
	}
	return table
}

// notesOf returns for each row what its cells mean, where their text alone would not tell.
func notesOf(records []record.Record, header []string, places map[*record.Table][]int, locale *subst.Locale) []string {
	keys, notes, describer := cellnote.Keys(header), make([]string, len(records)), cellnote.NewDescriber(locale)
	for n, bad := range records {
		note := cellnote.Note{}
		for i, place := range places[bad.Table] {
			var cell subst.Value
			if i < len(bad.Cells) {
				cell = bad.Cells[i]
			}
			if meant, needed := describer.Describe(cell, bad.Table.Notation(i)); needed && place >= 0 {
				note[keys[place]] = meant
			}
		}
		notes[n] = note.String()
	}
	return notes
}

// joinColumns returns the columns of all tables, and where in them each table's own are: -1 for those left out.
func (l *List) joinColumns() (header []string, places map[*record.Table][]int) {
	type repeat struct {
		name  string
		count int
	}
	places, known := map[*record.Table][]int{}, map[repeat]int{}
	for _, t := range l.Tables {
		counts := map[string]int{}
		for _, name := range t.Columns {
			folded := strings.ToLower(name)
			counts[folded]++
			key := repeat{folded, counts[folded]}
			if _, ok := known[key]; !ok {
				if known[key] = -1; name != cellnote.RowColumn && name != cellnote.ProblemColumn && name != cellnote.Column {
					known[key], header = len(header), append(header, name)
				}
			}
			places[t] = append(places[t], known[key])
		}
	}
	return header, places
}
