package encode

// A series has a value for each position, which it computes when it is first asked for.
type series[T comparable] struct {
	compute func(position int) T // It never returns the zero T.
	pages   map[int]*[pageSize]T

	// Most positions are asked for in order, so the page of the last one is kept at hand.
	lastPage  *[pageSize]T
	lastIndex int
}

const (
	pageBits = 5
	pageSize = 1 << pageBits
)

func newSeries[T comparable](compute func(position int) T) *series[T] {
	return &series[T]{compute: compute, pages: map[int]*[pageSize]T{}}
}

// at returns the value at a position, which may be negative.
func (s *series[T]) at(position int) T {
	index := position >> pageBits
	if s.lastPage == nil || s.lastIndex != index {
		if s.pages[index] == nil {
			s.pages[index] = new([pageSize]T)
		}
		s.lastPage = s.pages[index]
		s.lastIndex = index
	}
	place := &s.lastPage[position&(pageSize-1)]
	var unset T
	if *place == unset {
		*place = s.compute(position)
	}
	return *place
}

// slide returns a function that joins the items at width positions in a row, from a given one on.
// The join must be associative, and join(x, x) must mean the same as x.
//
// It is van Herk's method: the positions are cut into blocks of that width, so that a window
// is the end of one block and the start of the next. So each position takes three joins, whatever the width.
func slide[T comparable](width int, item func(position int) T, join func(earlier, later T) T) func(first int) T {
	// offset returns the place of a position in its block, even if the position is negative.
	offset := func(position int) int { return (position%width + width) % width }
	var toBlockEnd, fromBlockStart *series[T]
	toBlockEnd = newSeries(func(position int) T {
		switch {
		case offset(position) == width-1:
			return item(position)
		case item(position) == item(position+1):
			return toBlockEnd.at(position + 1)
		default:
			return join(item(position), toBlockEnd.at(position+1))
		}
	})
	fromBlockStart = newSeries(func(position int) T {
		switch {
		case offset(position) == 0:
			return item(position)
		case item(position) == item(position-1):
			return fromBlockStart.at(position - 1)
		default:
			return join(fromBlockStart.at(position-1), item(position))
		}
	})
	return func(first int) T {
		if offset(first) == 0 {
			return toBlockEnd.at(first)
		}
		start := toBlockEnd.at(first)
		end := fromBlockStart.at(first + width - 1)
		if start == end {
			return start
		}
		return join(start, end)
	}
}
