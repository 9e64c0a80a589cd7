package barcode

import (
	"fmt"
	"strings"
)

// A symbology is one kind of barcode.
type symbology struct {
	// name is for templates, and title for messages.
	name, title string
	// draw checks a value and fills in the encoder's symbol.
	draw   func(*Encoder, []byte) error
	module moduleRange
	// captioned says that a caption is customary.
	captioned bool
	// levels lists the levels of error correction, a character each.
	levels       string
	defaultLevel int
}

var symbologies = [...]symbology{
	{name: "code128", title: "Code 128", draw: (*Encoder).drawCode128, module: linearModules},
	{name: "qr", title: "QR Code", draw: (*Encoder).drawQR, module: matrixModules, levels: "LMQH", defaultLevel: 1},
}

// Names lists the symbologies.
func Names() []string {
	names := make([]string, len(symbologies))
	for i := range symbologies {
		names[i] = symbologies[i].name
	}
	return names
}

func findSymbology(name string) (*symbology, error) {
	wanted := bareName(name)
	for i := range symbologies {
		if kind := &symbologies[i]; wanted == bareName(kind.name) || wanted == bareName(kind.title) {
			return kind, nil
		}
	}
	all := strings.Join(Names(), ", ")
	if wanted == "" {
		return nil, fmt.Errorf("a barcode needs a symbology: one of %s", all)
	}
	return nil, fmt.Errorf("no symbology %.40q; use one of %s", name, all)
}

// bareName drops case, hyphens, underscores and spaces.
func bareName(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || r == '_' || r == ' ' {
			return -1
		}
		return r
	}, strings.ToLower(name))
}

// parseLevel returns a level's index in s.levels.
func (s *symbology) parseLevel(level string) (int, error) {
	if level == "" {
		return s.defaultLevel, nil
	}
	if s.levels == "" {
		return 0, fmt.Errorf("%s has no levels of error correction to choose from; remove `level`", s.title)
	}
	if i := strings.Index(s.levels, strings.ToUpper(level)); i >= 0 && len(level) == 1 {
		return i, nil
	}
	return 0, fmt.Errorf("%s has no level %.40q; use one of %s", s.title, level, strings.Join(strings.Split(s.levels, ""), ", "))
}
