package merge

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

// ErrSortLimit is in the error for logs that are too long to sort.
var ErrSortLimit = errors.New("the rows are not in time order, and sorting them would pass the memory limit")

// These are the bytes that a sort takes. A text and a key take their own length too.
const (
	entrySize = 32
	textSize  = 64
	keySize   = 256
)

// chunkEntries is how many entries are sorted together.
// The chunks are then merged, so no slice is ever copied to a larger one.
const chunkEntries = 1 << 12

// A sorter holds all the samples of the logs.
type sorter struct {
	logs        *source.Set
	used        int64
	chunks      [][]entry
	texts       []string
	textNumbers map[string]int
	spans       []keySpan // There is one for each key.
}

// A keySpan has the earliest and the latest row of a key, where its run starts and ends.
// Those rows are kept even if they have no samples.
type keySpan struct {
	seen             bool
	earliest, latest entry
}

// Sort reads the logs to their end, and makes [Merger.Next] give their rows in time order.
// It returns the bytes that this takes. The logs must be sparse, since rows with no samples are dropped.
//
// At the limit, or at a fault, it stops reading. Next then gives the rows so far, and after them the error.
func (m *Merger) Sort(limit int64) (bytes int64) {
	s := &sorter{logs: m.logs, textNumbers: map[string]int{}}
	end := s.readAll(m.stream, limit)

	var keyEnds []entry
	for _, span := range s.spans {
		if span.seen {
			keyEnds = append(keyEnds, span.earliest, span.latest)
		}
	}
	var streams []source.Stream
	for _, entries := range append(s.chunks, keyEnds) {
		slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.at, b.at) })
		streams = append(streams, &chunkStream{sorter: s, entries: entries})
	}
	m.stream = &sequence{first: byTime(streams), then: source.Ended(end)}
	return s.used
}

// readAll adds the rows of a stream, and returns what ended them.
func (s *sorter) readAll(stream source.Stream, limit int64) error {
	for {
		row, err := stream.Next()
		if err != nil {
			return err
		}
		s.widenSpan(row)
		s.addSamples(row)
		if s.used > limit {
			return s.logs.Fault(row, fmt.Errorf("%w: raise it, or sort the log by time", ErrSortLimit))
		}
	}
}

// widenSpan makes the span of a row's key include the row.
func (s *sorter) widenSpan(row *source.Row) {
	// Numbers may be skipped here, since a merge reads rows before it gives them.
	for len(s.spans) <= row.Key {
		s.used += keySize + int64(len(s.logs.KeyName(len(s.spans))))
		s.spans = append(s.spans, keySpan{})
	}
	span := &s.spans[row.Key]
	if !span.seen || row.At < span.earliest.at {
		span.earliest = emptyEntry(row)
	}
	if !span.seen || row.At > span.latest.at {
		span.latest = emptyEntry(row)
	}
	span.seen = true
}

func (s *sorter) addSamples(row *source.Row) {
	chunk := s.chunkWithRoom(len(row.Samples))
	signals := s.logs.Layout().Signals
	e := emptyEntry(row)
	for _, sample := range row.Samples {
		e.signal = int32(sample.Signal)
		e.value = sample.Number
		if !signals[sample.Signal].IsNumber() {
			e.value = float64(s.textNumber(sample.Text))
		}
		*chunk = append(*chunk, e)
		s.used += entrySize
	}
}

// chunkWithRoom returns a chunk that can take n more entries, so that a row is never split between two.
func (s *sorter) chunkWithRoom(n int) *[]entry {
	if len(s.chunks) > 0 {
		last := &s.chunks[len(s.chunks)-1]
		room := cap(*last) - len(*last)
		if n <= room {
			return last
		}
		s.used += int64(room) * entrySize // That room stays unused.
	}
	s.chunks = append(s.chunks, make([]entry, 0, max(chunkEntries, n)))
	return &s.chunks[len(s.chunks)-1]
}

// textNumber returns the index of a text, which is kept only once.
func (s *sorter) textNumber(text string) int {
	if number, ok := s.textNumbers[text]; ok {
		return number
	}
	number := len(s.texts)
	s.texts = append(s.texts, text)
	s.textNumbers[text] = number
	s.used += textSize + int64(len(text))
	return number
}
