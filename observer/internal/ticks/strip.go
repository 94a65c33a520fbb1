package ticks

// A Cell sums up some ticks. Its zero value stands for none.
type Cell[C any] interface {
	// Merge returns the summary of the ticks of both cells.
	Merge(C) C
}

// stripCells is more than the pixels across a screen.
const stripCells = 4096

// A Strip sums up a log of any length in a bounded number of equal cells. When
// it is full, neighbours merge, so nothing is dropped. The zero Strip is empty.
type Strip[C Cell[C]] struct {
	cells []C
	shift uint // a cell has 1<<shift ticks
}

// Add merges c into the cells of the ticks from one to the other.
func (s *Strip[C]) Add(from, to int64, c C) {
	if to>>s.shift >= int64(len(s.cells)) {
		s.grow(to)
	}
	for i := from >> s.shift; i <= to>>s.shift; i++ {
		s.cells[i] = s.cells[i].Merge(c)
	}
}

func (s *Strip[C]) grow(tick int64) {
	var empty C
	for ; tick>>s.shift >= stripCells; s.shift++ {
		for i, c := range s.cells {
			s.cells[i] = empty
			s.cells[i/2] = s.cells[i/2].Merge(c)
		}
	}
	for int64(len(s.cells)) <= tick>>s.shift {
		s.cells = append(s.cells, empty)
	}
}

// Fold returns the first length ticks in no more than most cells, and the
// ticks in a cell. These depend on length and most alone, so that strips line up.
func (s *Strip[C]) Fold(length int64, most int) (cells []C, width int64) {
	if length == 0 {
		return nil, 1
	}
	s.grow(length - 1)
	used := s.cells[:(length-1)>>s.shift+1]
	group := (len(used) + most - 1) / most
	cells = make([]C, (len(used)+group-1)/group)
	for i, c := range used {
		cells[i/group] = cells[i/group].Merge(c)
	}
	return cells, int64(group) << s.shift
}
