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
	"github.com/labelmerge/labelmerge/merge/internal/output"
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
	if err := output.WriteFile(ctx, e.Rejects, e.rejects.encode()); err != nil {
		return errorAt(e.Rejects, output.Explain(err))
	}
	return nil
}

func (r *rejects) encode() []byte {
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
	write(append(slices.Clone(header), rowColumn, problemColumn))
	slices.SortFunc(r.rows, func(a, b rejectedRow) int {
		return cmp.Or(cmp.Compare(a.table.number, b.table.number), cmp.Compare(a.row, b.row))
	})
	for _, row := range r.rows {
		origin := strconv.Itoa(row.row)
		if len(r.tables) > 1 {
			origin = row.table.name + ":" + origin
		}
		cells := append(make([]string, len(header)), origin, row.reason)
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
				if known[key] = -1; name != rowColumn && name != problemColumn {
					known[key], header = len(header), append(header, name)
				}
			}
			places[t] = append(places[t], known[key])
		}
	}
	return header, places
}
