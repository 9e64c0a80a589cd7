// Package subset is the one place that calls gofpdf, which cuts the font subsets.
//
// gofpdf never sees a user's text or font: it panics on characters above U+FFFF and on invalid
// UTF-8, and prints to standard output when it dislikes a font.
package subset

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/jung-kurt/gofpdf"
)

// Cut returns a TrueType font cut down to some characters below U+FFFF.
func Cut(trueType []byte, characters []rune) []byte {
	return cut(smallestSource(trueType, characters), characters)
}

func cut(trueType []byte, characters []rune) []byte {
	// gofpdf pads tables in place, so it gets a copy. It also drops the first character it is given.
	font, text := bytes.Clone(trueType), " "+string(characters)
	hideOtherCharacters(font, text)
	subset := gofpdf.UTF8CutFont(font, text)
	mendCharacterMap(subset)
	return subset
}

// hideOtherCharacters empties the ranges of a font's format 4 character maps that hold none of the characters.
// gofpdf would put every character into two maps, which is most of the time that it takes.
func hideOtherCharacters(font []byte, characters string) {
	const (
		tableOffset, subtableCount, firstRecord, recordSize, recordOffset = 8, 2, 4, 8, 4
		doubledSegments, firstEnd, padding                                = 6, 14, 2
	)
	be, sorted := binary.BigEndian, slices.Sorted(slices.Values([]rune(characters)))
	cmap := font[be.Uint32(tableRecord(font, "cmap")[tableOffset:]):]
	for i := range int(be.Uint16(cmap[subtableCount:])) {
		table := cmap[be.Uint32(cmap[firstRecord+i*recordSize+recordOffset:]):]
		if be.Uint16(table) != 4 {
			continue
		}
		size := int(be.Uint16(table[doubledSegments:]))
		ends, starts := table[firstEnd:], table[firstEnd+size+padding:]
		for at := 0; at < size; at += 2 {
			next, _ := slices.BinarySearch(sorted, rune(be.Uint16(starts[at:])))
			if next == len(sorted) || sorted[next] > rune(be.Uint16(ends[at:])) {
				be.PutUint16(starts[at:], 1)
				be.PutUint16(ends[at:], 0)
			}
		}
	}
}

// mendCharacterMap corrects the length of the one format 4 subtable, which gofpdf overstates
// and may make odd. Strict readers refuse the font for that.
func mendCharacterMap(font []byte) {
	const (
		subtable                 = 12
		checksum, offset         = 4, 8
		length, doubledSegments  = 2, 6
		headerSize, bytesPerPair = 16, 4
		checksumAdjustment       = 8
	)
	be := binary.BigEndian
	cmap, head := tableRecord(font, "cmap"), tableRecord(font, "head")
	table := font[be.Uint32(cmap[offset:])+subtable:]
	right := headerSize + bytesPerPair*be.Uint16(table[doubledSegments:])
	change := uint32(right) - uint32(be.Uint16(table[length:]))
	be.PutUint16(table[length:], right)
	be.PutUint32(cmap[checksum:], be.Uint32(cmap[checksum:])+change)
	// The whole file's sum has changed twice: in the table and in its checksum.
	adjustment := font[be.Uint32(head[offset:])+checksumAdjustment:]
	be.PutUint32(adjustment, be.Uint32(adjustment)-2*change)
}

func tableRecord(font []byte, tag string) []byte {
	const directory, recordSize = 12, 16
	record := font[directory:]
	for string(record[:len(tag)]) != tag {
		record = record[recordSize:]
	}
	return record
}
