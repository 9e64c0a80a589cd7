package merge

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/labelmerge/labelmerge/subst"
)

// A heldRecord is a record packed small, for jobs that must see all records before placing the first.
type heldRecord struct {
	table *table
	// packed starts with the sort keys. From cellsAt it has for each cell its length plus one
	// and its text, or 0 for the next of typed.
	packed          string
	typed           *[]subst.Value
	row, ordinal    int
	copies, cellsAt int32
	file            int32
}

// A holder keeps records, and the names of the files that they go to.
type holder struct {
	records []*heldRecord
	names   []string
	files   map[string]int32
	keyMaker

	buffer []byte
	cells  []subst.Value
}

func (h *holder) pack(r *record) *heldRecord { return h.packAfter(nil, r) }

func (h *holder) packAfter(keys []byte, r *record) *heldRecord {
	held := &heldRecord{table: r.table, row: r.row, copies: int32(r.copies), ordinal: r.ordinal, cellsAt: int32(len(keys))}
	h.buffer = append(h.buffer[:0], keys...)
	for _, cell := range r.cells {
		if cell.Kind() == subst.KindText {
			h.buffer = append(binary.AppendUvarint(h.buffer, uint64(len(cell.String()))+1), cell.String()...)
		} else {
			if held.typed == nil {
				held.typed = new([]subst.Value)
			}
			h.buffer, *held.typed = append(h.buffer, 0), append(*held.typed, cell)
		}
	}
	held.packed = string(h.buffer)
	return held
}

// open unpacks a record, whose cells are valid until the next call.
func (h *holder) open(held *heldRecord) record {
	h.cells = h.cells[:0]
	for packed, typed := held.packed[held.cellsAt:], 0; packed != ""; {
		length, size := binary.Uvarint([]byte(packed[:min(len(packed), binary.MaxVarintLen64)]))
		if packed = packed[size:]; length == 0 {
			h.cells, typed = append(h.cells, (*held.typed)[typed]), typed+1
		} else {
			h.cells, packed = append(h.cells, subst.String(packed[:length-1])), packed[length-1:]
		}
	}
	return record{table: held.table, row: held.row, cells: h.cells, copies: int(held.copies), ordinal: held.ordinal}
}

func (h *holder) add(r *record, fileName string, keys []byte) {
	// Names that differ only in case or in how an accent is encoded are one file on macOS and Windows,
	// where the second would replace the first.
	folded := strings.ToLower(norm.NFC.String(fileName))
	file, known := h.files[folded]
	if !known {
		if h.files == nil {
			h.files = map[string]int32{}
		}
		file = int32(len(h.names))
		h.files[folded], h.names = file, append(h.names, fileName)
	}
	held := h.packAfter(keys, r)
	held.file = file
	h.records = append(h.records, held)
}

// sorted returns the records of each file in order, and the files in the order of their first records.
func (h *holder) sorted(by []sortColumn) [][]*heldRecord {
	if len(by) > 0 {
		slices.SortFunc(h.records, func(a, b *heldRecord) int {
			if order := compareKeys(a.packed, b.packed, by); order != 0 {
				return order
			}
			// Falling back on the place in the data makes the sort stable, at less cost than a stable sort.
			return cmp.Or(cmp.Compare(a.table.number, b.table.number), cmp.Compare(a.row, b.row))
		})
	}
	var files [][]*heldRecord
	places := make([]int, len(h.names))
	for _, held := range h.records {
		if places[held.file] == 0 {
			files = append(files, nil)
			places[held.file] = len(files)
		}
		files[places[held.file]-1] = append(files[places[held.file]-1], held)
	}
	return files
}
