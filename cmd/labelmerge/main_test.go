package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/labelmerge/labelmerge/testdata/outside"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"labelmerge": main})
}

// TestScripts runs testdata/*.txtar. $REPO is the repository, and there are three more commands:
//
//	status N ARGS...   runs labelmerge, which must exit with status N
//	need PROGRAM...    skips the script without these outside readers
//	files NAME...      the current folder must hold just these, hidden files included
func TestScripts(t *testing.T) {
	repo, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("REPO", repo)
			env.Values["t"] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": runForStatus,
			"files":  checkFiles,
			"need": func(ts *testscript.TestScript, _ bool, programs []string) {
				outside.Need(ts.Value("t").(testing.TB), programs...)
			},
		},
	})
}

func runForStatus(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	if err := ts.Exec("labelmerge", args[1:]...); err != nil {
		exit, ok := errors.AsType[*exec.ExitError](err)
		if !ok {
			ts.Fatalf("%v", err)
		}
		got = exit.ExitCode()
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

func checkFiles(ts *testscript.TestScript, _ bool, want []string) {
	entries, err := os.ReadDir(ts.MkAbs("."))
	ts.Check(err)
	var got []string
	for _, entry := range entries {
		if entry.Name() != ".tmp" { // testscript's own
			got = append(got, entry.Name())
		}
	}
	if strings.Join(got, " ") != strings.Join(want, " ") {
		ts.Fatalf("the folder holds %q, want %q", got, want)
	}
}
