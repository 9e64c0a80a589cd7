package subst

import (
	"errors"
	"fmt"
	"strings"
)

const translationPrefix = "translations."

// An Error is any failure of this package.
type Error struct {
	Offset  int    // the byte at fault in the text, or in Pattern if one is named
	Pattern string // the pattern that holds the fault; "translations.LOCALE" for a translation
	Field   string // the column or variable whose value is at fault, if any
	Message string // what was found and what was wanted; it does not repeat Field

	located bool
}

func (e *Error) Error() string {
	message := e.Message
	if e.Field != "" {
		message = fmt.Sprintf("column %q: %s", e.Field, message)
	}
	if e.Pattern != "" && !strings.HasPrefix(e.Pattern, translationPrefix) {
		message = fmt.Sprintf("in pattern %q: %s", e.Pattern, message)
	}
	return message
}

func errorf(format string, args ...any) *Error {
	return &Error{Message: fmt.Sprintf(format, args...)}
}

// asError returns err as an *Error. It must not be nil.
func asError(err error) *Error {
	if ours, ok := errors.AsType[*Error](err); ok {
		return ours
	}
	return &Error{Message: err.Error()}
}
