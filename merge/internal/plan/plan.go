// Package plan turns records into places: for each label its numbers, its file, its page and its slot.
//
// It knows a record only by an ID and a few facts, and does no reading, writing or layout.
package plan

import (
	"github.com/labelmerge/labelmerge/merge/internal/ranges"
)

// Options say how sheets and files are filled.
type Options struct {
	// Slots is the number of labels on a sheet, and FreeOnFirst lists those left on the first, from 0. It must list one.
	Slots       int
	FreeOnFirst []int
	// Collate gives every record of a file its first copy before any gets its second.
	Collate bool
	// Group starts a sheet for each record, or with Collate for each round of copies.
	Group bool
	// Stack fills the first slot of every sheet before the second of any.
	Stack bool
	// Split, if not 0, is the most pages in one file.
	Split int
	// Pages selects the pages that are put out. The others still use up their numbers.
	Pages ranges.List
	// Backs follows each sheet's front with its back. Split and Pages count both, and keep them together unless Apart is true.
	Backs, Apart bool
}

// Defers tells whether a record's places may be put out after Add has returned, so that the caller must keep the record.
func (o Options) Defers() bool { return o.Collate || o.Stack || o.Backs }

// A Record asks for some labels. The records of one File must follow each other.
type Record struct {
	ID, Copies int
	File       string
	// Section starts a sheet whenever it changes.
	Section string
}

// A Place is where one label goes.
type Place struct {
	// ID and Copies are the record's.
	ID, Copies int
	// Record, Copy and Label count from 0: the records that are printed, this record's labels, and the job's labels.
	Record, Copy, Label int
	// Page counts the sheets from 1 through the whole job, and Slot from 0.
	Page, Slot int
	// Back is true on the back of the sheet, and Again if the label's front has been put out before.
	Back, Again bool
	File        File
	// PageInFile counts from 1 the pages that are put out.
	PageInFile int
}

// Side differs between any two pages of a job, backs included. It is never 0.
func (p *Place) Side() int {
	if p.Back {
		return -p.Page
	}
	return p.Page
}

// A File is a name, and which of its parts, from 1, if the job is split.
type File struct {
	Name string
	Part int
}

// A Planner hands out places in the order of their pages.
type Planner struct {
	options Options
	put     func(*Place) error
	// Accept, if not nil, sees the numbers that a record's next labels would get, and may refuse it.
	// A refused record leaves no gap and uses up no number. In a stack, the pages are only a guess.
	Accept func(Preview) bool

	labels, records, pages int
	file, section          string
	// all lists a sheet's slots, and free those that are still empty on the current one.
	all, free []int
	// unfinished holds the collated records that want more copies, and stacked the labels that wait to know their pages.
	unfinished []numbered
	stacked    []run
	lastPut    Place
	// fronts are the places of the sheet whose back is still to come.
	fronts []Place
}

// numbered is an accepted record, and its number among those.
type numbered struct {
	Record
	number int
}

// New returns a planner that gives each place to put, which must not keep or change it.
func New(options Options, put func(*Place) error) *Planner {
	if options.Backs && !options.Apart && options.Split > 0 {
		options.Split = max(options.Split-options.Split%2, 2)
	}
	p := &Planner{options: options, put: put, all: make([]int, options.Slots)}
	for i := range p.all {
		p.all[i] = i
	}
	return p
}

// Next returns the first numbers that have not been used, as one more record on a new page would get them.
func (p *Planner) Next() Place { return Place{Record: p.records, Label: p.labels, Page: p.pages + 1} }

// Add plans a record's labels.
func (p *Planner) Add(record Record) error {
	if record.File != p.file {
		if err := p.Finish(); err != nil {
			return err
		}
		p.file = record.File
	}
	r, now := numbered{record, p.records}, record.Copies
	if p.options.Collate {
		now = 1
	}
	if p.Accept != nil && !p.Accept(Preview{p, r, now}) {
		return nil
	}
	if p.records++; now < r.Copies {
		p.unfinished = append(p.unfinished, r)
	}
	return p.place(r, 0, now)
}

// Finish puts out all that is waiting, and ends the sheet.
func (p *Planner) Finish() error {
	for round := 1; len(p.unfinished) > 0; round++ {
		if p.options.Group {
			if err := p.endSheet(); err != nil {
				return err
			}
		}
		records := p.unfinished
		p.unfinished = records[:0]
		for _, r := range records {
			if err := p.place(r, round, round+1); err != nil {
				return err
			}
			if round+1 < r.Copies {
				p.unfinished = append(p.unfinished, r)
			}
		}
	}
	if err := p.endSheet(); err != nil {
		return err
	}
	return p.putBacks()
}

func (p *Planner) startsSheet(r numbered) bool {
	return p.options.Group && !p.options.Collate || r.Section != p.section
}

func (p *Planner) freeOn(page int) []int {
	if page == 1 {
		return p.options.FreeOnFirst
	}
	return p.all
}

// place plans a record's copies from first up to end.
func (p *Planner) place(r numbered, first, end int) error {
	if p.startsSheet(r) {
		if err := p.endSheet(); err != nil {
			return err
		}
	}
	p.section = r.Section
	for n := first; n < end; n++ {
		if len(p.free) == 0 {
			// A part-used sheet cannot be cut with the others, so it is filled first, in the ordinary way.
			if p.options.Stack && len(p.freeOn(p.pages+1)) == len(p.all) {
				p.stack(run{id: r.ID, record: r.number, copies: r.Copies, firstCopy: n, each: end - n, firstLabel: p.labels})
				p.labels += end - n
				return nil
			}
			p.pages++
			p.free = p.freeOn(p.pages)
		}
		place := Place{ID: r.ID, Copies: r.Copies, Record: r.number, Copy: n, Label: p.labels, Slot: p.free[0]}
		p.labels, p.free = p.labels+1, p.free[1:]
		if err := p.putOnPage(&place); err != nil {
			return err
		}
	}
	return nil
}

// putOnPage puts out a label of the current sheet, if that is wanted.
func (p *Planner) putOnPage(place *Place) error {
	if place.Page = p.pages; p.options.Backs {
		return p.putFront(place)
	}
	if !p.options.Pages.Holds(p.pages) {
		return nil
	}
	return p.putInFile(place)
}

func (p *Planner) putInFile(place *Place) error {
	place.File, place.PageInFile = p.lastPut.File, p.lastPut.PageInFile
	switch {
	case place.Side() == p.lastPut.Side():
	case p.lastPut.Page == 0 || p.file != place.File.Name:
		place.File, place.PageInFile = File{p.file, 1}, 1
	case place.PageInFile == p.options.Split:
		place.File.Part, place.PageInFile = place.File.Part+1, 1
	default:
		place.PageInFile++
	}
	p.lastPut = *place
	return p.put(&p.lastPut)
}
