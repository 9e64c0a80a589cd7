// Package bitstream packs numbers into bytes, most significant bit first.
package bitstream

// A Stream is a sequence of bits. The zero Stream is empty.
type Stream struct {
	// Bytes holds the bits, and zeros up to the end of the last byte.
	Bytes []byte
	Len   int
}

// Reset empties the stream and keeps its memory.
func (s *Stream) Reset() { s.Bytes, s.Len = s.Bytes[:0], 0 }

// Write appends the low width bits of value.
func (s *Stream) Write(value, width int) {
	for width > 0 {
		free := -s.Len & 7
		if free == 0 {
			s.Bytes, free = append(s.Bytes, 0), 8
		}
		n := min(free, width)
		width -= n
		s.Len += n
		s.Bytes[len(s.Bytes)-1] |= byte(value >> width & (1<<n - 1) << (free - n))
	}
}

// Bit returns bit i, as 0 or 1.
func (s *Stream) Bit(i int) int { return int(s.Bytes[i>>3] >> (7 - i&7) & 1) }
