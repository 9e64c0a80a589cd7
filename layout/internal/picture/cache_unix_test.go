//go:build unix

package picture

import (
	"path/filepath"
	"testing"

	"golang.org/x/sys/unix"
)

func TestNamedPipeDoesNotHang(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe.png")
	if err := unix.Mkfifo(path, 0o600); err != nil {
		t.Fatal(err)
	}
	_, err := NewCache().File(path)
	wantError(t, err, "this is a pipe or a device")
}
