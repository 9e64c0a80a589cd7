package plan

// A Preview gives the numbers that a record's next labels would get. It is valid only during the call to Accept.
type Preview struct {
	planner *Planner
	record  numbered
	count   int
}

// Places is an iterator over those labels' places, in which the slots and files are not set.
func (v Preview) Places(yield func(Place) bool) {
	p, r := v.planner, v.record
	page, room := p.pages, len(p.free)
	if p.startsSheet(r) {
		room = 0
	}
	for n := range v.count {
		if room == 0 {
			page++
			room = len(p.freeOn(page))
		}
		room--
		if !yield(Place{ID: r.ID, Copies: r.Copies, Record: r.number, Copy: n, Label: p.labels + n, Page: page}) {
			return
		}
	}
}

// Guess returns a function that takes the records which are to come, and shows see what Accept would get for each if it refused none.
// The planner stays as it is. Later rounds of collated copies are not foreseen.
func (p *Planner) Guess(see func(Preview)) func(Record) {
	ahead := *p
	ahead.put, ahead.unfinished, ahead.stacked, ahead.fronts = func(*Place) error { return nil }, nil, nil, nil
	ahead.Accept = func(preview Preview) bool {
		see(preview)
		return true
	}
	return func(record Record) { _ = ahead.Add(record) } // Only put can fail.
}
