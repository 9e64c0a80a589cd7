package jsonrows

import (
	"encoding/json"
	"strings"

	"github.com/labelmerge/labelmerge/merge/source/internal/rows"
)

// envelopeDepth is how many objects deep a list of records is looked for.
const envelopeDepth = 3

// A list is an array of records inside the one object that an API returns, as in {"orders": [...], "count": 2}.
type list struct {
	path        string
	rest        string // the text from its bracket on
	score, size int
}

// lists returns the arrays of objects or arrays in the object that starts text.
func (s *Scanner) lists(text, path string, depth int) []list {
	var found []list
	for key, rest := range members(text) {
		switch {
		case opens(rest, '[', "{[]"):
			size := valueEnd(rest)
			if size < 0 {
				size = len(rest)
			}
			found = append(found, list{path + key, rest, s.score(skipSpace(rest[1:])), size})
		case depth < envelopeDepth:
			found = append(found, s.lists(rest, path+key+".", depth+1)...)
		}
	}
	return found
}

// score counts the wanted names among an object's keys, or among the texts of an array.
func (s *Scanner) score(text string) int {
	var names []string
	for key := range members(text) {
		names = append(names, key)
	}
	if end := valueEnd(text); end > 0 && text[0] == '[' && json.Unmarshal([]byte(text[:end]), &names) != nil {
		return 0
	}
	return s.matches(names)
}

// openEnvelope moves to the list of records in the file's only object, unless that object is itself the record.
func (s *Scanner) openEnvelope() {
	text := s.stream.Text
	var best list
	for _, l := range s.lists(text, "", 1) {
		if l.score > best.score || l.score == best.score && l.size > best.size {
			best = l
		}
	}
	if own := s.score(text); best.size == 0 || own > 0 && own >= best.score {
		return
	}
	s.before = text[:len(text)-len(best.rest)]
	s.drop(len(s.before))
	s.log.Note(0, "the records are read from the list %s", rows.Quote(best.path))
	s.inLists = true
}

// closeEnvelope checks what surrounds the list, so that a file cut short after it is still an error.
func (s *Scanner) closeEnvelope() error {
	for !s.stream.EOF && len(s.stream.Text) <= rows.MaxBytes {
		if err := s.stream.Extend(); err != nil {
			return err
		}
	}
	if !json.Valid([]byte(s.before + "[]" + strings.TrimRight(s.stream.Text, "\x1a\r\n"))) {
		return rows.Errorf("what surrounds the list of records is not valid JSON, or is longer than the limit of %d MiB; export the data again", rows.MaxBytes>>20)
	}
	s.before, s.stream.Text = "", ""
	return nil
}
