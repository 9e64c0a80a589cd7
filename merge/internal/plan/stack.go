package plan

import "sort"

// A run is consecutive labels of a stack: each copies of one record, from firstCopy on, and the same of the records after it.
// It ends where the next run starts. Most stacks are thus one run, however many labels they have.
type run struct {
	// id and record are those of the first record.
	id, record              int
	copies, firstCopy, each int
	firstLabel              int
}

// stack adds one record's labels to those that wait for their pages.
func (p *Planner) stack(r run) {
	if len(p.stacked) > 0 {
		continued := p.stacked[len(p.stacked)-1]
		records := (r.firstLabel - continued.firstLabel) / continued.each
		continued.id, continued.record, continued.firstLabel = continued.id+records, continued.record+records, r.firstLabel
		if r == continued {
			return
		}
	}
	p.stacked = append(p.stacked, r)
}

// endSheet makes the next label start a page. A stack is then complete, so its pages are known.
func (p *Planner) endSheet() error {
	runs := p.stacked
	if p.free, p.stacked = nil, p.stacked[:0]; len(runs) == 0 {
		return nil
	}
	first := runs[0].firstLabel
	pages := (p.labels - first + len(p.all) - 1) / len(p.all)
	for page := range pages {
		p.pages++
		for slot, label := 0, first+page; label < p.labels; slot, label = slot+1, label+pages {
			r := runs[sort.Search(len(runs), func(i int) bool { return runs[i].firstLabel > label })-1]
			records, copies := (label-r.firstLabel)/r.each, (label-r.firstLabel)%r.each
			place := Place{ID: r.id + records, Copies: r.copies, Record: r.record + records, Copy: r.firstCopy + copies, Label: label, Slot: slot}
			if err := p.putOnPage(&place); err != nil {
				return err
			}
		}
	}
	return nil
}
