// Package xmlscan reads the XML of a workbook strictly, in a stream, without allocating.
//
// Its user descends as the document does: each element that Child finds must be finished
// by calling Child until it fails, or Text, or Skip. Namespace prefixes are ignored.
// After a fault every call fails, and Err tells why.
//
// In the readers, a function that "finishes" an element is called just after its start tag, and reads through its end tag.
package xmlscan

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"
)

const (
	bufferSize = 32 << 10
	maxToken   = 8 << 20 // of one tag, or the text of one element
	maxDepth   = 256
	maxName    = 1024
	lookAhead  = 512
)

// A Scanner reads one XML document.
type Scanner struct {
	source     io.Reader
	buffer     []byte
	rest       []byte // the unread part of buffer
	read       int64  // from source
	eof        bool
	err        error
	names      []byte // of the open elements, end to end
	starts     []int  // of each in names
	name       []byte
	attributes []attribute
	selfClosed bool
	midway     bool // the document is entered inside its root, whose start tag was not seen
}

// New returns a Scanner that is before the root element of r.
func New(r io.Reader) *Scanner {
	return &Scanner{source: r, buffer: make([]byte, bufferSize)}
}

// NewMidway returns a Scanner for the rest of a document, from between two children of its root.
// Child enters each of the remaining children, and returns false at the root's end tag.
func NewMidway(r io.Reader) *Scanner {
	s := New(r)
	s.midway = true
	return s
}

// Err returns the first fault.
func (s *Scanner) Err() error { return s.err }

// Fail records a fault, unless there is one already.
func (s *Scanner) Fail(format string, args ...any) {
	if s.err == nil {
		s.err, s.rest = fmt.Errorf(format, args...), nil
	}
}

// Root enters the root element, which must have the given name.
func (s *Scanner) Root(name string) bool {
	if !s.Child() || !s.Is(name) {
		s.Fail("there is no <%s> element", name)
	}
	return s.err == nil
}

// Finish reads the rest of the document, so that damage there is found too.
func (s *Scanner) Finish() error {
	for s.err == nil && len(s.starts) > 0 {
		s.Skip()
	}
	if s.Child() {
		s.Fail("there is more than one root element")
	}
	return s.err
}

// Is tells whether the element just entered has the given local name.
func (s *Scanner) Is(name string) bool { return string(s.name) == name }

// Name returns the local name of the element just entered.
func (s *Scanner) Name() string { return string(s.name) }

// Child enters the next child of the current element, or leaves that element and returns false.
func (s *Scanner) Child() bool { return s.advance(nil) }

// Skip leaves the current element.
func (s *Scanner) Skip() {
	for depth := len(s.starts); s.err == nil && len(s.starts) >= depth && depth > 0; {
		s.Child()
	}
}

// Text appends the text of the current element to dst, and leaves the element.
func (s *Scanner) Text(dst []byte) []byte {
	start := len(dst)
	if s.advance(&dst) {
		s.Fail("<%s> stands where text is expected", s.name)
	}
	if len(dst) > maxToken {
		s.tooLong()
	} else if !utf8.Valid(dst[start:]) {
		s.Fail("some text is not UTF-8")
	}
	return dst
}

// Mixed is Child for an element that holds text among its children. It appends to text what it passes, with line feeds for CRLF.
// The caller must check that this is UTF-8.
func (s *Scanner) Mixed(text *[]byte) bool {
	start := len(*text)
	entered := s.advance(text)
	if added := (*text)[start:]; len(*text) > maxToken {
		s.tooLong()
	} else if bytes.IndexByte(added, '\r') >= 0 {
		*text = append((*text)[:start], bytes.ReplaceAll(added, []byte("\r\n"), []byte("\n"))...)
	}
	return entered && s.err == nil
}

// Ahead returns the next bytes inside the current element, so that a caller can match a common child faster than Child would parse it.
func (s *Scanner) Ahead() []byte {
	if s.selfClosed {
		return nil
	}
	if len(s.rest) < lookAhead {
		s.more()
	}
	return s.rest
}

// Consume passes over the first n bytes that Ahead returned, which must be whole elements.
func (s *Scanner) Consume(n int) { s.rest = s.rest[n:] }

// advance reads through the next tag, and tells whether it is a start tag. Text before it goes to text, if that is not nil.
func (s *Scanner) advance(text *[]byte) bool {
	if s.selfClosed {
		s.selfClosed = false
		s.pop()
		return false
	}
	for s.err == nil {
		if len(s.rest) == 0 || s.rest[0] != '<' {
			if !s.characters(text) {
				return false
			}
		}
		for len(s.rest) < len("<![CDATA[") && s.more() {
		}
		switch {
		case bytes.HasPrefix(s.rest, []byte("</")):
			s.endTag()
			return false
		case bytes.HasPrefix(s.rest, []byte("<?")):
			s.through("?>")
		case !bytes.HasPrefix(s.rest, []byte("<!")):
			return s.startTag()
		case bytes.HasPrefix(s.rest, []byte("<!--")):
			s.through("-->")
		case bytes.HasPrefix(s.rest, []byte("<![CDATA[")):
			if section := s.through("]]>"); text != nil && s.err == nil {
				*text = append(*text, section[len("<![CDATA["):]...)
			}
		default:
			s.Fail("it has a document type declaration")
		}
		if text != nil && len(*text) > maxToken {
			s.tooLong()
		}
	}
	return false
}

// characters reads up to the next tag, and tells whether there is one.
func (s *Scanner) characters(text *[]byte) bool {
	end := s.find("<")
	if end < 0 {
		if len(s.starts) > 0 {
			s.cutShort()
		}
		return false
	}
	raw := s.rest[:end]
	s.rest = s.rest[end:]
	if text != nil {
		*text = s.unescape(*text, raw)
	} else if len(s.starts) > 0 && bytes.IndexByte(raw, '>') >= 0 {
		s.Fail("a tag has lost its start")
	}
	return s.err == nil
}

// through consumes up to and including end, and returns what came before it.
func (s *Scanner) through(end string) []byte {
	at := s.find(end)
	if at < 0 {
		s.cutShort()
		return nil
	}
	before := s.rest[:at]
	s.rest = s.rest[at+len(end):]
	return before
}

// find reads until marker is in s.rest, and returns its place, or -1.
func (s *Scanner) find(marker string) int {
	for {
		if at := bytes.Index(s.rest, []byte(marker)); at >= 0 {
			return at
		}
		if !s.more() {
			return -1
		}
	}
}

// more fills the buffer, growing it if it is full, and tells whether anything was added.
func (s *Scanner) more() bool {
	if s.eof || s.err != nil {
		return false
	}
	if len(s.rest) == len(s.buffer) {
		if len(s.buffer) >= maxToken {
			s.tooLong()
			return false
		}
		s.buffer = make([]byte, 2*len(s.buffer))
	}
	kept := copy(s.buffer, s.rest)
	n := kept
	for n < len(s.buffer) && !s.eof {
		read, err := s.source.Read(s.buffer[n:])
		if n, s.eof = n+read, errors.Is(err, io.EOF); err != nil && !s.eof {
			s.Fail("%w", err)
			return false
		}
	}
	s.rest, s.read = s.buffer[:n], s.read+int64(n-kept)
	return n > kept
}

func (s *Scanner) cutShort() { s.Fail("the XML stops before its end") }

func (s *Scanner) tooLong() {
	s.Fail("a tag or text is longer than the limit of %d MiB", maxToken>>20)
}
