package feed

import (
	"errors"
	"io"
)

// A merge gives the rows of several sources in time order, and those of one time in the order of the sources.
type merge struct {
	waiting []source
	heads   []head // a heap, whose top is the row given last
}

// A head is the next row of a source.
type head struct {
	row    *Row
	source source
	rank   int
}

func (h *head) before(g *head) bool {
	return h.row.At < g.row.At || h.row.At == g.row.At && h.rank < g.rank
}

func newMerge(sources []source) *merge { return &merge{waiting: sources} }

func (m *merge) next() (*Row, error) {
	advance := m.advance
	if m.waiting != nil {
		advance = m.start
	}
	if err := advance(); err != nil {
		return nil, err
	}
	if len(m.heads) == 0 {
		return nil, io.EOF
	}
	return m.heads[0].row, nil
}

func (m *merge) start() error {
	for rank, s := range m.waiting {
		switch row, err := s.next(); {
		case err == nil:
			m.heads = append(m.heads, head{row, s, rank})
		case !errors.Is(err, io.EOF):
			return err
		}
	}
	m.waiting = nil
	for i := len(m.heads)/2 - 1; i >= 0; i-- {
		m.sink(i)
	}
	return nil
}

// advance replaces the row given last. That waits until now, since the row was valid until now.
func (m *merge) advance() error {
	if len(m.heads) == 0 {
		return nil
	}
	switch row, err := m.heads[0].source.next(); {
	case err == nil:
		m.heads[0].row = row
	case errors.Is(err, io.EOF):
		last := len(m.heads) - 1
		m.heads[0], m.heads = m.heads[last], m.heads[:last]
	default:
		return err
	}
	m.sink(0)
	return nil
}

func (m *merge) sink(i int) {
	for h := m.heads; 2*i+1 < len(h); {
		child := 2*i + 1
		if child+1 < len(h) && h[child+1].before(&h[child]) {
			child++
		}
		if !h[child].before(&h[i]) {
			return
		}
		h[i], h[child], i = h[child], h[i], child
	}
}
