package main

import (
	"os"
	"testing"

	"github.com/labelmerge/labelmerge/testdata/outside"
)

func TestTheTableIsUpToDate(t *testing.T) {
	const source = "/usr/share/libglabels-3.0/templates"
	if _, err := os.Stat(source); err != nil {
		outside.Missing(t, "glabels-data")
	}
	want, err := generate(source)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile("../glabels.tsv"); err != nil || string(got) != want {
		t.Errorf("glabels.tsv is not what the generator writes (%v); run go generate ./templates/...", err)
	}
}
