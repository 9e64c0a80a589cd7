package picture

import (
	"bytes"
	"encoding/binary"

	"github.com/labelmerge/labelmerge/layout/display"
)

// jpegExif returns the TIFF structure in a JPEG's EXIF segment, or nil.
func jpegExif(data []byte) []byte {
	const app1, startOfScan, padding = 0xe1, 0xda, 0xff
	for rest := data[2:]; len(rest) >= 4 && rest[0] == 0xff && rest[1] != startOfScan; {
		if rest[1] == padding {
			rest = rest[1:]
			continue
		}
		end := 2 + int(binary.BigEndian.Uint16(rest[2:]))
		if end < 4 || end > len(rest) {
			break
		}
		if tiff, ok := bytes.CutPrefix(rest[4:end], []byte("Exif\x00\x00")); ok && rest[1] == app1 {
			return tiff
		}
		rest = rest[end:]
	}
	return nil
}

// pngExif returns the TIFF structure in a PNG's eXIf chunk, or nil.
// As in browsers, one that follows the pixels does not count.
func pngExif(data []byte) []byte {
	const signature, framing = 8, 12
	for rest := data[min(signature, len(data)):]; len(rest) >= framing && string(rest[4:8]) != "IDAT"; {
		length := int64(binary.BigEndian.Uint32(rest))
		if length > int64(len(rest)-framing) {
			break
		}
		if string(rest[4:8]) == "eXIf" {
			return rest[8 : 8+length]
		}
		rest = rest[framing+length:]
	}
	return nil
}

// orientationTag returns the value of Orientation in the first directory, or 0.
func orientationTag(tiff []byte) uint16 {
	const orientation, entrySize, typeLong = 0x0112, 12, 4
	if len(tiff) < 8 {
		return 0
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	start := int64(order.Uint32(tiff[4:]))
	if start+2 > int64(len(tiff)) {
		return 0
	}
	entries := tiff[start+2:]
	for count := order.Uint16(tiff[start:]); count > 0 && len(entries) >= entrySize; count-- {
		if order.Uint16(entries) == orientation {
			if order.Uint16(entries[2:]) == typeLong {
				return uint16(order.Uint32(entries[8:]))
			}
			return order.Uint16(entries[8:])
		}
		entries = entries[entrySize:]
	}
	return 0
}

// upright maps the unit square as stored to the unit square as seen, for an EXIF orientation.
func upright(orientation uint16) display.Matrix {
	switch orientation {
	case 2:
		return display.Matrix{A: -1, D: 1, E: 1}
	case 3:
		return display.Matrix{A: -1, D: -1, E: 1, F: 1}
	case 4:
		return display.Matrix{A: 1, D: -1, F: 1}
	case 5:
		return display.Matrix{B: 1, C: 1}
	case 6:
		return display.Matrix{B: 1, C: -1, E: 1}
	case 7:
		return display.Matrix{B: -1, C: -1, E: 1, F: 1}
	case 8:
		return display.Matrix{B: -1, C: 1, F: 1}
	}
	return display.Scale(1, 1)
}
