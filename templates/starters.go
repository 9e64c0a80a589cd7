package templates

import (
	"embed"
	"strings"
)

//go:embed *.tpl
var starterFiles embed.FS

// Starters returns the names of the built-in templates, in alphabetical order. [Load] accepts each of them.
func Starters() []string {
	files, _ := starterFiles.ReadDir(".")
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = strings.TrimSuffix(file.Name(), ".tpl")
	}
	return names
}

func starter(name string) (content []byte, ok bool) {
	content, err := starterFiles.ReadFile(name + ".tpl")
	return content, err == nil
}
