package xlsx

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/labelmerge/labelmerge/merge/source/internal/rows"
	"github.com/labelmerge/labelmerge/merge/source/internal/xmlscan"
	"github.com/labelmerge/labelmerge/subst"
)

const maxMerged = 8 << 20

// An area is a rectangle of cells, counted from 1, with both ends included.
type area struct{ top, bottom, left, right int32 }

func parseArea(ref []byte) (area, bool) {
	from, to, isRange := bytes.Cut(bytes.ReplaceAll(ref, []byte("$"), nil), []byte(":"))
	if !isRange {
		to = from
	}
	left, top, fromEnd := reference(from, 0)
	right, bottom, toEnd := reference(to, 0)
	a := area{int32(min(top, bottom)), int32(max(top, bottom)), int32(min(left, right)), int32(max(left, right))}
	return a, fromEnd == len(from) && toEnd == len(to) && a.top > 0 && a.left > 0 && a.right <= rows.MaxColumns
}

// mergedAreas gives each row the value of the merged cells that reach down into it.
type mergedAreas struct {
	coming []area // by top row
	active []mergedCell
}

type mergedCell struct {
	area
	value subst.Value
}

// findMerged reads a sheet to its end, since the list of merged cells follows the rows it affects.
// Searching the bytes is several times faster than parsing them.
func findMerged(r io.Reader) ([]area, error) {
	const name, overlap = "mergeCells", 64
	block, kept := make([]byte, blockSize), 0
	for {
		n, err := fill(r, block[kept:])
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		xml := block[:kept+n]
		if start := findTag(xml, name); start >= 0 {
			return readMerged(xmlscan.New(io.MultiReader(bytes.NewReader(xml[start:]), r)))
		}
		if err != nil {
			return nil, nil
		}
		kept = copy(block, xml[len(xml)-overlap:])
	}
}

// findTag returns the start of the first start tag with a local name, or -1.
func findTag(xml []byte, name string) int {
	for from := 0; ; {
		at := bytes.Index(xml[from:], []byte(name))
		if at < 0 {
			return -1
		}
		at += from
		if start := from + bytes.LastIndexAny(xml[from:at], "<>/ \""); start >= from && xml[start] == '<' && (start == at-1 || xml[at-1] == ':') {
			return start
		}
		from = at + len(name)
	}
}

func readMerged(x *xmlscan.Scanner) ([]area, error) {
	var areas []area
	for ok := x.Root("mergeCells"); ok && x.Child(); x.Skip() {
		a, valid := parseArea(x.Attr("ref"))
		if !valid {
			x.Fail("%s is not a range of cells", rows.Quote(string(x.Attr("ref"))))
		} else if len(areas) == maxMerged {
			x.Fail("it has more than the limit of %d merged cells", maxMerged)
		}
		areas = append(areas, a)
	}
	slices.SortFunc(areas, func(a, b area) int { return cmp.Compare(a.top, b.top) })
	return areas, x.Err()
}

// apply puts a merged cell's value in its first column only, so that a title across the table does not look like a header.
// A row with nothing of its own stays blank: it is the lower half of a tall record.
func (m *mergedAreas) apply(row *rows.Row) error {
	number := int32(row.Number)
	m.active = slices.DeleteFunc(m.active, func(c mergedCell) bool { return c.bottom < number })
	for ; len(m.coming) > 0 && m.coming[0].top <= number; m.coming = m.coming[1:] {
		cell := mergedCell{area: m.coming[0]}
		if cell.top == number && int(cell.left) <= len(row.Cells) {
			cell.value = row.Cells[cell.left-1]
		}
		if cell.bottom >= number {
			m.active = append(m.active, cell)
		}
	}
	covered := 0
	for _, c := range m.active {
		if covered += int(c.right-c.left) + 1; covered > rows.MaxColumns {
			return errors.New("merged cells overlap")
		}
		first := int(c.left) - 1
		if c.top == number {
			first++
		}
		clear(row.Cells[min(first, len(row.Cells)):min(int(c.right), len(row.Cells))])
	}
	if len(m.active) == 0 || row.First() < 0 {
		return nil
	}
	for _, c := range m.active {
		if c.value.String() != "" {
			*reach(row, int(c.left)) = c.value
		}
	}
	return nil
}
