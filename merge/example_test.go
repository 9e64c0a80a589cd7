package merge_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/labelmerge/labelmerge/merge"
	"github.com/labelmerge/labelmerge/templates"
)

func ExampleRun() {
	template, err := templates.Load("address")
	if err != nil {
		log.Fatal(err)
	}
	var pdf bytes.Buffer
	report, err := merge.Run(context.Background(), merge.Job{
		Design: template.Design,
		Data: []merge.Data{{Name: "people.csv", Reader: strings.NewReader(
			"Name,Address1,Address2,City,State,ZIP\nAda Quill,1 Elm St,,Salem,OR,97301\n")}},
		Copies: 40,
		Writer: &pdf,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Labels, "labels on", report.Pages, "sheets:", pdf.String()[:4])
	// Output: 40 labels on 2 sheets: %PDF
}

func ExampleCheck() {
	template, err := templates.Parse("tag.tpl", []byte(`
stock = "Avery L7160"

[[object]]
type = "text"
text = "Aisle ${Aisle:%02d}"
`))
	if err != nil {
		log.Fatal(err)
	}
	report, _ := merge.Check(context.Background(), merge.Job{
		Design: template.Design,
		Data:   []merge.Data{{Name: "bins.csv", Reader: strings.NewReader("Aisle\n7\nyard\n9\n")}},
	})
	for _, problem := range report.Problems {
		fmt.Println(problem.Severity, "in row", problem.Line, "of", problem.File, "column", problem.Field)
	}
	// Output: error in row 3 of bins.csv column Aisle
}
