// Package reedsolomon computes check words over the binary fields of QR Code, Data Matrix and Aztec Code.
package reedsolomon

import "math/bits"

// A Code is a field and the generator polynomial last used in it. It serves one goroutine.
type Code struct {
	// log[0] points past the powers in exp, at zeros, so that multiplying needs no branch.
	exp, log  []uint16
	firstRoot int
	// generator holds the logarithms of the coefficients after the leading 1.
	generator []uint16
}

// New returns the code whose field has this primitive polynomial, and whose generators' roots start at 2^firstRoot.
func New(polynomial, firstRoot int) *Code {
	size := 1 << (bits.Len(uint(polynomial)) - 1)
	c := &Code{exp: make([]uint16, 4*size+1), log: make([]uint16, size), firstRoot: firstRoot}
	c.log[0] = uint16(2 * size)
	for i, x := 0, 1; i < size-1; i++ {
		c.exp[i], c.exp[i+size-1], c.log[x] = uint16(x), uint16(x), uint16(i)
		if x <<= 1; x >= size {
			x ^= polynomial
		}
	}
	return c
}

// Check fills check with the check words of data.
func (c *Code) Check(check, data []uint16) {
	if len(c.generator) != len(check) {
		c.setGenerator(len(check))
	}
	clear(check)
	last := len(check) - 1
	for _, word := range data {
		times := c.exp[c.log[word^check[0]]:]
		for i, coefficient := range c.generator[:last] {
			check[i] = check[i+1] ^ times[coefficient]
		}
		check[last] = times[c.generator[last]]
	}
}

func (c *Code) setGenerator(degree int) {
	product := c.generator[:0]
	product = append(product, 1)
	for root := c.firstRoot; root < c.firstRoot+degree; root++ {
		product = append(product, 0)
		for i := len(product) - 1; i > 0; i-- {
			product[i] ^= c.exp[int(c.log[product[i-1]])+root]
		}
	}
	for i, coefficient := range product[1:] {
		product[i] = c.log[coefficient]
	}
	c.generator = product[:degree]
}
