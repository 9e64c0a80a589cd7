package layout_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/labelmerge/labelmerge/layout/display"
)

const wideDrawing = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 10"><rect width="20" height="10"/></svg>`

func TestImagePathsFromTheDataAreConfined(t *testing.T) {
	root := t.TempDir()
	dir, secret := filepath.Join(root, "job"), filepath.Join(root, "secret.svg")
	if err := errors.Join(
		os.MkdirAll(filepath.Join(dir, "photos"), 0o777),
		os.WriteFile(filepath.Join(dir, "photos", "a.svg"), []byte(wideDrawing), 0o666),
		os.WriteFile(secret, []byte(wideDrawing), 0o666),
		os.Symlink(secret, filepath.Join(dir, "link.svg")),
	); err != nil {
		t.Fatal(err)
	}
	design := parse(t, avery5160+"[[object]]\ntype = \"image\"\nfile = \"${A}\"")
	design.Dir = dir
	for path, want := range map[string]string{
		"photos/a.svg": "", `photos\a.svg`: "", "photos/A.png": `did you mean "photos/a.svg"?`, "photos/b.svg": `column "A": image "photos/b.svg": no such file`,
		"../secret.svg": "--image-root", secret: "may reach only", "link.svg": "may reach only", "../absent.svg": "may reach only",
	} {
		wantProblem(t, compose(design, path), want)
	}
	design = parse(t, avery5160+"[[object]]\ntype = \"image\"\nfile = \"../secret.svg\"")
	design.Dir = dir
	wantProblem(t, compose(design), "")
}

func TestImageFit(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "a.svg"), []byte(wideDrawing), 0o666); err != nil {
		t.Fatal(err)
	}
	for fit, want := range map[string]display.Matrix{
		"contain": {A: 40, D: 20, E: 10, F: 20},
		"stretch": {A: 40, D: 40, E: 10, F: 10},
		"cover":   {A: 80, D: 40, E: -20}, // within a group that clips to the box
	} {
		design := parse(t, avery5160+"[[object]]\ntype = \"image\"\nfile = \"a.svg\"\nx = \"10pt\"\ny = \"10pt\"\nwidth = \"40pt\"\nheight = \"40pt\"\nfit = \""+fit+"\"")
		design.Dir = dir
		if got := itemsOf[*display.Image](compose(design).List)[0].Transform; got != want {
			t.Errorf("%s: %+v, want %+v", fit, got, want)
		}
	}
}
