package picture

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"testing"

	"github.com/labelmerge/labelmerge/layout/display"
)

func write(t *testing.T, path string, data []byte) string {
	t.Helper()
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func mustOpen(t *testing.T, cache *Cache, path string) *display.Picture {
	t.Helper()
	picture, err := cache.File(path)
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

func TestKeyComesFromContent(t *testing.T) {
	cache := NewCache()
	misnamed := write(t, filepath.Join(t.TempDir(), "copy.jpg"), read(t, bitmaps+"rgb.png"))
	key := mustOpen(t, cache, bitmaps+"rgb.png").Key
	if mustOpen(t, cache, misnamed).Key != key || mustOpen(t, cache, bitmaps+"grey.png").Key == key {
		t.Error("keys should be equal just when files are")
	}
}

func TestWorkersShareOneCheck(t *testing.T) {
	cache := NewCache()
	var pictures [8]*display.Picture
	var workers sync.WaitGroup
	for i := range pictures {
		workers.Go(func() { pictures[i], _ = cache.File(bitmaps + "rgb.png") })
	}
	workers.Wait()
	for _, picture := range pictures {
		if picture == nil || picture != pictures[0] {
			t.Fatalf("got %v, want one picture", pictures)
		}
	}
}

func TestCacheIsBoundedAndKeepsWhatIsInUse(t *testing.T) {
	cache, folder := NewCache(), t.TempDir()
	logo := mustOpen(t, cache, bitmaps+"rgb.png")
	for i := range 3 * generationSize {
		if _, err := cache.File(filepath.Join(folder, strconv.Itoa(i))); !errors.Is(err, fs.ErrNotExist) {
			t.Fatalf("got %v, want a missing file", err)
		}
		if mustOpen(t, cache, bitmaps+"rgb.png") != logo {
			t.Fatal("the picture on every label was read again")
		}
	}
	if size := len(cache.recent) + len(cache.older); size > 2*generationSize {
		t.Errorf("the cache holds %d files", size)
	}
}

func TestFileThatChangesDuringTheJob(t *testing.T) {
	path := write(t, filepath.Join(t.TempDir(), "logo.png"), read(t, bitmaps+"rgb.png"))
	picture := mustOpen(t, NewCache(), path)
	write(t, path, read(t, bitmaps+"grey.png"))
	_, err := picture.Load()
	wantError(t, err, `logo.png": the file was changed or removed while the job ran`)
}

func TestWhatIsNotRead(t *testing.T) {
	cache, folder := NewCache(), t.TempDir()
	_, err := cache.File(folder)
	wantError(t, err, "this is a folder")

	large := write(t, filepath.Join(folder, "large.png"), nil)
	if err := os.Truncate(large, maxFileBytes+1); err != nil {
		t.Fatal(err)
	}
	_, err = cache.File(large)
	wantError(t, err, "has 65 MiB, and the limit is 64 MiB")
}
