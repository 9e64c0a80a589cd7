// Package join makes one PDF out of many small ones, without holding more than one of them.
package join

import (
	"bytes"
	"errors"
	"io"
	"strconv"

	"github.com/klauspost/compress/zlib"
)

// The numbers that gofpdf gives its objects. Each page is followed by its content.
const (
	pageTreeNumber  = 1
	resourcesNumber = 2
	firstPageNumber = 3
)

var errLayout = errors.New("join: gofpdf did not write the objects expected of it; please report this")

// A Part is the pages of one small PDF, ready to be appended to a File.
type Part struct {
	// Dictionaries are without their << and >>, and still have the small PDF's object numbers.
	pageTree []byte
	pages    []page
}

type page struct{ dictionary, content []byte }

// A Splitter takes PDFs apart, for one goroutine.
type Splitter struct {
	whole, kept bytes.Buffer
	compressor  *zlib.Writer
}

// Split takes the pages from the uncompressed PDF that gofpdf writes, and compresses their content.
func (s *Splitter) Split(write func(io.Writer) error) (*Part, error) {
	s.whole.Reset()
	if err := write(&s.whole); err != nil {
		return nil, err
	}
	offsets, err := readCrossReferences(s.whole.Bytes())
	if err != nil {
		return nil, err
	}
	dictionaryOf := func(number int) ([]byte, []byte) { return readObject(s.whole.Bytes()[offsets[number]:]) }

	s.kept.Reset()
	pageTree, _ := dictionaryOf(pageTreeNumber)
	s.kept.Write(pageTree)
	ends := []int{s.kept.Len()}
	for number := firstPageNumber; number+1 < len(offsets); number += 2 {
		dictionary, _ := dictionaryOf(number)
		if !bytes.HasPrefix(dictionary, []byte("/Type /Page\n")) {
			break
		}
		_, content := dictionaryOf(number + 1)
		if content == nil {
			return nil, errLayout
		}
		s.kept.Write(dictionary)
		ends = append(ends, s.kept.Len())
		s.compress(content)
		ends = append(ends, s.kept.Len())
	}

	kept := bytes.Clone(s.kept.Bytes())
	part := &Part{pageTree: kept[:ends[0]]}
	for i := 1; i < len(ends); i += 2 {
		part.pages = append(part.pages, page{kept[ends[i-1]:ends[i]], kept[ends[i]:ends[i+1]]})
	}
	return part, nil
}

func (s *Splitter) compress(content []byte) {
	if s.compressor == nil {
		s.compressor, _ = zlib.NewWriterLevel(&s.kept, zlib.BestSpeed)
	}
	// Writing to a bytes.Buffer cannot fail.
	s.compressor.Reset(&s.kept)
	_, _ = s.compressor.Write(content)
	_ = s.compressor.Close()
}

// readCrossReferences returns where each object starts. Objects are found this way, and
// never by searching, because a label's text may hold any bytes, "endobj" among them.
func readCrossReferences(pdf []byte) ([]int, error) {
	const entryLength, offsetLength = 20, 10
	tail := bytes.Fields(pdf[max(bytes.LastIndex(pdf, []byte("startxref")), 0):])
	if len(tail) < 2 {
		return nil, errLayout
	}
	start, err := strconv.Atoi(string(tail[1]))
	if err != nil || start > len(pdf) {
		return nil, errLayout
	}
	count, entries, _ := bytes.Cut(bytes.TrimPrefix(pdf[start:], []byte("xref\n0 ")), []byte("\n"))
	objects, err := strconv.Atoi(string(count))
	if err != nil || objects <= firstPageNumber || objects*entryLength > len(entries) {
		return nil, errLayout
	}
	offsets := make([]int, objects)
	for i := range offsets {
		if offsets[i], err = strconv.Atoi(string(entries[i*entryLength:][:offsetLength])); err != nil || offsets[i] > len(pdf) {
			return nil, errLayout
		}
	}
	return offsets, nil
}

// readObject returns an object's dictionary, which holds no other, and its stream if it has one.
func readObject(pdf []byte) (dictionary, stream []byte) {
	_, pdf, _ = bytes.Cut(pdf, []byte("<<"))
	dictionary, pdf, _ = bytes.Cut(pdf, []byte(">>"))
	if digits, isStream := bytes.CutPrefix(dictionary, []byte("/Length ")); isStream {
		pdf = bytes.TrimPrefix(pdf, []byte("\nstream\n"))
		if length, err := strconv.Atoi(string(digits)); err == nil && length <= len(pdf) {
			stream = pdf[:length]
		}
	}
	return dictionary, stream
}
