// Package output writes files so that they appear whole or not at all.
package output

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"os"
	"path/filepath"
	"sync/atomic"

	"github.com/labelmerge/labelmerge/internal/problem"
	"github.com/labelmerge/labelmerge/internal/scratch"
)

// A File gathers bytes in a temporary file. [Commit] gives them to their target, and Discard drops them.
type File struct {
	temporary *os.File
	// Either target is a path to rename to, or open gives a stream to copy to.
	target string
	open   func() (io.WriteCloser, error)
	// streamed is true once the stream may have got some bytes, which cannot be taken back.
	streamed atomic.Bool
	// replaced is true while the temporary name holds the earlier file.
	replaced bool

	// unsent counts the bytes since the system was last asked to start writing.
	unsent int
}

// Create starts a file that is to replace path. A link is followed, and an earlier file's permissions are kept.
func Create(path string) (*File, error) {
	info, err := os.Stat(path)
	exists := err == nil
	if exists && !info.Mode().IsRegular() {
		// A device or a pipe must be written to, not replaced.
		return spool(func() (io.WriteCloser, error) { return os.OpenFile(path, os.O_WRONLY, 0) })
	}
	path = Resolve(path)
	name := filepath.Join(filepath.Dir(path), ".labelmerge-"+rand.Text()[:12]+".tmp")
	temporary, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, err
	}
	if exists {
		_ = temporary.Chmod(info.Mode().Perm()) // some file systems have no permissions
	}
	return &File{temporary: temporary, target: path}, nil
}

// Spool starts a file that Commit copies to w, so that w gets nothing from a job that fails.
func Spool(w io.Writer) (*File, error) {
	return spool(func() (io.WriteCloser, error) { return keepOpen{w}, nil })
}

type keepOpen struct{ io.Writer }

func (keepOpen) Close() error { return nil }

func spool(open func() (io.WriteCloser, error)) (*File, error) {
	temporary, err := scratch.File()
	if err != nil {
		return nil, errors.New("cannot make a temporary file in " + os.TempDir() + ": " + problem.Reason(err) + "; set TMPDIR to a folder you can write to")
	}
	return &File{temporary: temporary, open: open}, nil
}

// Write sends a long file to the disk as it grows, so that Finish has little left to wait for.
func (f *File) Write(data []byte) (int, error) {
	const sendAfter = 1 << 20
	n, err := f.temporary.Write(data)
	if f.unsent += n; f.open == nil && f.unsent >= sendAfter {
		f.unsent = 0
		startWriting(f.temporary)
	}
	return n, err
}

// Finish makes sure that all has reached the disk, so that Commit has little left that can fail.
func (f *File) Finish() error {
	if f.open != nil {
		return nil
	}
	return errors.Join(f.temporary.Sync(), f.temporary.Close())
}

// commit puts a finished file in place. Only a copy to a stream, which may stall, heeds the context.
func (f *File) commit(ctx context.Context, undoable bool) error {
	if f.open == nil {
		if info, err := os.Lstat(f.target); undoable && err == nil && info.Mode().IsRegular() {
			err = exchange(f.temporary.Name(), f.target)
			f.replaced = err == nil
			return err
		}
		return os.Rename(f.temporary.Name(), f.target)
	}
	copied := make(chan error, 1)
	go func() { copied <- f.copyOut() }()
	select {
	case err := <-copied:
		return err
	case <-ctx.Done():
		f.streamed.Store(true)
		return ctx.Err()
	}
}

func (f *File) copyOut() error {
	stream, err := f.open()
	if err != nil {
		return err
	}
	n, err := io.Copy(stream, io.NewSectionReader(f.temporary, 0, 1<<62))
	if n > 0 {
		f.streamed.Store(true)
	}
	return errors.Join(err, stream.Close())
}

// Discard removes the temporary file, if it is still there.
func (f *File) Discard() {
	if _ = f.temporary.Close(); f.open == nil {
		_ = os.Remove(f.temporary.Name())
	}
}

// WriteFile replaces path with data.
func WriteFile(ctx context.Context, path string, data []byte) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Discard()
	if _, err := f.Write(data); err != nil {
		return err
	}
	if err := f.Finish(); err != nil {
		return err
	}
	_, _, err = Commit(ctx, []*File{f})
	return err
}
