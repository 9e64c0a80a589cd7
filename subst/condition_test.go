package subst_test

import (
	"fmt"
	"testing"

	"github.com/labelmerge/labelmerge/subst"
)

func TestConditions(t *testing.T) {
	const record = `{"Qty": "10", "Min": "9", "Zero": "0,00", "None": "", "Word": "n/a", "City": " Évry ", "In stock": "Yes", "Sold in box": "TRUE",
		"E-mail": "a@b.example", "Owner's name": "O'Neil", "Due": "15.01.2027 10:30", "Sent": "2027-01-14", "Vague": "1,500",
		"Serial": 9007199254740993, "Meta": "{\"tags\": [\"a\", 2]}", "@copy": 3, "Nan": "nan", "Kalt": "FALSCH", "Eil": "nein"}`
	for want, conditions := range map[string][]string{
		"true": {
			`Qty > Min`, `Qty>9`, `Qty = 10.0`, `Qty > "9"`, `Qty <> 9`, `Qty ≥ 10`, `-1 < Zero`, `Word != 1`, `None != 0`, `None = ""`,
			`City = "e` + "\u0301" + `VRY"`, `City < "F"`, `City < Word`, `City starts with 'év'`, `City not ends with "x"`, `E-mail contains "@"`,
			`In stock`, `In stock = true`, `[Sold in box]`, "`Sold in box` = true", `"Sold in box" = "true"`, `"Sold in box" is not empty`,
			`Owner's name = 'O''Neil'`, `${Owner's name:upper} == "O'NEIL"`, `${1} = 10`, `[2] = 9`,
			`Due = 2027-01-15`, `Due = "2027-01-15"`, `Due > Sent`, `Due < 2027-01-15 11:00`, `Due <= "15 Jan 2027"`, `Sent between 2027-01-01 and 2027-01-14 and Qty`,
			`Serial > 9007199254740992`, `Serial != 9007199254740992`, `Serial % 2 = 1`,
			`Qty in (1, 10)`, `Qty NOT IN [1, 2]`, `Qty in (Min + 1)`, `(Qty - 4) / 4 = 1.5`, `1 + Qty * 2 = 21`, `@copy % 2 = 1`,
			`Meta.tags contains 2`, `Meta.gone is empty`, `not None and not Zero`, `Qty or Word > 1`, `!None && (Zero || Qty)`,
			`Zero and None or Qty`, `not not Qty`, `Vague = "1,500"`, `Vague`, `Nan = Nan`, `not Kalt`, `Eil = false`, `true`,
		},
		"false": {
			`Qty < Min`, `Qty = "10.0"`, `None > 0`, `None <= 0`, `None = 0`, `Zero`, `None`, `Word = 1`, `Word = 2027-01-15`, `Due > 2027-01-15`,
			`Zero and Word > 1`, `not Qty = 10`, `None + 1 = 1`, `Qty not between 1 and 10`, `false`,
		},
		`error: column "Word": "n/a" is not a number`: {`Word > 1`, `1 < Word`, `Qty > Word`, `Word > "5"`, `not Word > 1`, `Word * 2 = 4`, `Qty + Word = 4`},
		`error: column "Word": "n/a" is not a date`:   {`Word > 2027-01-01`, `Sent > Word`},
		`error: column "Vague": "1,500" could be`:     {`Vague > 2`, `Vague = 1500`, `Qty < Vague`},
		`error: day or the month first`:               {`Sent < "02/03/2027"`},
		`error: put it in "quotes"`:                   {`City = Paris`},
		`error: did you mean "City"?`:                 {`Ctiy = "x"`, `"Ctiy" = "x"`},
	} {
		for _, condition := range conditions {
			got, err := holds(t, condition, record)
			expect(t, condition, fmt.Sprint(got), err, want)
		}
	}
}

func BenchmarkCondition(b *testing.B) {
	text, err := subst.ParseCondition(`State = "OR" and Qty > 1`)
	if err != nil {
		b.Fatal(err)
	}
	bound, err := text.Bind(&subst.Scope{Columns: []string{"State", "Qty"}})
	if err != nil {
		b.Fatal(err)
	}
	env := &subst.Env{Cells: texts("OR", "12")}
	b.ReportAllocs()
	for b.Loop() {
		if ok, err := bound.Holds(env); !ok {
			b.Fatal(err)
		}
	}
}
