// Package quote puts users' text into messages.
package quote

import "fmt"

// Short quotes text, or its start if it is long.
func Short(text string) string {
	if short := fmt.Sprintf("%.40s", text); short != text {
		text = short + "…"
	}
	return fmt.Sprintf("%q", text)
}
