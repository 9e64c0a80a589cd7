package source_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/labelmerge/labelmerge/merge/source"
	"github.com/labelmerge/labelmerge/subst"
)

// manyRecords is more than Open reads ahead, and more than it sums before it starts to read.
const manyRecords = 26_000

func filesOfEachKind(t *testing.T) map[string][]byte {
	t.Helper()
	var csv, jsonl strings.Builder
	csv.WriteString("A\n")
	book := excelize.NewFile()
	defer book.Close()
	sheet, err := book.NewStreamWriter("Sheet1")
	if err != nil {
		t.Fatal(err)
	}
	err = sheet.SetRow("A1", []any{"A"})
	for i := range manyRecords {
		value := fmt.Sprintf("Record number %07d", i)
		fmt.Fprintln(&csv, value)
		fmt.Fprintf(&jsonl, "{\"A\": %q}\n", value)
		err = errors.Join(err, sheet.SetRow(fmt.Sprint("A", i+2), []any{value}))
	}
	err = errors.Join(err, sheet.Flush())
	workbook, unwritten := book.WriteToBuffer()
	if err = errors.Join(err, unwritten); err != nil {
		t.Fatal(err)
	}
	return map[string][]byte{"csv": []byte(csv.String()), "jsonl": []byte(jsonl.String()), "xlsx": workbook.Bytes()}
}

// readWhile calls meddle once the file is open, and returns how many records came and what ended them.
func readWhile(t *testing.T, content []byte, meddle func(path string) error) (records int, ending error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "data")
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	r, err := source.Open(file, want("A"))
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	if err := meddle(path); err != nil {
		t.Fatal(err)
	}
	for cells := make([]subst.Value, 1); ; records++ {
		if _, err := r.Read(cells); err != nil {
			return records, err
		}
	}
}

func TestFileThatChangesWhileItIsRead(t *testing.T) {
	for kind, content := range filesOfEachKind(t) {
		half := len(content) / 2
		swapped := []byte(string(content[half:]) + string(content[:half]))
		rewrite := func(path string) error { return os.WriteFile(path, swapped, 0o600) }
		for name, meddle := range map[string]func(string) error{
			"cut":       func(path string) error { return os.Truncate(path, int64(half)) },
			"grown":     func(path string) error { return os.WriteFile(path, []byte(string(content)+"more\n"), 0o600) },
			"same size": rewrite,
			"same size and time": func(path string) error {
				info, err := os.Stat(path)
				if err != nil {
					return err
				}
				altered := strings.Replace(string(content), "0025999", "0000000", 1)
				if kind == "xlsx" {
					altered = string(swapped)
				}
				return errors.Join(os.WriteFile(path, []byte(altered), 0o600), os.Chtimes(path, time.Time{}, info.ModTime()))
			},
		} {
			_, err := readWhile(t, content, meddle)
			if fault, ok := errors.AsType[*source.Error](err); !ok || fault.RowOnly || !strings.Contains(fault.Message, "changed during the run") {
				t.Errorf("%s, %s: ended with %v", kind, name, err)
			}
		}
		harmless := map[string]func(string) error{
			"touched": func(path string) error { return os.Chtimes(path, time.Time{}, time.Now().Add(time.Hour)) },
		}
		if runtime.GOOS != "windows" { // where an open file cannot be replaced
			harmless["replaced by a rename"] = func(path string) error { return errors.Join(rewrite(path+".new"), os.Rename(path+".new", path)) }
		}
		for name, meddle := range harmless {
			if records, err := readWhile(t, content, meddle); records != manyRecords || !errors.Is(err, io.EOF) {
				t.Errorf("%s, %s: %d records, and %v", kind, name, records, err)
			}
		}
	}
}
