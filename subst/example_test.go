package subst_test

import (
	"fmt"
	"log"

	"github.com/labelmerge/labelmerge/subst"
)

func Example() {
	text, err := subst.Parse(subst.Source{Text: "${Item:title}: ${Qty:!one jar|# jars}"})
	if err != nil {
		log.Fatal(err)
	}
	bound, err := text.Bind(&subst.Scope{Columns: []string{"Item", "Qty"}})
	if err != nil {
		log.Fatal(err)
	}
	var env subst.Env
	var out subst.Expansion
	for _, record := range [][2]string{{"fig jam", "1"}, {"honey", "12"}} {
		env.Cells = []subst.Value{subst.String(record[0]), subst.String(record[1])}
		if err := bound.Expand(&env, &out); err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s\n", out.Text)
	}
	// Output:
	// Fig Jam: one jar
	// Honey: 12 jars
}

func ExampleEvaluate() {
	german, err := subst.ParseLocale("de")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(subst.Evaluate(subst.Source{Text: "{0:d. MMMM}", Syntax: "switch"}, subst.String("2027-03-04"), german, nil))
	// Output: 4. März <nil>
}
