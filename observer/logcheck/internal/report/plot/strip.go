package plot

// A cell sums up the samples of some ticks. Its zero value stands for no ticks at all.
type cell[C any] interface {
	// merge returns a cell that sums up both this one and another.
	merge(other C) C
	// withGap returns this cell with a missing sample added.
	withGap() C
}

// A strip is the row of cells of one signal. When it is full, each pair of
// neighbours merges into one cell of twice the width, so no sample is dropped.
type strip[C cell[C]] struct {
	cells    []C
	capacity int   // the most cells that it may have
	shift    uint  // A cell is 1<<shift ticks wide.
	end      int64 // the tick after the last that has been added
}

func (s *strip[C]) isEmpty() bool { return s.end == 0 }

func (s *strip[C]) cellWidth() int64 { return 1 << s.shift }

// indexOf returns the index of the cell that a tick belongs to.
func (s *strip[C]) indexOf(tick int64) int64 { return tick >> s.shift }

// add records a sample at the ticks from one to another, both included. Any ticks that it skips are missing.
func (s *strip[C]) add(from, to int64, sample C) {
	from = max(from, 0)
	if from > to {
		return
	}
	if from > s.end {
		var empty C
		s.add(s.end, from-1, empty.withGap())
	}
	s.extendTo(to)
	for i := s.indexOf(from); i <= s.indexOf(to); i++ {
		s.cells[i] = s.cells[i].merge(sample)
	}
}

// extendTo makes sure that there is a cell for a tick.
func (s *strip[C]) extendTo(tick int64) {
	s.end = max(s.end, tick+1)
	for s.indexOf(tick) >= int64(s.capacity) {
		s.cells = Coarsen(s.cells, 2, (len(s.cells)+1)/2, C.merge)
		s.shift++
	}
	needed := int(s.indexOf(tick)) + 1
	if needed > len(s.cells) {
		s.cells = append(s.cells, make([]C, needed-len(s.cells))...)
	}
}

// cellsOn returns the signal in the cells of a grid, whose width must be a multiple of the strip's.
// If the log goes on after the signal's last sample, those ticks are missing.
func (s *strip[C]) cellsOn(grid Grid) []C {
	cells := Coarsen(s.cells, grid.Width/s.cellWidth(), grid.Cells, C.merge)
	if s.end < grid.Ticks {
		for i := int(s.end / grid.Width); i < grid.Cells; i++ {
			cells[i] = cells[i].withGap()
		}
	}
	return cells
}

// Coarsen returns count new cells, each of which merges as many of the given ones as the factor says.
// If there are too few, the last results are zero. If there are too many, the rest are ignored.
func Coarsen[C any](cells []C, factor int64, count int, merge func(C, C) C) []C {
	merged := make([]C, count)
	for i, c := range cells {
		place := int64(i) / factor
		if place < int64(count) {
			merged[place] = merge(merged[place], c)
		}
	}
	return merged
}
