package datamatrix

import "github.com/labelmerge/labelmerge/layout/internal/barcode/grid"

// A shape lists the rows and columns of a word's eight modules, most significant first.
type shape [8][2]int

var (
	// usual is relative to the word's last module.
	usual = shape{{-2, -2}, {-2, -1}, {-1, -2}, {-1, -1}, {-1, 0}, {0, -2}, {0, -1}, {0, 0}}
	// corners are split between two edges; negative numbers count from the far one.
	corners = [4]shape{
		{{-1, 0}, {-1, 1}, {-1, 2}, {0, -2}, {0, -1}, {1, -1}, {2, -1}, {3, -1}},
		{{-3, 0}, {-2, 0}, {-1, 0}, {0, -4}, {0, -3}, {0, -2}, {0, -1}, {1, -1}},
		{{-3, 0}, {-2, 0}, {-1, 0}, {0, -2}, {0, -1}, {1, -1}, {2, -1}, {3, -1}},
		{{-1, 0}, {-1, -1}, {0, -3}, {0, -2}, {0, -1}, {1, -3}, {1, -2}, {1, -1}},
	}
)

// A placer lays words in the data regions, as if these had no borders between them.
type placer struct {
	symbol, taken             *grid.Grid
	words                     []byte
	rows, columns             int
	regionRows, regionColumns int
}

func (e *Encoder) place(g *grid.Grid, s size) {
	p := placer{symbol: g, taken: &e.taken, words: e.words, rows: s.height - 2*s.regionsDown, columns: s.width - 2*s.regionsAcross}
	p.regionRows, p.regionColumns = p.rows/s.regionsDown, p.columns/s.regionsAcross
	g.Reset(s.width, s.height)
	e.taken.Reset(p.columns, p.rows)
	p.drawBorders()

	// The words run in diagonal sweeps, up to the right and then down to the left.
	for row, column := 4, 0; row < p.rows || column < p.columns; row, column = row+3, column+1 {
		p.putCorner(row, column)
		for more := true; more; more = row >= 0 && column < p.columns {
			p.putUsual(row, column)
			row, column = row-2, column+2
		}
		row, column = row+1, column+3
		for more := true; more; more = row < p.rows && column >= 0 {
			p.putUsual(row, column)
			row, column = row+2, column-2
		}
	}
	if !p.taken.Dark(p.columns-1, p.rows-1) {
		p.put(p.rows-1, p.columns-1, true)
		p.put(p.rows-2, p.columns-2, true)
	}
}

// drawBorders gives each region a solid left and bottom, and a dotted top and right.
func (p *placer) drawBorders() {
	g := p.symbol
	for top := 0; top < g.Height; top += p.regionRows + 2 {
		for x := range g.Width {
			g.Set(x, top, x%2 == 0)
			g.Set(x, top+p.regionRows+1, true)
		}
	}
	for left := 0; left < g.Width; left += p.regionColumns + 2 {
		for y := range g.Height {
			g.Set(left, y, true)
			g.Set(left+p.regionColumns+1, y, y%2 == 1)
		}
	}
}

func (p *placer) putCorner(row, column int) {
	for i, here := range [4]bool{
		row == p.rows && column == 0,
		row == p.rows-2 && column == 0 && p.columns%4 != 0,
		row == p.rows-2 && column == 0 && p.columns%8 == 4,
		row == p.rows+4 && column == 2 && p.columns%8 == 0,
	} {
		if !here {
			continue
		}
		for bit, at := range &corners[i] {
			p.put((at[0]+p.rows)%p.rows, (at[1]+p.columns)%p.columns, p.words[0]<<bit&0x80 != 0)
		}
		p.words = p.words[1:]
	}
}

// putUsual lays the next word if its place is free. What falls off one edge comes in at the other.
func (p *placer) putUsual(row, column int) {
	if row < 0 || row >= p.rows || column < 0 || column >= p.columns || p.taken.Dark(column, row) {
		return
	}
	for bit, at := range &usual {
		r, c := row+at[0], column+at[1]
		if r < 0 {
			r, c = r+p.rows, c+4-(p.rows+4)%8
		}
		if c < 0 {
			r, c = r+4-(p.columns+4)%8, c+p.columns
		}
		p.put(r, c, p.words[0]<<bit&0x80 != 0)
	}
	p.words = p.words[1:]
}

func (p *placer) put(row, column int, dark bool) {
	p.taken.Set(column, row, true)
	p.symbol.Set(column+1+column/p.regionColumns*2, row+1+row/p.regionRows*2, dark)
}
