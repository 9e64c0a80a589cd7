package xlsx

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/labelmerge/labelmerge/internal/validutf8"
	"github.com/labelmerge/labelmerge/merge/source/internal/rows"
	"github.com/labelmerge/labelmerge/merge/source/internal/workbook"
	"github.com/labelmerge/labelmerge/merge/source/internal/xmlscan"
)

// sharedStrings holds a workbook's texts end to end, at four bytes each beyond their own and with no pointers to trace.
type sharedStrings struct {
	text  string
	ends  []uint32                // after a leading zero; each may have the untidy bit
	spans map[int][]workbook.Span // of the texts that have runs, which are all untidy
	err   error
	done  chan struct{}
}

// maxStrings limits the unpacked size of the shared texts, so that an offset leaves room for the untidy bit.
const maxStrings = 1 << 30

// untidy marks a text that needs a closer look: it may be empty, padded, an error value or rich text.
// Any other can be used without reading its bytes, which would cost a cache miss for each cell.
const untidy = 1 << 31

// at returns a text; index must be valid.
func (s *sharedStrings) at(index int) (text string, tidy bool) {
	end := s.ends[index+1]
	return s.text[s.ends[index]&^untidy : end&^untidy], end&untidy == 0
}

func (s *sharedStrings) has(index int) bool { return index >= 0 && index+1 < len(s.ends) }

// loadStrings reads a part, if there is one, in the background.
// No row can be read until it is done, so the part is inflated on one processor while it is parsed on another.
func (b *Book) loadStrings(part string) *sharedStrings {
	shared := &sharedStrings{ends: []uint32{0}, spans: map[int][]workbook.Span{}, done: make(chan struct{})}
	b.archive.Go(func() {
		defer close(shared.done)
		if part == "" {
			return
		}
		r, err := b.archive.Part(part, maxStrings)
		if shared.err = err; err == nil {
			shared.err = workbook.Damaged(part, shared.read(xmlscan.New(b.archive.Prefetch(r)), int(b.archive.Size(part))))
		}
	})
	return shared
}

func (s *sharedStrings) read(x *xmlscan.Scanner, size int) error {
	var all strings.Builder
	all.Grow(min(size/2, 64<<20))
	s.ends = slices.Grow(s.ends, min(size/32, 4<<20))
	var scratch []byte
	checked, valid := 0, true
	for ok := x.Root("sst"); ok; {
		var spans []workbook.Span
		text, size := plainItem(x.Ahead())
		switch {
		case size > 0:
			x.Consume(size)
		case !x.Child():
			ok = false
			continue
		case x.Is("si"):
			if scratch, spans = richText(x, scratch[:0]); spans != nil {
				s.spans[len(s.ends)-1] = spans
			}
			text = scratch
		default:
			x.Skip()
			continue
		}
		all.Write(text)
		end := uint32(all.Len())
		if added := all.String()[all.Len()-len(text):]; added == "" || spans != nil || !rows.Tidy(added) {
			end |= untidy
		}
		s.ends = append(s.ends, end)
		// Checking the texts as they come leaves nothing for the rows to wait for at the end.
		if all.Len()-checked >= 16<<10 {
			checked, valid = all.Len(), valid && validutf8.Is(all.String()[checked:])
		}
	}
	if s.text = all.String(); !valid || !validutf8.Is(s.text[checked:]) {
		x.Fail("some text is not UTF-8")
	}
	return x.Finish()
}

// plainItem is a short cut past the XML parser for a string with no runs and no escapes. For any other, size is 0.
func plainItem(xml []byte) (text []byte, size int) {
	const bare, preserved, end = "<si><t>", `<si><t xml:space="preserve">`, "</t></si>"
	start := len(bare)
	if !startsWith(xml, bare) {
		if start = len(preserved); !startsWith(xml, preserved) {
			return nil, 0
		}
	}
	at := plainEnd(xml, start)
	if !startsWith(xml[at:], end) || !utf8.RuneStart(xml[start]) {
		return nil, 0
	}
	return xml[start:at], at + len(end)
}

// plainEnd returns where markup, or anything that may need unescaping, next occurs. Near the end of xml it may stop sooner.
// It tests eight bytes at a time: subtracting one from each sets the top bit of the first that was zero.
func plainEnd(xml []byte, at int) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	for ; at+8 <= len(xml); at += 8 {
		word := binary.LittleEndian.Uint64(xml[at : at+8])
		a, b, c, d := word^'<'*ones, word^'&'*ones, word^'_'*ones, word^'\r'*ones
		if found := ((a-ones)&^a | (b-ones)&^b | (c-ones)&^c | (d-ones)&^d) & highs; found != 0 {
			return at + bits.TrailingZeros64(found)/8
		}
	}
	return at
}

func startsWith(xml []byte, prefix string) bool {
	return len(xml) >= len(prefix) && string(xml[:len(prefix)]) == prefix
}
