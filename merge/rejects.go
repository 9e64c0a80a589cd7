package merge

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/merge/internal/meaning"
	"github.com/labelmerge/labelmerge/merge/internal/output"
	"github.com/labelmerge/labelmerge/subst"
)

// The reader knows a rejects file by these columns, and takes the guarding apostrophes off again.
const (
	rowColumn     = "labelmerge_row"
	problemColumn = "labelmerge_problem"
)

// rejects gathers the bad records. They are written at the end, when the columns of all data files are known.
type rejects struct {
	tables []*table
	rows   []rejectedRow
	holder holder
}

type rejectedRow struct {
	*heldRecord
	reason string
}

func (r *rejects) add(bad *record, problems layout.Problems) {
	var reasons []string
	for _, p := range problems {
		if p.Field != "" {
			p.Message = p.Field + ": " + p.Message
		}
		reasons = append(reasons, p.Message)
	}
	r.rows = append(r.rows, rejectedRow{r.holder.pack(bad), strings.Join(reasons, " | ")})
}

// writeRejects writes the file even with no rows, so that an earlier run's are never mended twice.
func (e *engine) writeRejects(ctx context.Context) error {
	if e.Rejects == "" {
		return nil
	}
	if err := output.WriteFile(ctx, e.Rejects, e.rejects.encode(e.plan.Locale())); err != nil {
		return errorAt(e.Rejects, output.Explain(err))
	}
	return nil
}

func (r *rejects) encode(locale *subst.Locale) []byte {
	header, places := r.joinColumns()
	// Excel reads a file as UTF-8 only if it starts with a byte-order mark.
	file := bytes.NewBufferString("\ufeff")
	out := csv.NewWriter(file)
	write := func(cells []string) {
		for i, cell := range cells {
			if trimmed := strings.TrimLeft(cell, " \n"); trimmed != "" && strings.ContainsRune("=+-@\t\r'", rune(trimmed[0])) {
				cells[i] = "'" + cell
			}
		}
		_ = out.Write(cells) // writing to a bytes.Buffer cannot fail
	}
	slices.SortFunc(r.rows, func(a, b rejectedRow) int {
		return cmp.Or(cmp.Compare(a.table.number, b.table.number), cmp.Compare(a.row, b.row))
	})
	notes := r.notes(header, places, locale)
	noted := slices.ContainsFunc(notes, func(note string) bool { return note != "" })
	if noted {
		header = append(header, meaning.Column)
	}
	write(append(slices.Clone(header), rowColumn, problemColumn))
	for n, row := range r.rows {
		origin := strconv.Itoa(row.row)
		if len(r.tables) > 1 {
			origin = row.table.name + ":" + origin
		}
		cells := append(make([]string, len(header)), origin, row.reason)
		if noted {
			cells[len(header)-1] = notes[n]
		}
		for i, cell := range r.holder.open(row.heldRecord).cells {
			if i >= len(row.table.columns) {
				// Beyond the header, a shifted row's spare values make it an error again until it is mended.
				cells = append(cells, cell.String())
			} else if place := places[row.table][i]; place >= 0 {
				cells[place] = cell.String()
			}
		}
		write(cells)
	}
	out.Flush()
	return file.Bytes()
}

// notes returns for each row what its cells mean, where their text alone would not tell.
func (r *rejects) notes(header []string, places map[*table][]int, locale *subst.Locale) []string {
	keys, notes := meaning.Keys(header), make([]string, len(r.rows))
	for n, row := range r.rows {
		note, cells := meaning.Note{}, r.holder.open(row.heldRecord).cells
		for i, place := range places[row.table] {
			var cell subst.Value
			if i < len(cells) {
				cell = cells[i]
			}
			if meant, needed := meaning.Describe(cell, row.table.notation(i), locale); needed && place >= 0 {
				note[keys[place]] = meant
			}
		}
		notes[n] = note.String()
	}
	return notes
}

// joinColumns returns the columns of all tables, and where in them each table's own are: -1 for those left out.
func (r *rejects) joinColumns() (header []string, places map[*table][]int) {
	type repeat struct {
		name  string
		count int
	}
	places, known := map[*table][]int{}, map[repeat]int{}
	for _, t := range r.tables {
		counts := map[string]int{}
		for _, name := range t.columns {
			folded := strings.ToLower(name)
			counts[folded]++
			key := repeat{folded, counts[folded]}
			if _, ok := known[key]; !ok {
				if known[key] = -1; name != rowColumn && name != problemColumn && name != meaning.Column {
					known[key], header = len(header), append(header, name)
				}
			}
			places[t] = append(places[t], known[key])
		}
	}
	return header, places
}
