package source

import (
	"cmp"
	"errors"
	"hash"
	"hash/crc32"
	"io"
	"io/fs"
	"sync"
	"time"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/merge/source/internal/rows"
)

var errChanged = rows.Errorf(code.DataChanged, "the data file changed during the run, so records may be lost or doubled; run the job again when nothing is writing to it")

// A diskFile is an open file that another program could write to.
type diskFile interface {
	io.ReaderAt
	Stat() (fs.FileInfo, error)
}

// A guardedFile fails its reads once its content is no longer what it was at the start.
//
// It asks the open file and not its name, so a file that is replaced by a rename is read to its end.
// It compares checksums, because the time of modification can move without a change, or be put back after one.
type guardedFile struct {
	file diskFile
	size int64
	// checksum waits for the sum of the content at the start.
	checksum func() (uint32, error)

	mu       sync.Mutex // a workbook's parts are read in the background
	modified time.Time
	changed  bool
}

// summedFirst is how much of a file can be read while the rest is still being summed. It holds the rows that Open studies in most files.
const summedFirst = 512 << 10

func newGuardedFile(file diskFile, info fs.FileInfo) (*guardedFile, error) {
	f := &guardedFile{file: file, size: info.Size(), modified: info.ModTime()}
	sum, first := crc32.NewIEEE(), min(f.size, summedFirst)
	if _, err := f.addTo(sum, 0, first); err != nil {
		return nil, err
	}
	f.checksum = sync.OnceValues(func() (uint32, error) { return f.addTo(sum, first, f.size) })
	go func() { _, _ = f.checksum() }()
	return f, nil
}

func (f *guardedFile) addTo(sum hash.Hash32, start, end int64) (uint32, error) {
	_, err := io.CopyBuffer(sum, io.NewSectionReader(f.file, start, end-start), make([]byte, min(end-start+1, 128<<10)))
	return sum.Sum32(), err
}

// ReadAt checks after it has read, so that it never hands out bytes of the new content.
func (f *guardedFile) ReadAt(p []byte, offset int64) (int, error) {
	if offset+int64(len(p)) > summedFirst { // Bytes that were read before they were summed could change unnoticed.
		if _, err := f.checksum(); err != nil {
			return 0, err
		}
	}
	n, err := f.file.ReadAt(p, offset)
	f.mu.Lock()
	defer f.mu.Unlock()
	if errors.Is(err, io.EOF) && offset+int64(n) < f.size {
		f.changed = true
	}
	if err := f.compare(false); err != nil {
		return 0, err
	}
	return n, err
}

// verify compares the whole content with what it was.
func (f *guardedFile) verify() error {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.compare(true)
}

// compare reads the content again only if the time of modification has moved, or if it is asked to be thorough.
func (f *guardedFile) compare(thorough bool) error {
	info, err := f.file.Stat()
	if err != nil {
		return err
	}
	f.changed = f.changed || info.Size() != f.size
	if !f.changed && (thorough || !info.ModTime().Equal(f.modified)) {
		before, firstErr := f.checksum()
		now, err := f.addTo(crc32.NewIEEE(), 0, f.size)
		if err = cmp.Or(firstErr, err); err != nil {
			return err
		}
		f.changed, f.modified = now != before, info.ModTime()
	}
	if f.changed {
		return errChanged
	}
	return nil
}

// unlessChanged returns the error that ended the reading, or errChanged if the file has changed,
// since the change is then the real cause of an early end or of what looks like damage.
func (r *Reader) unlessChanged(ending error) error {
	if r.file == nil {
		return ending
	}
	if err := r.file.verify(); errors.Is(err, errChanged) || err != nil && errors.Is(ending, io.EOF) {
		return err
	}
	return ending
}
