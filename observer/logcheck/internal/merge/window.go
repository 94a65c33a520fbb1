package merge

import (
	"slices"
	"sort"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

// A logger writes each topic's samples a little late, and some topics later than others. All windows
// together hold windowRows, which is a second or more of the fastest topics of a flight.
const (
	windowRows       = 1 << 12
	fewestWindowRows = 1 << 4
)

// A window puts in time order the rows of a stream that are at most size rows from their place.
// Rows of one time keep their order.
type window struct {
	from source.Stream
	size int
	end  error // This ended the stream, and is given after the last row.

	waiting []*source.Row // They are in time order.
	given   *source.Row   // The row that Next gave last is used again for the next that is read.
}

func (w *window) Next() (*source.Row, error) {
	for w.end == nil && len(w.waiting) < w.size {
		var row *source.Row
		row, w.end = w.from.Next()
		if w.end == nil {
			w.insert(w.copyOf(row))
		}
	}
	if len(w.waiting) == 0 {
		return nil, w.end
	}
	w.given = w.waiting[0]
	w.waiting = w.waiting[1:]
	return w.given, nil
}

// copyOf returns a copy of a row that outlasts the next read. It reuses the row that Next gave last.
func (w *window) copyOf(row *source.Row) *source.Row {
	kept := w.given
	w.given = nil
	if kept == nil {
		kept = new(source.Row)
	}
	buffer := kept.Samples[:0]
	buffer = append(buffer, row.Samples...)
	*kept = *row
	kept.Samples = buffer
	return kept
}

func (w *window) insert(row *source.Row) {
	n := len(w.waiting)
	if n == 0 || w.waiting[n-1].At <= row.At {
		w.waiting = append(w.waiting, row)
		return
	}
	firstLater := sort.Search(n, func(i int) bool { return w.waiting[i].At > row.At })
	w.waiting = slices.Insert(w.waiting, firstLater, row)
}
