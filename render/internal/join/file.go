package join

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"time"
)

// maxOffset is the largest that fits the ten digits of a cross-reference entry.
const maxOffset = 9_999_999_999

// A File is a PDF being streamed. Of what it has written it keeps only where each object starts.
// After a failed write it writes nothing more, and Append and Close return the error.
type File struct {
	out     *bufio.Writer
	written int64
	err     error
	offsets offsets

	root     int
	subtrees []int
	pages    int

	line []byte
	deflater
}

// NewFile starts a PDF.
func NewFile(out io.Writer) *File {
	f := &File{out: bufio.NewWriterSize(out, 64<<10)}
	f.Reserve() // object 0 is never used
	f.root = f.Reserve()
	// Version 1.6 brought PrintScaling. The comment tells file tools that the rest is binary.
	f.write([]byte("%PDF-1.6\n%\xe2\xe3\xcf\xd3\n"))
	return f
}

// Reserve returns the number of an object that must be put before the file is closed.
func (f *File) Reserve() int {
	return f.offsets.add()
}

// Put writes a dictionary, given without << and >>, and its stream if that is not nil.
func (f *File) Put(number int, dictionary string, stream []byte) {
	f.begin(number)
	f.line = append(f.line, dictionary...)
	f.end(stream)
}

// Add puts a dictionary under a new number.
func (f *File) Add(dictionary string) int {
	number := f.Reserve()
	f.Put(number, dictionary, nil)
	return number
}

// AddStream compresses data and puts it under a new number.
func (f *File) AddStream(dictionary string, data []byte) int {
	number := f.Reserve()
	f.Put(number, dictionary+"/Filter/FlateDecode", f.compress(data))
	return number
}

// Append writes a part, whose page tree becomes a branch of the file's.
func (f *File) Append(part *Part, resources string) error {
	// The part's objects keep their order, so one shift renumbers them all.
	shift := f.offsets.count - pageTreeNumber
	for range resourcesNumber + 2*len(part.pages) {
		f.Reserve()
	}
	f.begin(pageTreeNumber + shift)
	f.line = fmt.Appendf(appendRenumbered(f.line, part.pageTree, shift), "/Parent %d 0 R", f.root)
	f.end(nil)
	f.Put(resourcesNumber+shift, resources, nil)
	for i, page := range part.pages {
		number := firstPageNumber + 2*i + shift
		f.begin(number)
		f.line = appendRenumbered(f.line, page.dictionary, shift)
		f.end(nil)
		f.Put(number+1, page.filter, page.content)
	}
	f.subtrees = append(f.subtrees, pageTreeNumber+shift)
	f.pages += len(part.pages)
	if f.err == nil && f.written > maxOffset {
		return errors.New("the PDF has passed 10 GB, the most that one can hold; divide it with --split")
	}
	return f.err
}

func appendRenumbered(out, dictionary []byte, shift int) []byte {
	const reference = " 0 R"
	for {
		before, after, found := bytes.Cut(dictionary, []byte(reference))
		if !found {
			return append(out, dictionary...)
		}
		start := bytes.LastIndexAny(before, " [") + 1
		number, _ := strconv.Atoi(string(before[start:]))
		out = append(strconv.AppendInt(append(out, before[:start]...), int64(number+shift), 10), reference...)
		dictionary = after
	}
}

// Close writes the catalog, which asks viewers to print at true size, and the cross-reference table.
func (f *File) Close(created time.Time) error {
	var kids []byte
	for _, number := range f.subtrees {
		kids = fmt.Appendf(kids, "%d 0 R\n", number)
	}
	f.Put(f.root, fmt.Sprintf("/Type/Pages/Count %d/Kids[%s]", f.pages, kids), nil)
	catalog := f.Add(fmt.Sprintf("/Type/Catalog/Pages %d 0 R/ViewerPreferences<</PrintScaling/None>>", f.root))
	info := f.Add(fmt.Sprintf("/Producer(labelmerge)/CreationDate(D:%sZ)", created.UTC().Format("20060102150405")))

	start := f.written
	f.write(fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", f.offsets.count))
	for number := 1; number < f.offsets.count; number++ {
		// The extra leading digit keeps the zeros, and is then dropped.
		f.line = append(strconv.AppendInt(f.line[:0], f.offsets.get(number)+maxOffset+1, 10), " 00000 n \n"...)
		f.write(f.line[1:])
	}
	f.write(fmt.Appendf(nil, "trailer\n<</Size %d/Root %d 0 R/Info %d 0 R>>\nstartxref\n%d\n%%%%EOF\n", f.offsets.count, catalog, info, start))
	if f.err != nil {
		return f.err
	}
	return f.out.Flush()
}

func (f *File) begin(number int) {
	f.offsets.set(number, f.written)
	f.line = append(strconv.AppendInt(f.line[:0], int64(number), 10), " 0 obj\n<<"...)
}

func (f *File) end(stream []byte) {
	if stream == nil {
		f.line = append(f.line, ">>\nendobj\n"...)
		f.write(f.line)
		return
	}
	f.line = append(strconv.AppendInt(append(f.line, "/Length "...), int64(len(stream)), 10), ">>\nstream\n"...)
	f.write(f.line)
	f.write(stream)
	f.line = append(f.line[:0], "\nendstream\nendobj\n"...)
	f.write(f.line)
}

func (f *File) write(data []byte) {
	if f.err == nil {
		_, f.err = f.out.Write(data)
		f.written += int64(len(data))
	}
}
