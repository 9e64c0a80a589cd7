// Package join makes one PDF out of many small ones, without holding more than one of them.
package join

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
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

type page struct {
	dictionary, content []byte
	filter              string
}

// worthCompressing is the size below which, as for one address on a roll, deflating saves next to nothing.
const worthCompressing = 256

// A Splitter takes PDFs apart, for one goroutine.
type Splitter struct {
	whole bytes.Buffer
	deflater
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
	object := func(number int) ([]byte, []byte) { return readObject(s.whole.Bytes()[offsets[number]:]) }

	pageTree, _ := object(pageTreeNumber)
	part := &Part{pageTree: bytes.Clone(pageTree)}
	for number := firstPageNumber; number+1 < len(offsets); number += 2 {
		dictionary, _ := object(number)
		if !bytes.HasPrefix(dictionary, []byte("/Type /Page\n")) {
			break
		}
		var next page
		if _, next.content = object(number + 1); next.content == nil {
			return nil, errLayout
		}
		if len(next.content) >= worthCompressing {
			next.filter, next.content = "/Filter/FlateDecode", s.compress(next.content)
		}
		both := slices.Concat(dictionary, next.content)
		next.dictionary, next.content = both[:len(dictionary)], both[len(dictionary):]
		part.pages = append(part.pages, next)
	}
	return part, nil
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
