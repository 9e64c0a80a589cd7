package subst_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/labelmerge/labelmerge/subst"
)

func TestTags(t *testing.T) {
	check(t, "tags", "", nil, []example{
		{`{0?s|#}/{1?s|#}/{2?s|#}`, `[0, 1, 5]`, `s/1/s`},
		{`[{0!one}/{1!one}]`, `[1, 2]`, `[one/]`},
		{`{0:a|b|c}{1:a|b|c}{2:a|b|c}{3:a|b|c}{4:a|b|c}`, `[0.5, "2", [1], {}, 1e30]`, `bcbbc`},
		{`a||b ## } |`, `[]`, `a|b # } |`},
		{`{0:\\\|:{}`, `[0]`, `\|:{`},
		{`{1}`, `["a"]`, `error: no column 1; there are 1, counted from 0`},
	})
}

func TestSwitch(t *testing.T) {
	const teen = `#N{% 10 = 1 and % 100 != 11: one | % 10 = 2,3,4 and % 100 ]11, 14]: teen | other}`
	check(t, "switch", "", nil, []example{
		{`{ A : uc }{A:}`, `{"A": "x"}`, `Xx`},
		{`\{\#\<a\:\> } | Flat #5, a < b <b>{A}</b> no. #{A}`, `{"A": 1}`, `{#<a:> } | Flat #5, a < b <b>1</b> no. #1`},
		{`{A:D} / {B:D}`, `{"A": 12, "B": "2027-05-06"}`, `12 / Thursday, May 6, 2027`},
		{`{A:\#,\#\#0} {B:HH\:mm}`, `{"A": 1234, "B": "2027-05-06 07:08"}`, `1,234 07:08`},
		{`{A:N2}`, `{"A": "x"}`, `error: "x" is not a number`},
		{`{A:d}`, `{"A": "x"}`, `error: is not a number or a date`},
		{`#0{1: one}`, `[1]`, `one`},
		{teen, `{"N": "90071992547409931"}`, `one`},
		{teen, `{"N": 11}`, `other`},
		{teen, `{"N": 113}`, `teen`},
		{`#N{[1, 4[: a | ]4, 5[: b | c}`, `{"N": 4}`, `c`},
		{`#N{-1: minus | - 1 = -3: sum}#M{-1: minus | - 1 = -3: sum}`, `{"N": -1, "M": -2}`, `minussum`},
		{`#N{+ 0.2 = 0.3: exact} #N{/ 4 < 0.03: small}`, `{"N": 0.1}`, `exact small`},
		{`#N{/ 0 = 1: x}`, `{"N": 1}`, `error: divide by zero`},
		{`#N{1 or 2 and 3: a | b}`, `{"N": 1}`, `a`},
		{`#N{true: on | off}`, `{"N": false}`, `off`},
		{`#T{[PT1H, P1D[: hours | other}#U{PT90M: same}#V{> P1D: long}`, `{"T": "PT60M", "U": "1:30", "V": "1.00:00:01"}`, `hourssamelong`},
		{`#T{< PT1H: x}`, `{"T": "soon"}`, `error: not a time span`},
		{`#A{1: #B{2: {#}{A} | no}}`, `{"A": 1, "B": 2}`, `21`},
		{`#A{a: b: c}`, `{"A": "a"}`, `b: c`},
		{`#Gone{x|?none}`, `{}`, `none`},
		{`#Gone{x}`, `{}`, `error: no column "Gone"`},
		{`#E{{#}|, {#}|" and {#}"}/#F{{#}|, {#}|" and {#}"}/#G{x|?none}`, `{"E": [1], "F": "[1, 2]", "G": []}`, `1/1 and 2/none`},
		{`#E{< -2: {#}}/#E{> 0 and != -1: {#}}`, `{"E": ["a", "b", "c", "d"]}`, `ab/bc`},
		{`#E:N1{##{> 1: {#} | low}}`, `{"E": [1, 2]}`, `low2.0`},
		{`#A{<F: {#}> | <5: small}#B{<F: {#}> | <5: small}`, `{"A": 9, "B": 1, "F": "({#})"}`, `(9)small`},
		{`<F: "{A} ">.<G: {A}>`, `{"A": "x", "F": "{#}{A}{#}", "G": ""}`, `x {A}x .x`},
		{`<F: x>`, `{"F": "plain"}`, `error: has no {#}`},
		{`{#}`, `{}`, `error: only inside an alternative`},
	})
}

func TestPatterns(t *testing.T) {
	patterns := map[string]string{
		"Sum": "{Net}/{0:N0}/{Tax}", "Outer": `{@Inner(0)}`, "Inner": "<{0}>", "Ping": "{@Pong}", "Pong": "{@Ping}",
		"Again": "{@@Key}", "Broken": "{", "Lost": "{Nowhere}", "Odd": "% 2 = 1", "Both": "@Odd and > 2", "Pick1": "1", "Pick2": "2",
	}
	check(t, "switch", "", patterns, []example{
		{`{@Sum(Net:N2)}`, `{"Net": 4, "Tax": 1}`, `4.00/4/1`},
		{`{@Outer("a, \"b\"")} {@Inner(A):uc}`, `{"A": "x"}`, `<a, "b"> <X>`},
		{`{@Ping}`, `{}`, `error: pattern "Ping" calls itself`},
		{`{@@Key}`, `{"Key": "Again"}`, `error: calls itself`},
		{`{@@Key("x")}`, `{"Key": "inner"}`, `<x>`},
		{`[{@@Key}]`, `{"Key": ""}`, `[]`},
		{`{@@Key}`, `{"Key": "Iner"}`, `error: column "Key": no pattern "Iner"; did you mean "Inner"?`},
		{`{@@Key}`, `{"Key": "Lost"}`, `error: in pattern "Lost": no column "Nowhere"`},
		{`{@Broken}`, `{}`, `error: in pattern "Broken"`},
		{`{@Sun}`, `{}`, `error: did you mean "@Sum"?`},
		{`#N{@Both: yes | no}#N{@@Rule or 9: yes | no}`, `{"N": 3, "Rule": "Odd"}`, `yesyes`},
		{`#Pick(N:N1){a | b {#}}/#Pick(M){a | b}`, `{"N": 2, "M": 3}`, `b 2.0/`},
		{`#Nope(N){a | b}`, `{"N": 2}`, `error: "@Nope1"`},
	})
}

func TestCaret(t *testing.T) {
	check(t, "caret", "", nil, []example{
		{`^1n6m8l0i ^1m1 ^1n ^1r ^1m`, `[-12]`, `-00012 - -12 -12r -12m`},
		{`^1n8r.L|^2n2l_|^1l}`, `[["a", "b"], ""]`, `a, b....|__|a,b}`},
		{`^10`, `[1, 2, 3, 4, 5, 6, 7, 8, 9, "ten"]`, `ten`},
		{`^1c ^2c ^3c`, `[5, "2.5i", "-1 + 2i"]`, `5+0i 0+2.5i -1+2i`},
		{`^1c`, `["taxi"]`, `error: not a complex number`},
		{`^{^1?t|f}^{^2?t|f}^{!^1?t|f}`, `[true, false]`, `tff`},
		{`^{^1?a|^{^2?x|y^|^}}}`, `[1, 1]`, `y|}`},
		{`^{1+2*3=7?y|n}^{-^1<0||^1=9?y|n}^{^1&"x"="2x"?y|n}^{^1<>^2?y|n}`, `[2, "2.0"]`, `yyyn`},
		{`^{^1="a?|}"?y|n}`, `["A?|}"]`, `y`},
		{`^{^1?a|b}`, `["word"]`, `error: "word" is not a number`},
		{`^0`, `[1]`, `error: counted from 1`},
	})
	check(t, "caret", "de", nil, []example{{`^1N ^1n ^2C ^3d ^3t`, `[1234.5, [0.5, -1], "2027-05-06 17:08"]`, `1.234,5 1234.5 0,5-1i 06.05.2027 17:08:00`}})
}

func TestBrace(t *testing.T) {
	check(t, "brace", "", nil, []example{
		{`} {} #`, `12.50`, `} 12.50 #`},
		{`#{${#int(0)}}`, `[1.5]`, `#{2}`},
		{`[{}{#escape()}]`, `{"a": 1}`, `[]`},
		{`{#escape()}`, `" é+/~"`, `%20%C3%A9%2B%2F~`},
		{`{#unescape()}`, `"a+b%2B"`, `a+b+`},
		{`{0.a}`, `"{\"a\": 1}"`, `1`},
		{`{b}`, `{"a": 1}`, `error: no column "b"`},
		{`{#date()}`, `"tomorrow"`, `error: is not a date`},
	})
}

func TestSyntaxErrorsPointAtTheSpot(t *testing.T) {
	// ‸ marks the offset.
	for _, c := range []struct{ syntax, text, want string }{
		{"field", `ab ‸${x`, "no closing }"},
		{"field", "‸${Name\n${City}", "no closing }"},
		{"field", `‸${x:%d`, "no closing }"},
		{"field", `‸${}`, "no name"},
		{"field", `${x:‸uper}`, `did you mean "upper"?`},
		{"field", `${x:‸}`, `no modifier`},
		{"field", `${x:=10:‸30}`, `write \: for a colon`},
		{"field", `${x:‸%5q}`, "not a format"},
		{"field", `${x:‸%1001d}`, "up to 1000"},
		{"field", `${x:pad(‸99999999999999999999)}`, "up to 1000"},
		{"field", `${x:pad(4,‸ab)}`, "one character"},
		{"field", `${x:‸wrap}`, "needs parentheses"},
		{"field", `${x:wrap(a‸}`, "want )"},
		{"field", `${x:wrap(Apt ‸##)}`, `\##`},
		{"field", `${x:wrap("#" ‸wide)}`, "closing quote"},
		{"field", `${x:‸?a|b|c}`, "one or two"},
		{"field", `${x:plural(‸single: a)}`, "no plural category"},
		{"field", `${x:plural(a | ‸b)}`, "two alternatives"},
		{"field", `${x:‸date(YYYY-MM-DD)}`, "yyyy"},
		{"field", `${x:‸date(yyyy-mm-dd)}`, "the month is MM"},
		{"field", `${x:‸date(%d.%m.%y)}`, "not a date pattern"},
		{"field", `${x:‸number(Q2)}`, "not a number format"},
		{"field", `${x:add(‸3 fortnights)}`, "the units are"},
		{"field", `${x:switch(< ‸5kg: a)}`, "not a number"},
		{"field", `${x:switch(<‸5kg: a)}`, "not a number"},
		{"field", `${x:switch(< 1‸,5: a)}`, "want and, or"},
		{"field", `${x:switch([1, 2‸: a)}`, "end the interval"},
		{"tags", `a ‸{x}`, "starts with a number"},
		{"tags", `‸{0:a|b`, "no closing }"},
		{"switch", `a ‸#Count`, "no {cases}"},
		{"switch", `‸#A{1: x`, "no closing }"},
		{"switch", `‸<F: x`, "no closing >"},
		{"switch", `{A:‸Q2}`, "not a number format"},
		{"switch", `#A{‸% 10: x}`, "needs numbers and a comparison"},
		{"caret", `2‸^x`, "write ^^"},
		{"caret", `^{^1‸}`, "want an operator"},
		{"caret", `^{^1>‸x?a}`, "want a parameter"},
		{"caret", `‸^{^1?a|b`, "no closing }"},
		{"brace", `{#‸shout()}`, `no function "shout"`},
		{"brace", `a ‸{b`, "no closing }"},
		{"curly", `‸a`, `no syntax "curly"`},
		{"condition", `Qty >‸`, "nothing follows"},
		{"condition", `State = ‸OR`, "quotes"},
		{"condition", `a = ‸"x`, `no closing "`},
		{"condition", `‸(a or b`, "no closing )"},
		{"condition", `a > 1‸,000`, "want a comparison"},
		{"condition", `a < ‸03/04/2027`, "2026-01-31"},
		{"condition", `a in ‸"x"`, "a list"},
		{"condition", `a is ‸"x"`, "compared with ="},
		{"condition", `‸`, "want a column"},
	} {
		text := strings.Replace(c.text, "‸", "", 1)
		_, err := subst.Parse(subst.Source{Text: text, Syntax: c.syntax})
		if c.syntax == "condition" {
			_, err = subst.ParseCondition(text)
		}
		expect(t, text, "no error", err, "error: "+c.want)
		if fault, ok := errors.AsType[*subst.Error](err); ok && fault.Offset != strings.Index(c.text, "‸") {
			t.Errorf("%s: the error is at %d", c.text, fault.Offset)
		}
	}
}

func TestLimits(t *testing.T) {
	deep := func(opener string) string { return strings.Repeat(opener, 5000) }
	list := "[[" + strings.Repeat("0,", 99) + "0]]"
	check(t, "field", "", nil, []example{
		{deep("${1:wrap("), `[1]`, "error: nested more than 32"},
		{deep("${1:="), `[1]`, "error: nested more than 32"},
		{"${1:switch(" + deep("(") + deep(")") + ": x)}", `[1]`, "error: nested more than 32"},
		{strings.Repeat("x", 100_001), `[]`, "error: the limit is 100000"},
		{"${1" + deep(".a") + "}", `[1]`, "error: more than 100 parts"},
		{"${1" + strings.Repeat(":wrap(# #)", 40) + "}", `[1]`, "error: longer than"},
		{"${1" + strings.Repeat(":json", 40) + "}", `["\\"]`, "error: longer than"},
		{strings.Repeat("${1:switch(", 8) + strings.Repeat(")}", 8), list, "error: steps"},
		{"${1:switch(" + strings.Repeat("* 1000000 ", 200) + "= 1: x)}", `[1]`, "error: more than 1000 digits"},
	})
	check(t, "switch", "", nil, []example{{deep("#0{"), `[1]`, "error: nested"}, {deep("<0:"), `[1]`, "error: nested"}})
	check(t, "caret", "", nil, []example{{deep("^{1?"), `[]`, "error: nested"}, {"^{" + deep("-("), `[]`, "error: nested"}})

	doubling := map[string]string{"p30": "", "q40": ""}
	for i := range 40 {
		if doubling[fmt.Sprint("q", i)] = fmt.Sprintf("${@q%d}", i+1); i < 30 {
			doubling[fmt.Sprint("p", i)] = strings.Repeat(fmt.Sprintf("${@p%d}", i+1), 2)
		}
	}
	check(t, "field", "", doubling, []example{{"${@p0}", `[]`, "error: steps"}, {"${@q0}", `[]`, "error: more than 32 deep"}})
}
