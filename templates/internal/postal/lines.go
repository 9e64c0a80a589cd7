package postal

import (
	"slices"
	"strings"
)

// A Part is one column on a line.
type Part struct {
	Column int
	// Comma puts a comma before the space that follows the value.
	Comma bool
	// ZIP marks a column of United States ZIP codes.
	ZIP bool
}

// A Line is a line of an address.
type Line []Part

// An Address is a way to print a record.
type Address struct {
	// Place holds the lines below Addressee. Fallback, if there is one, holds the lines of a second address,
	// such as an export's business address, for records with a value in FallbackStreet and none in Street.
	Addressee, Place, Fallback []Line
	Street, FallbackStreet     int
}

// Recognise arranges the columns as an address. It reports false if they do not hold one.
func Recognise(columns []string) (Address, bool) {
	plain := read(columns, place{})
	var found []reading
	for _, p := range places() {
		r := read(columns, p)
		if r.has(street1) && !r.hasAddress() && !plain.has(street1) {
			// Only the street says which address it is: "Mailing Address", "City", "ZIP".
			r.borrow(plain, street2, town, region, postcode, country)
		}
		if r.hasAddress() {
			found = append(found, r)
		}
	}
	if len(found) == 0 {
		// A name and a single cell of address will do.
		if !plain.has(street1) || len(plain.addressee(columns)) == 0 {
			return Address{}, false
		}
		found = append(found, plain)
	}
	best := found[0]
	address := Address{Addressee: addresseeOf(columns, best, plain), Place: best.place(columns), Street: best.column[street1]}
	if len(found) > 1 && best.has(street1) && found[1].has(street1) {
		address.Fallback, address.FallbackStreet = found[1].place(columns), found[1].column[street1]
	}
	return address, true
}

// addresseeOf takes the names that go with an address or, failing those, any others.
func addresseeOf(columns []string, address, plain reading) []Line {
	hasName := func(r reading) bool {
		return r.has(firstName) || r.has(lastName) || r.has(fullName) && r.column[fullName] != plain.column[company]
	}
	names := address
	for _, p := range places() {
		if !hasName(names) {
			names = read(columns, p)
		}
	}
	if !hasName(names) {
		names = address
		names.column[fullName] = none
	}
	names.borrow(address, company)
	names.borrow(plain, company, careOf)
	if !hasName(names) && !names.has(company) {
		names.column[fullName] = guessName(columns, address)
	}
	names.votes = address.votes
	return names.addressee(columns)
}

// guessName picks a column of a name that we do not know, such as "Household" or "Guest name".
func guessName(columns []string, address reading) int {
	if i := slices.IndexFunc(columns, func(column string) bool { return strings.HasSuffix(key(column), "name") }); i >= 0 && !address.uses(i) {
		return i
	}
	if before := address.column[street1] - 1; before >= 0 && !address.uses(before) && !strings.HasSuffix(key(columns[before]), "id") {
		return before
	}
	return none
}

// line holds those of the roles that have a column.
func (r reading) line(roles ...role) Line {
	var line Line
	for _, role := range roles {
		if r.has(role) {
			line = append(line, Part{Column: r.column[role]})
		}
	}
	return line
}

func withoutEmpty(lines ...Line) []Line {
	return slices.DeleteFunc(lines, func(line Line) bool { return len(line) == 0 })
}

func (r reading) addressee(columns []string) []Line {
	// Beside a first name, and with no other surname, "Name" is the surname, as German lists have it.
	if r.has(firstName) && !r.has(lastName) && r.has(fullName) && key(columns[r.column[fullName]]) == "name" {
		r.column[lastName], r.column[fullName] = r.column[fullName], none
	}
	// A "Title" that follows the names is more often a job than Mr or Ms.
	if r.has(title) && key(columns[r.column[title]]) != "nameprefix" && r.column[title] > max(r.column[firstName], r.column[lastName]) {
		r.column[title] = none
	}
	name := r.line(fullName)
	if r.has(firstName) && r.has(lastName) || !r.has(fullName) && (r.has(firstName) || r.has(lastName)) {
		name = r.line(title, firstName, middleName, lastName, secondLastName, suffix)
	}
	if r.language() == german || r.language() == french {
		return withoutEmpty(r.line(company), name, r.line(careOf))
	}
	return withoutEmpty(name, r.line(company), r.line(careOf))
}

func (r reading) place(columns []string) []Line {
	if r.has(formatted) && !r.has(street1) {
		return []Line{r.line(formatted)}
	}
	street := r.line(houseNumber, street1)
	if r.language() == german || r.language() == spanish {
		street = r.line(street1, houseNumber)
	}
	lines := []Line{street, r.line(street2), r.line(street3), r.line(box)}
	return withoutEmpty(append(append(lines, r.townLines(columns)...), r.line(country))...)
}

func (r reading) townLines(columns []string) []Line {
	named := func(role role, words ...string) bool {
		return r.has(role) && slices.ContainsFunc(words, func(word string) bool { return strings.Contains(key(columns[r.column[role]]), word) })
	}
	switch {
	case r.language() == spanish:
		return []Line{r.line(postcode, town), r.line(region)}
	case r.language() != english:
		// German and French addresses name no region.
		return []Line{r.line(postcode, town)}
	case named(postcode, "postcode", "eircode") && !named(postcode, "zip") && !named(region, "state"):
		return []Line{r.line(town), r.line(region), r.line(postcode)}
	}
	line := r.line(town, region, postcode)
	if r.has(town) && r.has(region) {
		line[0].Comma = true
	}
	// With a country column, a code of four digits may be right as it is.
	if named(postcode, "zip") && r.has(region) && !r.has(country) {
		line[len(line)-1].ZIP = true
	}
	return []Line{line}
}
