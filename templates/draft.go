package templates

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/labelmerge/labelmerge/subst"
	"github.com/labelmerge/labelmerge/templates/internal/catalog"
	"github.com/labelmerge/labelmerge/templates/internal/postal"
)

const (
	defaultStock = "Avery 5160"
	// leastLineHeight is the room in points that a line needs at the smallest size, with some to spare for wrapping.
	leastLineHeight  = 9
	maxListedColumns = 12
)

// FromColumns writes a short, commented template for data with these columns, on the named stock, or on
// Avery 5160 if stock is empty. Columns with the usual names make an address, and the others are left out.
// If there is no address, each column gets a line, as far as the label has room. A column whose name is empty
// or repeated is used by its position.
func FromColumns(columns []string, stock string) ([]byte, error) {
	if len(columns) == 0 {
		return nil, errors.New("the data has no columns to make a template from; check that it is the right file and worksheet")
	}
	product, err := catalog.Find(cmp.Or(stock, defaultStock))
	if err != nil {
		return nil, err
	}
	d := draft{columns: columns, product: product, used: make([]bool, len(columns))}
	d.writeStock()
	if address, ok := postal.Recognise(columns); ok {
		d.writeAddress(address)
	} else {
		d.writeText(d.lineForEachColumn(), "")
	}
	d.writeUnused()
	return []byte(d.text.String()), nil
}

// A draft is a template being written.
type draft struct {
	columns []string
	used    []bool
	product catalog.Product
	text    strings.Builder
}

func (d *draft) printf(format string, args ...any) { fmt.Fprintf(&d.text, format, args...) }

// turned reports a stock that is fed short side first and read along its length.
func (d *draft) turned() bool {
	ratio := d.product.Height / d.product.Width
	return d.product.Kind == "roll" && d.product.Brand != "Zebra" && d.product.Width < 100 && ratio > 1.2 || ratio > 2.5
}

// labelSize returns the label's size in points, as it is read.
func (d *draft) labelSize() (width, height float64) {
	stock := d.product.Stock()
	if d.turned() {
		return stock.Height, stock.Width
	}
	return stock.Width, stock.Height
}

func (d *draft) writeStock() {
	d.printf("# A labelmerge template. ${Column} prints a column's value; a line with no values closes up.\n")
	d.printf("stock = %q  # %s\n", d.product.Name(), d.product.Summary())
	if d.turned() {
		d.printf("rotate = 90  # along the label's length\n")
	}
}

func (d *draft) writeAddress(address postal.Address) {
	lines := slices.Concat(address.Addressee, address.Place)
	if address.Fallback == nil {
		d.writeText(lines, "")
		return
	}
	street, other := d.field(postal.Part{Column: address.Street}), d.field(postal.Part{Column: address.FallbackStreet})
	d.writeText(lines, street+" is not empty or "+other+" is empty")
	d.printf("\n# The other address, for those who lack the first.")
	d.writeText(slices.Concat(address.Addressee, address.Fallback), street+" is empty and "+other+" is not empty")
}

func (d *draft) lineForEachColumn() []postal.Line {
	_, height := d.labelSize()
	if d.product.Shape != "rectangle" {
		height *= 0.7
	}
	lines := make([]postal.Line, min(len(d.columns), max(int(height*0.85/leastLineHeight), 1)))
	for i := range lines {
		lines[i] = postal.Line{{Column: i}}
	}
	return lines
}

func (d *draft) writeText(lines []postal.Line, condition string) {
	d.printf("\n[[object]]\ntype = \"text\"\n")
	if condition != "" {
		d.printf("when = \"%s\"\n", strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(condition))
	}
	d.writePlacement()
	d.printf("text = '''")
	for _, line := range lines {
		fields := make([]string, len(line))
		for i, part := range line {
			fields[i] = d.field(part)
		}
		d.printf("\n%s", strings.Join(fields, " "))
	}
	d.printf("'''\n")
}

func (d *draft) writePlacement() {
	width, height := d.labelSize()
	// Most addresses then fit as they are, so that a sheet has one size of type.
	size := min(max(int(min(width/20, height/7)), 10), 14, max(int(min(width/14, height/5)), 7))
	switch {
	case d.product.Kind == "envelope":
		size = 12
		d.printf("x = \"42%%\"\ny = \"45%%\"\nwidth = \"52%%\"\nheight = \"40%%\"\n")
	case d.product.Shape != "rectangle":
		d.printf("align = \"center\"\n")
	}
	d.printf("size = %d  # points; a text that would not fit is made smaller\n", size)
}

func (d *draft) field(part postal.Part) string {
	d.used[part.Column] = true
	name := strings.NewReplacer(`\`, `\\`, ":", `\:`, "}", `\}`).Replace(d.name(part.Column))
	switch {
	case part.ZIP:
		return "${" + name + ":zip}"
	case part.Comma:
		return "${" + name + "},"
	}
	return "${" + name + "}"
}

// name returns what calls a column: its header if that is harmless and certain to, and otherwise its position.
func (d *draft) name(column int) string {
	scope := subst.Scope{Columns: d.columns}
	name := strings.Join(strings.Fields(d.columns[column]), " ")
	readsAsPosition := strings.Trim(name, "0123456789") == "" && name != d.columns[column]
	if readsAsPosition || name == "$" || strings.HasPrefix(name, "@") || strings.Contains(name, "${") || strings.Contains(name, "'''") ||
		!utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl) {
		name = ""
	}
	// Another column may have this one's position as its header; leading zeros get round that.
	for position := strconv.Itoa(column + 1); ; name, position = position, "0"+position {
		if found, err := scope.Column(name); err == nil && found == column {
			return name
		}
	}
}

func (d *draft) writeUnused() {
	var fields []string
	for i, used := range d.used {
		if !used && len(fields) <= maxListedColumns {
			fields = append(fields, d.field(postal.Part{Column: i}))
		}
	}
	if len(fields) > maxListedColumns {
		fields[maxListedColumns] = "and more, which `labelmerge fields` lists"
	}
	if len(fields) > 0 {
		d.printf("\n# Not used: %s\n", strings.Join(fields, " "))
	}
}
