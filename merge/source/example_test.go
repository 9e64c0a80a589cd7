package source_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"strings"

	"github.com/labelmerge/labelmerge/merge/source"
	"github.com/labelmerge/labelmerge/subst"
)

func Example() {
	const data = "Spring mailing\n\nName;Town\nAnn Lee;Bend\nBo;Diaz;Salem\nCy Park;Eugene\n"
	r, err := source.Open(strings.NewReader(data), source.Options{Wanted: []string{"Name", "Town"}})
	if err != nil {
		log.Fatal(err)
	}
	defer r.Close()
	fmt.Println(r.Columns(), "in row", r.Format().HeaderRow)
	cells := make([]subst.Value, len(r.Columns()))
	for {
		row, err := r.Read(cells)
		if errors.Is(err, io.EOF) {
			return
		}
		if fault, ok := errors.AsType[*source.Error](err); ok && fault.RowOnly {
			fmt.Println(fault)
			continue
		} else if err != nil {
			fmt.Println("stopped:", err)
			return
		}
		fmt.Println(row, cells[0], "of", cells[1])
	}
	// Output:
	// [Name Town] in row 3
	// 4 Ann Lee of Bend
	// row 5: the row has 3 values, but the header has 2 (the last is "Salem"); if a cell holds ";", put that cell in quotes
	// 6 Cy Park of Eugene
}
