package output

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// A Guard keeps a job from writing over its own inputs, under whatever name. The zero Guard protects nothing.
type Guard struct{ protected []protected }

type protected struct {
	role string
	// info is nil for a file that does not exist yet.
	info fs.FileInfo
	path string
}

// Protect adds a file, whose role finishes the sentence "it is ...".
func (g *Guard) Protect(path, role string) {
	info, _ := os.Stat(path)
	g.protected = append(g.protected, protected{role, info, Absolute(path)})
}

// ProtectOpen adds a file whose name is not known, such as redirected standard input.
func (g *Guard) ProtectOpen(file *os.File, role string) {
	if info, err := file.Stat(); err == nil {
		g.protected = append(g.protected, protected{role: role, info: info})
	}
}

// Check tells why path cannot be written, if it cannot.
func (g *Guard) Check(path string) error {
	info, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return errors.New(Explain(err))
	}
	if err == nil && info.IsDir() {
		return errors.New("it is a folder; give the name of a file in it")
	}
	if err == nil && !info.Mode().IsRegular() {
		return nil
	}
	full := Absolute(path)
	for _, p := range g.protected {
		if p.path == full || info != nil && p.info != nil && os.SameFile(info, p.info) {
			return fmt.Errorf("it is %s, and will not be overwritten; choose another name", p.role)
		}
	}
	if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
		return fmt.Errorf("there is no folder %s; make it first, or choose another", filepath.Dir(path))
	}
	return nil
}

// Absolute returns the one name of a file that has no links in it.
func Absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		path = full
	}
	return Resolve(path)
}

// Folders makes folders, and remembers them so that a failed job can take them away again.
type Folders struct{ made []string }

// Make makes a folder and those above it.
func (f *Folders) Make(path string) error {
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) || filepath.Dir(path) == path {
		return err
	}
	if err := f.Make(filepath.Dir(path)); err != nil {
		return err
	}
	f.made = append(f.made, path)
	return os.Mkdir(path, 0o777)
}

// RemoveEmpty removes those of the folders made that hold nothing.
func (f *Folders) RemoveEmpty() {
	for _, path := range slices.Backward(f.made) {
		_ = os.Remove(path) // fails, as it should, if there is a file in it
	}
}
