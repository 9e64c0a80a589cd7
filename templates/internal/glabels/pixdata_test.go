package glabels

import (
	"bytes"
	"encoding/binary"
	"image/color"
	"image/png"
	"strings"
	"testing"
)

func pixdata(kind, stride, width, height uint32, pixels string) []byte {
	header, _ := binary.Append(nil, binary.BigEndian, pixdataHeader{[4]byte([]byte("GdkP")), 0, kind | kindEightBits, stride, width, height})
	return append(header, pixels...)
}

func TestPixdata(t *testing.T) {
	red, blue, faint := color.NRGBA{255, 0, 0, 255}, color.NRGBA{0, 0, 255, 255}, color.NRGBA{0, 0, 255, 128}
	for name, c := range map[string]struct {
		data []byte
		want [4]color.NRGBA
	}{
		"padded rows": {pixdata(kindRGB|kindRaw, 8, 2, 2, "\xff\x00\x00\x00\x00\xff..\x00\x00\xff\xff\x00\x00"), [4]color.NRGBA{red, blue, blue, red}},
		"runs":        {pixdata(kindRGBA|kindRunning, 8, 2, 2, "\x83\xff\x00\x00\xff\x01\x00\x00\xff\x80"), [4]color.NRGBA{red, red, red, faint}},
	} {
		data, err := pixdataToPNG(c.data, new(4))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		picture, err := png.Decode(bytes.NewReader(data))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		for i, want := range c.want {
			if got := color.NRGBAModel.Convert(picture.At(i%2, i/2)); got != want {
				t.Errorf("%s: pixel %d is %v, want %v", name, i, got, want)
			}
		}
	}
}

func TestDamagedPixdata(t *testing.T) {
	for want, data := range map[string][]byte{
		"cut short":       pixdata(kindRGB|kindRunning, 6, 2, 2, "\x7f\x00\x00\x00"),
		"size is damaged": pixdata(kindRGB|kindRaw, 5, 2, 2, ""),
		"million pixels":  pixdata(kindRGB|kindRunning, 1<<31, 1, 1<<31, ""),
		"not GdkPixdata":  pixdata(kindRGB, 3, 1, 1, "abc"),
	} {
		if _, err := pixdataToPNG(data, new(maxPixels)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
