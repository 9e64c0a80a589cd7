package merge

// A placer gives labels their page and slot, and sends them to the workers in batches.
type placer struct {
	*planner
	conveyor *conveyor

	// free lists the slots still empty on the current page, whose number is the tally's pages.
	free []int
	// stacked holds the labels of a cut-and-stack job until it is known how many pages they fill.
	stacked []stackedLabel

	batch *batch
	// file and pagesInFile follow the pages that are written, which Pages may make fewer than are planned.
	file        fileID
	pagesInFile int
	lastPage    int
}

type stackedLabel struct {
	*heldRecord
	copy, index int
}

func (p *placer) add(l *label) error {
	// A part-used sheet cannot be cut with the others, so it is filled first, in the ordinary way.
	onPartUsed := len(p.free) > 0 || len(p.sheet.freeOn(p.pages+1)) < len(p.sheet.slots)
	if p.Order == "stack" && !onPartUsed {
		return p.stack(l)
	}
	if len(p.free) == 0 {
		p.pages++
		p.free = p.sheet.freeOn(p.pages)
	}
	l.page, l.slot, p.free = p.pages, p.free[0], p.free[1:]
	return p.emit(l)
}

// pageAhead returns the page of the label that is n after the next. In a stack it is only a guess.
func (p *placer) pageAhead(n int, newSheet bool) int {
	if !newSheet {
		if n -= len(p.free); n < 0 {
			return p.pages
		}
	}
	if n -= len(p.sheet.freeOn(p.pages + 1)); n < 0 {
		return p.pages + 1
	}
	return p.pages + 2 + n/len(p.sheet.slots)
}

func (p *placer) stack(l *label) error {
	next := stackedLabel{copy: l.copy, index: l.index}
	if n := len(p.stacked); n > 0 && p.stacked[n-1].ordinal == l.ordinal {
		next.heldRecord = p.stacked[n-1].heldRecord
	} else {
		next.heldRecord = p.held.pack(&l.record)
	}
	p.stacked = append(p.stacked, next)
	return p.ctx.Err()
}

// endSheet makes the next label start a page. Labels that were waiting to be stacked go out first.
func (p *placer) endSheet() error {
	stacked, slots := p.stacked, len(p.sheet.slots)
	p.free, p.stacked = nil, nil
	pages := (len(stacked) + slots - 1) / slots
	var unpacked holder
	for page := range pages {
		p.pages++
		for i := page; i < len(stacked); i += pages {
			s := &stacked[i]
			l := label{record: unpacked.open(s.heldRecord), copy: s.copy, index: s.index, page: p.pages, slot: i / pages}
			if err := p.emit(&l); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *placer) emit(l *label) error {
	if !p.sheet.pages.holds(l.page) {
		return p.ctx.Err()
	}
	if l.page != p.lastPage {
		if err := p.startPage(); err != nil {
			return err
		}
		p.lastPage = l.page
	}
	b := p.batch
	b.labels = append(b.labels, *l)
	if n := len(b.labels); n > 1 && b.labels[n-2].ordinal == l.ordinal {
		b.labels[n-1].cells = b.labels[n-2].cells
	} else {
		b.cells = append(b.cells, l.cells...)
		b.labels[n-1].cells = b.cells[len(b.cells)-len(l.cells):]
	}
	return nil
}

func (p *placer) startPage() (err error) {
	switch {
	case p.fileName != p.file.name:
		p.file, p.pagesInFile = fileID{p.fileName, 1}, 0
	case p.pagesInFile == p.Split:
		p.file.part, p.pagesInFile = p.file.part+1, 0
	}
	// A PNG shows the first page of its file; the others are only checked.
	draw := p.writing && (p.files.options.DPI == 0 || p.pagesInFile == 0)
	if b := p.batch; b != nil && (b.file != p.file || b.draw != draw || len(b.labels) >= labelsInBatch || len(b.cells) >= cellsInBatch) {
		p.send()
	}
	if p.batch == nil {
		if p.batch, err = p.conveyor.take(p.ctx); err != nil {
			return err
		}
		p.batch.file, p.batch.draw = p.file, draw
	}
	p.batch.pages++
	p.pagesInFile++
	return nil
}

func (p *placer) send() {
	p.batch.share = p.share()
	p.conveyor.send(p.batch)
	p.batch = nil
}

func (p *placer) finish() error {
	err := p.endSheet()
	if err == nil && p.batch != nil {
		p.send()
	}
	return err
}
