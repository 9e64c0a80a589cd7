package plan

// sidesWanted tells which sides of a sheet --pages selects.
func (o Options) sidesWanted(sheet int) (front, back bool) {
	front, back = o.Pages.Holds(2*sheet-1), o.Pages.Holds(2*sheet)
	if o.Apart {
		return front, back
	}
	return front || back, front || back
}

// putFront puts out a label's front, and keeps its place until the sheet is full.
func (p *Planner) putFront(place *Place) error {
	if len(p.fronts) > 0 && p.fronts[0].Page != place.Page {
		if err := p.putBacks(); err != nil {
			return err
		}
	}
	front, back := p.options.sidesWanted(place.Page)
	if back {
		p.fronts = append(p.fronts, *place)
	}
	if !front {
		return nil
	}
	return p.putInFile(place)
}

func (p *Planner) putBacks() error {
	for _, place := range p.fronts {
		place.Back = true
		place.Again, _ = p.options.sidesWanted(place.Page)
		if err := p.putInFile(&place); err != nil {
			return err
		}
	}
	p.fronts = p.fronts[:0]
	return nil
}
