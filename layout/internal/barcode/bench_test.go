package barcode

import (
	"fmt"
	"testing"
)

func BenchmarkShipping(b *testing.B) {
	values := make([][]byte, 1024)
	for i := range values {
		values[i] = fmt.Appendf(nil, "ORD-%08d", i*7919)
	}
	for _, name := range []string{"qr", "code128"} {
		b.Run(name, func(b *testing.B) {
			e, err := New(Spec{Symbology: name, Caption: new(name == "code128"), Width: 186, Height: 72})
			if err != nil {
				b.Fatal(err)
			}
			b.ReportAllocs()
			rects := 0
			for i := 0; b.Loop(); i++ {
				symbol, err := e.Encode(values[i%len(values)])
				if err != nil {
					b.Fatal(err)
				}
				rects += len(symbol.Rects)
			}
			b.ReportMetric(float64(rects)/float64(b.N), "rects/op")
		})
	}
}
