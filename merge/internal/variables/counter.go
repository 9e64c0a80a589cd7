package variables

import (
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"github.com/labelmerge/labelmerge/merge/internal/plan"
)

// A counter's numbers are in units of its last decimal place. They are big.Ints so that none can overflow and repeat.
type counter struct {
	name, per   string
	start, step *big.Int
	decimals    int
	// defined is true if the job set its start.
	defined bool
}

func (c *counter) stepsAt(place *plan.Place) int {
	switch c.per {
	case "record":
		return place.Record
	case "copy":
		return place.Copy
	case "copies":
		return place.Copies - 1
	case "page":
		return place.Page - 1
	}
	return place.Label
}

func (c *counter) unit() *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(c.decimals)), nil)
}

// after returns the counter's value when it has taken so many steps.
func (c *counter) after(steps int) string {
	// Nearly every counter is a whole number that is too small to overflow, and big numbers would take a twelfth of a job's time.
	if c.decimals == 0 && c.start.BitLen() <= 61 && c.step.BitLen()+bits.Len(uint(steps)) <= 61 {
		return strconv.FormatInt(c.start.Int64()+c.step.Int64()*int64(steps), 10)
	}
	value := big.NewInt(int64(steps))
	value.Add(value.Mul(value, c.step), c.start)
	if c.decimals == 0 {
		return value.String()
	}
	return new(big.Rat).SetFrac(value, c.unit()).FloatString(c.decimals)
}

func (c *counter) parse(text string) (*big.Int, bool) {
	if strings.TrimLeft(text, "-.0123456789") != "" {
		return nil, false
	}
	value, ok := new(big.Rat).SetString(text)
	if !ok || !value.Mul(value, new(big.Rat).SetInt(c.unit())).IsInt() {
		return nil, false
	}
	return value.Num(), true
}
