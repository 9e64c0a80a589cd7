// Package cellnote lets a rejects file keep the values that its cells had in the original data.
//
// A cell's text does not say it all: a workbook shows 2.4567 as 2.5, and 03/04/2026 is settled by other rows of its column.
// Each rejected row therefore has a note in JSON with those values. It is ignored for a cell that the user has changed.
package cellnote

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/labelmerge/labelmerge/subst"
)

// The columns that a rejects file has beside the data's: the notes, the record's row in the data, and what was wrong.
const (
	Column        = "labelmerge_values"
	RowColumn     = "labelmerge_row"
	ProblemColumn = "labelmerge_problem"
)

// Worksheet names the one sheet of a rejects file that is a workbook.
const Worksheet = "labelmerge rejects"

// A Note holds the cells of one row that need explaining, by their [Keys].
type Note map[string]Cell

// A Cell is what one cell meant. Number, Time and Error apply only while the cell's text is still Shown.
type Cell struct {
	Shown  string     `json:"shown,omitempty"`
	Number *float64   `json:"number,omitempty"`
	Time   *time.Time `json:"time,omitempty"`
	Error  string     `json:"error,omitempty"`
	Truth  bool       `json:"boolean,omitempty"`
	Nested bool       `json:"nested,omitempty"`
	// Like holds examples of how the original column wrote numbers and dates, separated by spaces.
	Like string `json:"like,omitempty"`
	// Emphasis holds the end and the emphasis of each run of Shown, as in "2:0 3:16".
	Emphasis string `json:"emphasis,omitempty"`
}

// Keys returns for each column its name, or its position if the name is empty or repeated.
func Keys(columns []string) []string {
	counts := map[string]int{}
	for _, name := range columns {
		counts[name]++
	}
	keys := make([]string, len(columns))
	for i, name := range columns {
		if keys[i] = name; name == "" || name[0] == '#' || counts[name] > 1 {
			keys[i] = "#" + strconv.Itoa(i+1)
		}
	}
	return keys
}

// String returns the note as JSON, or "" if it is empty. JSON starts with a brace, so no spreadsheet takes it for a formula.
func (n Note) String() string {
	if len(n) == 0 {
		return ""
	}
	text, _ := json.Marshal(n) // Describe admits only what JSON can hold
	return string(text)
}

// Parse undoes String.
func Parse(text string) (note Note, err error) {
	if text != "" {
		err = json.Unmarshal([]byte(text), &note)
	}
	return note, err
}

// A Describer makes the notes of one job. It remembers what it has found out about each notation, which is most of the work.
type Describer struct {
	locale    *subst.Locale
	notations map[subst.Notation]notationFacts
}

type notationFacts struct {
	examples       string
	changesReading bool
}

// NewDescriber returns a describer for a job with that locale, which may be nil.
func NewDescriber(locale *subst.Locale) Describer {
	return Describer{locale, map[subst.Notation]notationFacts{}}
}

// Describe returns the note for a value in a column of that notation. needed is false if its text says it all.
func (d Describer) Describe(v subst.Value, column subst.Notation) (c Cell, needed bool) {
	text, locale := v.String(), d.locale
	isAmbiguous := ambiguous(text)
	switch v.Kind() {
	case subst.KindNumber:
		number, _ := v.AsNumber(column, locale)
		if !math.IsInf(number, 0) && !math.IsNaN(number) && (text != strconv.FormatFloat(number, 'f', -1, 64) || isAmbiguous) {
			c.Shown, c.Number = text, &number
		}
		column = notationShown(v, column)
	case subst.KindTime:
		t, _ := v.AsTime(column, locale)
		if _, err := t.MarshalJSON(); err == nil {
			c.Shown, c.Time = text, &t
		}
		column = notationShown(v, column)
	case subst.KindError:
		if _, err := v.AsNumber(column, locale); !strings.HasPrefix(text, "#") { // A text such as #N/A is read as an error again, with no note.
			c.Shown, c.Error = text, err.Error()
		}
	case subst.KindBool:
		c.Truth = true
	case subst.KindList, subst.KindMap:
		c.Nested = true
	default:
		if c.Emphasis = formatRuns(v.Runs()); c.Emphasis != "" || isAmbiguous || text != strings.TrimSpace(text) {
			c.Shown = text
		}
	}
	facts, known := d.notations[column]
	if !known {
		facts = notationFacts{examplesOf(column), changesReading(column, locale)}
		d.notations[column] = facts
	}
	if isAmbiguous || c.Nested || facts.changesReading {
		c.Like = facts.examples
	}
	return c, c != Cell{}
}

// Restore returns what a cell that now holds v means. column is the notation that its readers will apply.
func (c Cell) Restore(v subst.Value, column subst.Notation, locale *subst.Locale) subst.Value {
	text := v.String()
	if c.Shown != "" && text == strings.TrimSpace(c.Shown) {
		text = c.Shown
	}
	unchanged := text == c.Shown || alike(text, c.Shown)
	switch {
	case unchanged && c.Number != nil:
		return subst.Number(*c.Number, text)
	case unchanged && c.Time != nil:
		return subst.Time(*c.Time, text)
	case text == c.Shown && c.Error != "":
		const advice = " (to print it as it stands, clear " + Column + ")"
		return subst.Broken(text, strings.TrimSuffix(c.Error, advice)+advice)
	case v.Runs() != nil: // The user has given the cell an emphasis in a workbook.
		return v
	case text == c.Shown && c.Emphasis != "":
		return subst.Rich(text, parseRuns(c.Emphasis, text))
	case c.Truth && (strings.EqualFold(text, "true") || strings.EqualFold(text, "false")):
		return subst.Bool(strings.EqualFold(text, "true"), text)
	case c.Nested && (strings.HasPrefix(text, "[") || strings.HasPrefix(text, "{")):
		nested, err := subst.ParseJSON([]byte(text))
		if err != nil {
			return subst.Broken(text, err.Error())
		}
		return nested
	case v.Kind() != subst.KindText && (!unchanged || !ambiguous(text)):
		return v // The rejects are a workbook, whose cell has a number or date of its own.
	}
	return readAsOriginal(text, notationOf(c.Like), column, locale)
}
