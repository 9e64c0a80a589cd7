package zipped

import (
	"context"
	"io"
)

const (
	// BlockSize is how much is inflated at a time.
	BlockSize   = 64 << 10
	blocksAhead = 4
)

// A prefetcher inflates a part in the background, a few blocks ahead of its reader.
type prefetcher struct {
	full, free chan []byte
	block      []byte
	read       int   // of block
	err        error // may be read once full is closed
}

// Prefetch returns a reader of a part that is inflated in the background.
func (a *Archive) Prefetch(r io.Reader) io.Reader {
	p := &prefetcher{full: make(chan []byte, blocksAhead), free: make(chan []byte, blocksAhead)}
	for range blocksAhead {
		p.free <- nil
	}
	a.Go(func() { p.run(a.ctx, r) })
	return p
}

func (p *prefetcher) run(ctx context.Context, r io.Reader) {
	defer close(p.full)
	for p.err == nil {
		select {
		case <-ctx.Done():
			p.err = ctx.Err()
		case block := <-p.free:
			if block == nil {
				block = make([]byte, BlockSize)
			}
			var n int
			n, p.err = Fill(r, block[:BlockSize])
			p.full <- block[:n]
		}
	}
}

// Fill reads until block is full. Unlike io.ReadFull, it returns io.EOF at the end of a part,
// so that io.ErrUnexpectedEOF always means an archive that is cut short.
func Fill(r io.Reader, block []byte) (n int, err error) {
	for n < len(block) && err == nil {
		var more int
		more, err = r.Read(block[n:])
		n += more
	}
	return n, err
}

func (p *prefetcher) Read(into []byte) (int, error) {
	if p.read == len(p.block) {
		if p.block != nil {
			p.free <- p.block
		}
		if p.block, p.read = <-p.full, 0; p.block == nil {
			return 0, p.err
		}
	}
	n := copy(into, p.block[p.read:])
	p.read += n
	return n, nil
}
