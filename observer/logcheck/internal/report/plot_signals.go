package report

import (
	"math"
	"strings"
)

// Signals sums up each stretch of a log in a cell, so that a plot of any
// length shows every spike, in memory that does not grow with the log.
type Signals struct {
	signals []signal
	cells   int // the most that a signal has
}

// A signal has either numbers or texts.
type signal struct {
	name    string
	numbers strip[extent]
	texts   strip[texts]
}

// NewSignals returns a collector of these signals, which are numbered from 0.
func NewSignals(names []string) *Signals {
	s := &Signals{signals: make([]signal, len(names)), cells: CellsFor(len(names))}
	for i, name := range names {
		s.signals[i].name = name
	}
	return s
}

// CellsFor returns how many cells are worth keeping of each of so many plots or ribbons.
func CellsFor(rows int) int {
	cells := mostCells
	for cells > fewestCells && rows > cellsInAll/cells {
		cells /= 2
	}
	return cells
}

// Set gives a signal the value x from one tick to another, both included. The
// stretches of a signal come in order of time, and may share ticks: all their
// values are then drawn. NaN is missing, and so is a tick that is in no stretch.
func (s *Signals) Set(signal int, from, to int64, x float64) {
	missing := math.IsNaN(x)
	s.signals[signal].numbers.add(from, to, extent{min: x, max: x, some: !missing, missing: missing}, s.cells)
}

// SetText is Set for a text signal. Empty text is missing.
func (s *Signals) SetText(signal int, from, to int64, text string) {
	if len(text) > longestText {
		text = strings.ToValidUTF8(text[:longestText], "") + "…"
	}
	s.signals[signal].texts.add(from, to, texts{seen: [textsInCell]string{text}, missing: text == ""}, s.cells)
}

// A cell sums up the samples of some ticks. Its zero value stands for no ticks.
type cell[C any] interface {
	merge(C) C
	gap() C // returns the cell of a tick with no sample
}

// A strip is a row of equal cells. When it is full, neighbours merge, so nothing is dropped.
type strip[C cell[C]] struct {
	cells []C
	shift uint  // a cell has 1<<shift ticks
	next  int64 // the first tick that is in no cell yet
}

func (s *strip[C]) width() int64 { return 1 << s.shift }

func (s *strip[C]) add(from, to int64, c C, most int) {
	if from = max(from, 0); from > to {
		return
	}
	if from > s.next {
		s.add(s.next, from-1, c.gap(), most)
	}
	s.next = max(s.next, to+1)
	for ; to>>s.shift >= int64(most); s.shift++ {
		s.cells = fold(s.cells, 2, (len(s.cells)+1)/2, C.merge)
	}
	if lack := int(to>>s.shift) + 1 - len(s.cells); lack > 0 {
		s.cells = append(s.cells, make([]C, lack)...)
	}
	for i := from >> s.shift; i <= to>>s.shift; i++ {
		s.cells[i] = s.cells[i].merge(c)
	}
}

// on returns the cells of a grid, whose width is a multiple of the strip's.
func (s *strip[C]) on(g grid) []C {
	cells := fold(s.cells, g.Width/s.width(), g.Cells, C.merge)
	if s.next < g.Ticks {
		for i := s.next / g.Width; i < int64(g.Cells); i++ {
			cells[i] = cells[i].merge(cells[i].gap())
		}
	}
	return cells
}

// fold returns count cells, each of which merges a group of the given ones.
func fold[C any](cells []C, group int64, count int, merge func(C, C) C) []C {
	folded := make([]C, count)
	for i, c := range cells {
		if at := int64(i) / group; at < int64(count) {
			folded[at] = merge(folded[at], c)
		}
	}
	return folded
}
