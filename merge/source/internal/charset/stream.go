// Package charset turns a stream of text in any encoding into strings of valid UTF-8.
package charset

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/labelmerge/labelmerge/internal/code"
	"github.com/labelmerge/labelmerge/internal/quote"
	"github.com/labelmerge/labelmerge/internal/validutf8"
	"github.com/labelmerge/labelmerge/merge/source/internal/rows"
)

// chunkSize is fixed, so that a pipe and a file are judged alike.
const chunkSize = 64 << 10

// A Decoder returns one value of a file as UTF-8, given the name of its encoding. With no name, it guesses.
type Decoder func(text []byte, encoding string) (string, error)

// A Stream is a window on decoded text. Its user drops what it has dealt with from the front of Text.
// Pieces of Text stay valid, so cells need no copies of their own.
type Stream struct {
	Text string
	EOF  bool // nothing follows Text

	source   io.Reader
	encoding scheme
	log      *rows.Log
	buffer   []byte
	held     []byte // the end of buffer, kept back so that no word is split
	err      error  // what follows the text decoded so far
	western  westernDecoder
	fallback fallbackDecoder // used in place of western if it has a code page
	damaged  bool
}

// Fixed returns a Stream of text that is already at hand.
func Fixed(text string) *Stream { return &Stream{Text: text, EOF: true} }

// Open reads the start of r, whose first bytes are head, in the named encoding or the one it appears to have.
func Open(r io.Reader, head []byte, name string, fallback Fallback, log *rows.Log) (*Stream, error) {
	encoding, err := choose(head, name, log)
	if err != nil {
		return nil, err
	}
	if encoding.decoder != nil {
		r = transform.NewReader(r, encoding.decoder.NewDecoder())
	}
	s := &Stream{source: r, encoding: encoding, log: log, fallback: fallbackDecoder{Fallback: fallback}, buffer: make([]byte, chunkSize)}
	if err := s.Extend(); err != nil {
		return nil, err
	}
	s.Text = strings.TrimLeft(s.Text, "\ufeff")
	return s, nil
}

// Encoding names the encoding of the text read so far.
func (s *Stream) Encoding() string {
	switch {
	case s.fallback.noted:
		return s.fallback.name
	case s.western.words == 0:
		return s.encoding.name
	case s.western.sawUTF8:
		return "UTF-8 and Windows-1252"
	}
	return "Windows-1252"
}

// Extend adds to Text, or sets EOF. It at least doubles Text, so that starting a long record afresh each time stays linear.
func (s *Stream) Extend() error {
	if s.err != nil {
		return s.err
	}
	var text strings.Builder
	for text.Len() <= 2*len(s.Text) && s.err == nil {
		chunk := s.decode(s.fill())
		if text.Len() == 0 {
			text.Grow(len(s.Text) + len(chunk))
			text.WriteString(s.Text)
		}
		text.Write(chunk)
	}
	s.Text, s.EOF = text.String(), errors.Is(s.err, io.EOF)
	return nil
}

// Read takes bytes from the front of Text.
func (s *Stream) Read(p []byte) (int, error) {
	if s.Text == "" {
		if err := s.Extend(); err != nil {
			return 0, err
		}
	}
	n := copy(p, s.Text)
	s.Text = s.Text[n:]
	return n, nil
}

// fill returns the next bytes, ending between words if it can.
func (s *Stream) fill() []byte {
	n := copy(s.buffer, s.held)
	for n < len(s.buffer) && s.err == nil {
		var more int
		more, s.err = s.source.Read(s.buffer[n:])
		n += more
	}
	end := n
	if s.err == nil {
		end = lastBreak(s.buffer)
	}
	s.held = s.buffer[end:n]
	return s.buffer[:end]
}

func lastBreak(chunk []byte) int {
	for end := len(chunk); end > len(chunk)/2; end-- {
		if !inWord(chunk[end-1]) {
			return end
		}
	}
	end := len(chunk) - 1
	for end > len(chunk)-utf8.UTFMax && !utf8.RuneStart(chunk[end]) {
		end--
	}
	return end
}

// decode returns chunk as valid UTF-8. At a fault it returns what comes before, and sets s.err.
func (s *Stream) decode(chunk []byte) []byte {
	if isASCII(chunk) {
		return chunk
	}
	if !validutf8.Is(chunk) {
		if s.encoding.given {
			return s.refuse(chunk, firstInvalid(chunk))
		}
		repair := s.western.repair
		if s.fallback.page != nil {
			repair = s.fallback.repair
		}
		var err error
		if chunk, err = repair(chunk, s.log); err != nil {
			s.err = err
		}
	} else {
		s.western.sawUTF8 = true
	}
	if s.encoding.legacy {
		if at := bytes.Index(chunk, []byte("\ufffd")); at >= 0 {
			return s.refuse(chunk, at)
		}
	} else if !s.damaged {
		s.findOldDamage(chunk)
	}
	return chunk
}

// findOldDamage warns of text that another program has already misread: a replacement character,
// or the "Ã©" and "â€™" that UTF-8 becomes as Windows-1252.
func (s *Stream) findOldDamage(chunk []byte) {
	for _, sign := range []string{"\ufffd", "Ã\xc2", "â€"} {
		if at := bytes.Index(chunk, []byte(sign)); at >= 0 {
			s.damaged = true
			s.log.Warn(code.Encoding, 0, "%s seems to have been garbled before the file was saved; correct it, or export the data again as UTF-8", quote.Text(wordAt(chunk, at)))
			return
		}
	}
}

func (s *Stream) refuse(chunk []byte, at int) []byte {
	s.err = rows.Errorf(code.Encoding, "%s is not valid %s; give --encoding the encoding that the file was saved in",
		quote.Text(wordAt(chunk, at)), s.encoding.name)
	return chunk[:at]
}

func isASCII(chunk []byte) bool {
	for len(chunk) >= 8 && binary.LittleEndian.Uint64(chunk)&0x8080808080808080 == 0 {
		chunk = chunk[8:]
	}
	return !slices.ContainsFunc(chunk, func(b byte) bool { return b >= utf8.RuneSelf })
}

func firstInvalid(chunk []byte) int {
	at := 0
	for {
		r, size := utf8.DecodeRune(chunk[at:])
		if r == utf8.RuneError && size <= 1 {
			return at
		}
		at += size
	}
}

// inWord counts all of ASCII from '@' as part of a word, since Shift-JIS, GBK and Big5 use it for second bytes.
func inWord(b byte) bool { return b >= '@' }

func wordAt(chunk []byte, at int) string {
	start, end := at, at
	for start > 0 && inWord(chunk[start-1]) {
		start--
	}
	for end < len(chunk) && inWord(chunk[end]) {
		end++
	}
	return string(chunk[start:end])
}
