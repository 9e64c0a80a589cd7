package subst

import (
	"strings"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/subst/internal/numeral"
	"github.com/labelmerge/labelmerge/subst/internal/tree"
)

// withCheckDigit makes a modifier that appends a check digit. Zeros at the start stay, and so do spaces and hyphens.
func withCheckDigit(checkDigit func(digits []byte) byte) action {
	separators := strings.NewReplacer(" ", "", "-", "")
	return func(e *evaluator, _ *tree.Apply, o operand) (operand, error) {
		text := strings.TrimSpace(o.text)
		digits := separators.Replace(text)
		showsDigits := o.Kind() != KindTime && digits != "" && numeral.Digits(digits) && text[0] != '-'
		if !showsDigits { // A number cell may show 4.00638E+12 and still hold every digit.
			const exactInSpreadsheet = 15 // digits
			d, err := e.exactNumber(o)
			isExactWhole := o.Kind() == KindNumber && d.Sign() >= 0 && d.IsWhole() && len(d.Whole) <= exactInSpreadsheet
			switch {
			case err != nil && !isTypeError(err):
				return o, err
			case !isExactWhole:
				return o, typeError{code.NotNumber, o.text, "a row of digits, so it has no check digit"}
			}
			text = d.InBase(10)
			digits = text
		}
		return o.with(String(text + string(checkDigit([]byte(digits))))), nil
	}
}
