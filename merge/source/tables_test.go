package source_test

import (
	"strings"
	"testing"
)

func TestJoinedTablesLoseNoRecordQuietly(t *testing.T) {
	const first, second = "Name,City\nAnn,X\nBob,Y\nDee,W\n", "Name,City,Zip\nCy,Z,1\n"
	both := want("Name", "City")
	runAll(t, []readCase{
		{"wider", first + second, both, "Name|City", "2:Ann|X / 3:Bob|Y / 4:Dee|W", says("warning 5~another table", "error 5", "error 6")},
		{"one record, a gap", "Name,City\nAnn,X\n\n" + second, want("Name", "sender"), "Name|City", "2:Ann|X", says("warning 4~another table", "error 4", "error 5")},
		{"reordered", first + "City,Name\nZ,Cy\n", both, "Name|City", "2:Ann|X / 3:Bob|Y / 4:Dee|W / 5:City|Name / 6:Z|Cy", says("warning 5~another table")},
		{"only the second has a name", first + second, want("Name", "Zip"), "Name|City|Zip", "6:Cy|Z|1", says("warning 5~looks like records")},
		{"the first has no name", first + "\n" + second, want("Zip"), "Name|City|Zip", "7:Cy|Z|1", says("warning 6~looks like records")},
		{"the first has no header", "Ann,X\nBob,Y\nDee,W\n" + second, both, "Name|City|Zip", "5:Cy|Z|1", says("warning 4~looks like records")},
	})
}

func TestListsThatAreLeftOutAreNamed(t *testing.T) {
	const two = `{"home":[{"A":1},{"A":2}],"away":{"east":[{"A":3}]},"links":[{"url":4}],"none":[]}`
	leftOut := says(`note 0~"home"`, `warning 0~in "away.east" are`)
	runAll(t, []readCase{
		{"wanted", two, want("A"), "A", "1:1 / 2:2", leftOut},
		{"nothing wanted", two, want(), "A", "1:1 / 2:2", leftOut},
		{"the longer is second", `{"x":[{"A":1}],"y":[{"A":2},{"A":3}]}`, want("A"), "A", "1:2 / 2:3", says("note 0", `warning 0~in "x" are`)},
		{"the envelope has the name", `{"A":0,"items":[{"A":1}]}`, want("A"), "A|items", `1:0|[{"A":1}]`, says(`warning 0~"items"`)},
	})
	long := `{"home":[` + strings.Repeat(`{"A":"`+strings.Repeat("x", 1000)+`"},`, 6000) + `{"A":1}],"away":[{"A":2}]}`
	read(t, long, want("A")).checkSaid(t, "note 0", `warning 0~"away"`)
}
