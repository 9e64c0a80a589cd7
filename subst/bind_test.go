package subst_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/labelmerge/labelmerge/subst"
)

func TestColumnsAndVariables(t *testing.T) {
	scope := &subst.Scope{Columns: []string{"Qty", "Note", "Short"}, Variables: []string{"note", "@copy", "unused"}}
	env := &subst.Env{Cells: texts("2", " "), Variables: texts("from variable", "7", "")}
	for _, c := range []struct {
		src  subst.Source
		want string
	}{
		{subst.Source{Text: "${Note}/${Short}/${@copy:%02d}"}, "from variable//07"},
		{subst.Source{Text: "${@cpy}"}, `error: did you mean "@copy"?`},
		{subst.Source{Text: "{1} {0}", Syntax: "tags", Args: []string{"qty", "@copy"}}, "7 2"},
		{subst.Source{Text: "^2 ^1", Syntax: "caret", Args: []string{"qty", "@copy"}}, "7 2"},
		{subst.Source{Text: "{@copy} #0{2: two}", Syntax: "switch"}, "7 two"},
		{subst.Source{Text: "{}", Syntax: "brace", Args: []string{"Qty"}}, "2"},
		{subst.Source{Text: "{}", Syntax: "brace"}, "error: which column"},
		{subst.Source{Text: "{0}", Syntax: "tags", Args: []string{"Qyt"}}, `error: in args: no column "Qyt"; did you mean "Qty"?`},
		{subst.Source{Text: "{1}", Syntax: "tags", Args: []string{"Qty"}}, "error: args gives 1"},
	} {
		got, err := expand(c.src, scope, env)
		expect(t, c.src.Text, got, err, c.want)
	}
	bound := bind(t, subst.Source{Text: "${Note} ${Qty:wrap(${@copy})}"}, scope)
	if !bound.UsesVariable(0) || !bound.UsesVariable(1) || bound.UsesVariable(2) {
		t.Error("want the first two variables used, and not the third")
	}
}

func TestScopeColumn(t *testing.T) {
	scope := &subst.Scope{Columns: []string{"Name", "", "ZIP code", "x", "x"}}
	for name, want := range map[string]string{
		"NAME": "0", "2": "1", "x": "error: columns 4 and 5", "ZIP": `error: did you mean "ZIP code"?`, "6": "error: the last column is 5", "": "error: no column",
	} {
		index, err := scope.Column(name)
		expect(t, name, fmt.Sprint(index), err, want)
	}
}

func TestClosest(t *testing.T) {
	candidates := []string{"Address1", "Address2", "First name", "Qty", "ID", "City"}
	for name, want := range map[string]string{"Adress2": "Address2", "first_name": "First name", "Qyt": "Qty", "Country": "", "x": "", "": ""} {
		if got := subst.Closest(name, candidates); got != want {
			t.Errorf("Closest(%q) = %q, want %q", name, got, want)
		}
	}
}

func TestSpreadsheetValues(t *testing.T) {
	scope := &subst.Scope{Columns: []string{"Price", "Sum", "Day", "Bad"}}
	tenth := 0.1
	env := &subst.Env{Cells: []subst.Value{
		subst.Number(1234.567, "$1,235"), subst.Number(tenth*3*10, "3"),
		subst.Time(time.Date(2027, 3, 4, 0, 0, 0, 0, time.UTC), "03/04/27"), subst.Broken("#N/A", "the cell holds #N/A"),
	}}
	got, err := expand(subst.Source{Text: "${Price} ${Price:%.2f} ${Price:%s} ${Sum:%d} ${Day} ${Day:date(d MMM)}"}, scope, env)
	expect(t, "shown and value", got, err, "$1,235 1234.57 $1,235 3 03/04/27 4 Mar")
	for _, text := range []string{"ab${Bad}", "ab${Bad:=x}", "ab${Bad:n}", "ab${Bad:?s}", "ab${Bad.x}", "ab${Bad:wrap(x)}"} {
		_, err := expand(subst.Source{Text: text}, scope, env)
		if fault, ok := errors.AsType[*subst.Error](err); !ok || fault.Field != "Bad" || fault.Offset != 2 || fault.Message != "the cell holds #N/A" {
			t.Errorf("%s: got %#v", text, err)
		}
	}
	for condition, want := range map[string]string{
		"Bad": "error: #N/A", "Bad is empty": "error: #N/A", `Bad != "x"`: "error: #N/A",
		"Sum = 3": "true", "Price < 1235": "true", `Price = "$1,235"`: "true", "Day = 2027-03-04": "true",
	} {
		got, err := holdsIn(condition, scope, env)
		expect(t, condition, fmt.Sprint(got), err, want)
	}
}

func TestSpans(t *testing.T) {
	scope := &subst.Scope{Columns: []string{"A", "E", "F"}, Patterns: sources(map[string]string{"p": "<i>${1}</i>", "k": "k"})}
	env := &subst.Env{Cells: texts("<x>", "", "({#})")}
	// A span is drawn as «Field:text», with ∅ if it is Empty.
	for text, want := range map[string]string{
		"<b>${a}</b>${E}":           "<b>«A:<x>»</b>«E:∅»",
		"${E:n}${A:n}${E:upper:n}":  "\n«A:<x>»",
		"${E:%5d}${E:wrap(x#)}":     "«E:∅»«E:∅»",
		"${A:wrap(<b>#</b>):n}":     "\n<b>«A:<x>»</b>",
		"${A:>no|yes}${A:?s}":       "yes«A:»«A:»",
		"${A:wrap(${E})}":           "«E:∅»«A:»",
		"${E:=<u>none</u>}":         "<u>none</u>«E:»",
		"${E:=${A}:upper}":          "«A:<X>»",
		"${A:wrap(<b>#):upper}":     "«A:<B><X>»",
		`${@p(A)}${@p("<u>")}${@k}`: "<i>«A:<x>»</i><i><u></i>k",
		"switch <F: <b\\>{A}>":      "switch «F:(»<b>«A:<x>»«F:)»",
		"switch <F: {E}>":           "switch «F:∅»",
	} {
		src := subst.Source{Text: text}
		if strings.HasPrefix(text, "switch") {
			src.Syntax = "switch"
		}
		var out subst.Expansion
		err := bind(t, src, scope).Expand(env, &out)
		got, end := "", 0
		for _, s := range out.Spans {
			got += fmt.Sprintf("%s«%s:%s%s»", out.Text[end:s.Start], s.Field, out.Text[s.Start:s.End], map[bool]string{true: "∅"}[s.Empty])
			end = s.End
		}
		expect(t, text, got+string(out.Text[end:]), err, want)
	}
}

func TestTranslations(t *testing.T) {
	src := subst.Source{Text: "^1 jars", Syntax: "caret", Args: []string{"Qty"}}
	scope := &subst.Scope{Columns: []string{"Item", "Qty"}, Patterns: sources(map[string]string{"hi": "Hello"}), Translations: map[string]map[string]subst.Source{
		"de":    sources(map[string]string{src.Text: "^1I Gläser", "Hello": "Hallo"}),
		"de_ch": {src.Text: {Text: "${Qty} Gläsli", Syntax: "field"}},
		"no":    sources(map[string]string{src.Text: "^1 glass"}),
	}}
	for tag, want := range map[string]string{"": "2000 jars", "fr": "2000 jars", "de-LU": "2.000 Gläser", "de-CH": "2000 Gläsli", "nb-NO": "2000 glass"} {
		got, err := expand(src, scope, &subst.Env{Cells: texts("jam", "2000"), Locale: locale(t, tag)})
		expect(t, tag, got, err, want)
	}
	got, err := expand(subst.Source{Text: "${@hi}!"}, scope, &subst.Env{Locale: locale(t, "de")})
	expect(t, "a pattern", got, err, "Hallo!")

	scope.Translations["fr"] = sources(map[string]string{"Hello": "Salut ${Itme}"})
	got, err = expand(subst.Source{Text: "Hello"}, scope, nil)
	expect(t, "a misspelling", got, err, `error: in the translation for fr: no column "Itme"`)
}

func TestRecipientDoesNotChangeHowCellsAreRead(t *testing.T) {
	scope := &subst.Scope{Columns: []string{"Day", "Price"}}
	src := subst.Source{Text: "${Day:date(d MMMM)} ${Price:number(C)}"}
	env := &subst.Env{Cells: texts("03/04/2027", "1,250"), Locale: locale(t, "en-US"), Recipient: locale(t, "de")}
	got, err := expand(src, scope, env)
	expect(t, "with a locale", got, err, "4 März 1.250,00\u00a0$")
	env.Locale = nil
	got, err = expand(src, scope, env)
	expect(t, "with none", got, err, "error: --locale")
}

func TestConstant(t *testing.T) {
	scope := &subst.Scope{
		Columns: []string{"A"}, Variables: []string{"v"}, Patterns: sources(map[string]string{"fixed": "x", "live": "${A}"}),
		Translations: map[string]map[string]subst.Source{"de": sources(map[string]string{"Fragile": "Zerbrechlich"})},
	}
	for text, want := range map[string]bool{
		"": true, "x${$}": true, "${@fixed}": true, "${B:=x}": true,
		"${A}": false, "${v}": false, "${@live}": false, "Fragile": false, "${B:=1:number(N2)}": false,
	} {
		if got := bind(t, subst.Source{Text: text}, scope).Constant(); got != want {
			t.Errorf("%q: Constant is %t", text, got)
		}
	}
}

func TestMissing(t *testing.T) {
	scope := &subst.Scope{Columns: []string{"Address1", "Company"}, Lenient: true}
	var got []string
	for _, missing := range bind(t, subst.Source{Text: "${Gone} ${Compnay:n} ${Title:=x} ${Gone} ${Address2:n}"}, scope).Missing() {
		got = append(got, fmt.Sprint(missing.Offset, " ", missing.Message))
	}
	want := []string{`0 no column "Gone"; the columns are "Address1", "Company"`, `8 no column "Compnay"; did you mean "Company"?`}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNames(t *testing.T) {
	patterns := sources(map[string]string{"p": "${1} ${City} ${@p}", "deLong": "${Ort}", "other": "${Unused}"})
	for _, c := range []struct {
		src  subst.Source
		want string
	}{
		{subst.Source{Text: "${A} ${ship.to} ${A:wrap(${2})} ${@p(B)} ${@row}"}, "A ship.to ship 2 B City @row"},
		{subst.Source{Text: "${@@Lang+Long}"}, "Lang Ort"},
		{subst.Source{Text: "{1}", Syntax: "tags"}, "2"},
		{subst.Source{Text: "^2", Syntax: "caret", Args: []string{"X", "Y"}}, "Y"},
	} {
		text, err := subst.Parse(c.src)
		if err != nil {
			t.Fatal(err)
		}
		expect(t, c.src.Text, strings.Join(text.Names(patterns), " "), nil, c.want)
	}
}

func TestBoundIsSharedByGoroutines(t *testing.T) {
	bound := bind(t, subst.Source{Text: "${A:title} ${B:switch(> 1: ${#:number(N1)})} ${C:date(MMMM)}"}, &subst.Scope{Columns: []string{"A", "B", "C"}})
	french := locale(t, "fr")
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			env, out := &subst.Env{Cells: texts("ÉTÉ", "2", "4 Mai 2027"), Locale: french}, &subst.Expansion{}
			for range 50 {
				err := bound.Expand(env, out)
				expect(t, "expansion", string(out.Text), err, "Été 2,0 mai")
			}
		})
	}
	group.Wait()
}
