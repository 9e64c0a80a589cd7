package templates

import (
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/labelmerge/labelmerge/layout"
	"github.com/labelmerge/labelmerge/templates/internal/tomltree"
)

// job checks only the type of each value. What a value means is for the flag that receives it.
func (s *section) job() (map[string]string, map[string]layout.Position) {
	values, places := map[string]string{}, map[string]layout.Position{}
	read := func(keys string, value func(key string) string) {
		for key := range strings.FieldsSeq(keys) {
			if entry := s.get(key); entry != nil {
				flag := strings.ReplaceAll(key, "_", "-")
				values[flag], places[flag] = value(key), s.position(entry.Offset)
			}
		}
	}
	read("input output image_root rejects report state", s.resolvedPath)
	read("delimiter locale where", func(key string) string { return s.textOf(s.get(key)) })
	read("worksheet encoding copies_from break_on", func(key string) string { return s.wordOf(s.get(key)) })
	read("rows sort used offset scale pages", func(key string) string {
		return strings.Join(s.list(key, s.figureOf), ",")
	})
	read("header_row copies sheets first split jobs dpi", func(key string) string {
		return strconv.Itoa(s.whole(key, 0, math.MaxInt32, 0))
	})
	read("hidden_rows backslash_escapes collate group outline cropmarks reverse strict quiet", func(key string) string {
		return strconv.FormatBool(s.flag(key, false))
	})
	read("order", func(key string) string { return s.keyword(key, "across", "down", "stack") })
	read("on_error", func(key string) string { return s.keyword(key, "stop", "skip") })
	s.finish(adviseOnFlag)
	return values, places
}

func adviseOnFlag(key string) string {
	switch key {
	case "define":
		return "set values below a line [variables]"
	case "printer":
		return "a template cannot send itself to a printer; pass --printer on the command line"
	}
	return ""
}

// figureOf reads a text, or a number that stands for one.
func (r *reader) figureOf(value *tomltree.Node) string {
	if isNumber(value) {
		return decimalText(value)
	}
	return r.textOf(value)
}

func (s *section) resolvedPath(key string) string {
	path, dir := s.pathOf(s.get(key)), filepath.Dir(s.file)
	if path == "" || path == "-" || dir == "." || filepath.IsAbs(path) {
		return path
	}
	// Not filepath.Join, which would tidy the slashes and dots inside a field of the output's name.
	return strings.TrimSuffix(dir, string(filepath.Separator)) + string(filepath.Separator) + path
}
