//go:build unix

package main

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/labelmerge/labelmerge/testdata/outside"
)

const counterTemplate = `stock = "Avery 5160"
[variables]
serial = { start = 1 }
[[object]]
type = "text"
text = "${serial} ${Name:=}"
`

// folderWithJob returns a folder that holds sheet.tpl and an earlier out.pdf.
func folderWithJob(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	write(t, filepath.Join(dir, "sheet.tpl"), counterTemplate)
	write(t, filepath.Join(dir, "out.pdf"), "earlier")
	return dir
}

func write(t *testing.T, path, content string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
}

func command(t *testing.T, dir, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "TMPDIR="+dir)
	return cmd
}

// eventually waits for a condition. Its limit only turns a hang into a failure.
func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for limit := time.Now().Add(time.Minute); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(limit) {
			t.Fatalf("still waiting for %s", what)
		}
	}
}

func names(dir, pattern string) string {
	paths, _ := filepath.Glob(filepath.Join(dir, pattern))
	return strings.ReplaceAll(strings.Join(paths, " "), dir+"/", "")
}

func wantUntouched(t *testing.T, dir string) {
	t.Helper()
	if got := names(dir, "*"); got != "out.pdf sheet.tpl" {
		t.Errorf("the folder holds %s", got)
	}
	wantEarlierOutput(t, dir)
}

func wantEarlierOutput(t *testing.T, dir string) {
	t.Helper()
	if content, _ := os.ReadFile(filepath.Join(dir, "out.pdf")); string(content) != "earlier" {
		t.Errorf("out.pdf was changed to %.20q", content)
	}
}

// startStalled starts a job that has written some pages and is waiting for more on standard input.
func startStalled(t *testing.T, dir string) *exec.Cmd {
	t.Helper()
	cmd := command(t, dir, "labelmerge", "sheet.tpl", "-", "-o", "out.pdf", "--state", "s.json")
	stdin, err := cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	_, _ = io.WriteString(stdin, "Name,Note\n")
	eventually(t, "the temporary file", func() bool {
		_, _ = io.WriteString(stdin, strings.Repeat("Ada Quill,"+strings.Repeat("x", 200)+"\n", 1000))
		return names(dir, ".*.tmp") != ""
	})
	return cmd
}

func TestSignalsLeaveNothingBehind(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		dir := folderWithJob(t)
		cmd := startStalled(t, dir)
		_ = cmd.Process.Signal(signal)
		if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != 1 {
			t.Errorf("%v: %v, want exit status 1", signal, cmd.ProcessState)
		}
		wantUntouched(t, dir)
	}
}

func TestSignalWhileWaitingForTheTemplate(t *testing.T) {
	dir := t.TempDir()
	pipe := filepath.Join(dir, "sheet.tpl")
	cmd := command(t, dir, "labelmerge", "sheet.tpl")
	if err := errors.Join(syscall.Mkfifo(pipe, 0o600), cmd.Start()); err != nil {
		t.Fatal(err)
	}
	// Opening returns once labelmerge has opened the other end.
	writer, err := os.OpenFile(pipe, os.O_WRONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer writer.Close()
	_ = cmd.Process.Signal(syscall.SIGTERM)
	if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != 1 {
		t.Errorf("%v, want exit status 1", cmd.ProcessState)
	}
}

func TestStateIsLockedUntilEvenAKilledRunEnds(t *testing.T) {
	dir := folderWithJob(t)
	first := startStalled(t, dir)
	second := func() string {
		said, _ := command(t, dir, "labelmerge", "sheet.tpl", "-o", "second.pdf", "--state", "s.json").CombinedOutput()
		return string(said)
	}
	if said := second(); !strings.Contains(said, "another labelmerge is using this state file") {
		t.Errorf("beside a running job: %s", said)
	}
	_, _ = first.Process.Kill(), first.Wait()
	wantEarlierOutput(t, dir)
	if said := second(); !strings.Contains(said, "serial ran from 1, next 31") {
		t.Errorf("after the kill: %s", said)
	}
}

func TestFullDiskLeavesNothingBehind(t *testing.T) {
	dir := folderWithJob(t)
	cmd := command(t, dir, "sh", "-c", "ulimit -f 16; exec labelmerge sheet.tpl --copies 50000 -o out.pdf --state s.json")
	if said, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != 1 || !bytes.Contains(said, []byte("out.pdf: error: cannot write it")) {
		t.Errorf("%v: %s", cmd.ProcessState, said)
	}
	wantUntouched(t, dir)
}

func TestClosedPipeIsAFailure(t *testing.T) {
	dir := folderWithJob(t)
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer writer.Close()
	_ = reader.Close()
	var said bytes.Buffer
	cmd := command(t, dir, "labelmerge", "sheet.tpl", "-o", "-", "--state", "s.json")
	cmd.Stdout, cmd.Stderr = writer, &said
	if _ = cmd.Run(); cmd.ProcessState.ExitCode() != 1 || !strings.Contains(said.String(), "broken pipe") {
		t.Errorf("%v: %s", cmd.ProcessState, &said)
	}
	wantUntouched(t, dir)
}

func TestNoPDFGoesToATerminal(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("script takes other arguments here")
	}
	outside.Need(t, "script")
	for _, target := range []string{"-", "/dev/tty"} {
		cmd := command(t, folderWithJob(t), "script", "-qec", "labelmerge sheet.tpl -o "+target, "/dev/null")
		if said, _ := cmd.Output(); cmd.ProcessState.ExitCode() != 2 || !bytes.Contains(said, []byte("cannot be shown on a terminal")) {
			t.Errorf("-o %s: %v: %.200q", target, cmd.ProcessState, said)
		}
	}
}

func TestWatchRunsAgainAndOutlivesAMistake(t *testing.T) {
	dir := folderWithJob(t)
	cmd := command(t, dir, "labelmerge", "sheet.tpl", "-o", "out.pdf", "--watch")
	stderr, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	lines := bufio.NewScanner(stderr)
	for _, step := range []struct{ want, thenWrite string }{
		{"Wrote 30 labels", "stock = 5160x"},
		{"sheet.tpl:1:", strings.Replace(counterTemplate, "5160", "5163", 1)},
		{"Wrote 10 labels", ""},
	} {
		var said string
		for lines.Scan() && !strings.HasPrefix(lines.Text(), "Watching") {
			said += lines.Text()
		}
		if !strings.Contains(said, step.want) {
			t.Fatalf("said %q, want %q", said, step.want)
		}
		write(t, filepath.Join(dir, "sheet.tpl"), step.thenWrite)
	}
	_ = cmd.Process.Signal(os.Interrupt)
	if err := cmd.Wait(); err != nil {
		t.Error(err)
	}
}
