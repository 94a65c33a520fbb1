package merge

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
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
const (
	chunkEntries      = 1 << 12
	firstChunkEntries = 1 << 6
)

// A Permission says which disorder a sort may mend.
type Permission uint8

// The permissions, from the narrowest to the widest.
const (
	NoSort      Permission = iota // The rows must be in order as they are.
	NewestFirst                   // A log may be reversed, with a warning.
	Blocks                        // Sparse rows may come in any order. A step back of the clock gets a warning.
	AnyOrder                      // The user has said that the order means nothing, or the format does.
)

// A sorter holds what the logs of a sort share.
type sorter struct {
	logs        *source.Set
	permission  Permission
	used, limit int64
	texts       []string
	textNumbers map[string]int
}

// A sortedLog holds all the samples of one log.
type sortedLog struct {
	*sorter
	index     int
	chunks    [][]entry
	spans     map[int]*keySpan // They are indexed by key.
	direction direction
}

// A keySpan has the earliest and the latest row of a key, where its run starts and ends.
// Those rows are kept even if they have no samples.
type keySpan struct{ earliest, latest entry }

// Sort reads the logs to their end, and makes [Merger.Next] give their rows in time order.
// It returns the bytes that this takes. It must be called before any row is read.
//
// At the limit, or at a fault, it stops reading. Next then gives the rows so far, and after them the error.
func (m *Merger) Sort(limit int64, permission Permission) (bytes int64) {
	s := &sorter{logs: m.logs, permission: permission, limit: limit, textNumbers: map[string]int{}}
	for index, stream := range m.logs.Streams() {
		log := &sortedLog{sorter: s, index: index, spans: map[int]*keySpan{}}
		log.direction = direction{logs: m.logs, keys: map[int]*keyDirection{}}
		m.sortEnd = log.readAll(stream)
		log.sortChunks()
		m.sorted = append(m.sorted, log)
		if !errors.Is(m.sortEnd, io.EOF) {
			break
		}
		if warning := log.warning(); warning != "" {
			m.warnings = append(m.warnings, warning)
		}
	}
	m.stream = m.sortedRows()
	return s.used
}

// sortedRows returns the rows of the sort from the first, and then what ended the reading.
func (m *Merger) sortedRows() source.Stream {
	var streams []source.Stream
	for _, log := range m.sorted {
		for _, entries := range log.chunks {
			stream := &chunkStream{sorter: log.sorter, entries: entries, row: source.Row{Log: log.index}}
			streams = append(streams, stream)
		}
	}
	return &sequence{first: byTime(streams), then: source.Ended(m.sortEnd)}
}

// readAll adds the rows of a stream, and returns what ended them.
func (l *sortedLog) readAll(stream source.Stream) error {
	for {
		row, err := stream.Next()
		if err != nil {
			return err
		}
		if row.Key != source.NoKey {
			l.used += l.direction.add(row)
		}
		if err := l.refusal(); err != nil {
			return err
		}
		l.widenSpan(row)
		l.addRow(row)
		if l.used > l.limit {
			return l.logs.Fault(row, fmt.Errorf("%w: raise it, or sort the log by time", ErrSortLimit))
		}
	}
}

// refusal returns an error if the rows so far are in a disorder that the sort may not mend.
func (l *sortedLog) refusal() error {
	d := &l.direction
	switch {
	case l.permission != AnyOrder && d.midnight != nil:
		return d.midnight
	case l.permission == NewestFirst && d.stepBack != nil && d.forwards:
		return d.stepBack
	default:
		return nil
	}
}

// warning tells of a disorder that was mended and may hide a fault. It returns "" if there is none.
func (l *sortedLog) warning() string {
	d := &l.direction
	option := l.logs.Layout().Names.Sort
	switch {
	case d.midnight != nil:
		return d.midnight.Error() + ", or else its rows are sorted wrongly"
	case l.permission == AnyOrder:
		return ""
	case d.isNewestFirst():
		return fmt.Sprintf("%s has its newest row first, so it is read backwards: if that is right, give %s",
			l.logs.LogName(l.index), option)
	case d.stepBack != nil || d.blockAtMidnight != nil:
		return fmt.Sprintf("%v; the rows are sorted by time, which is wrong if the clock stepped back: "+
			"split the log there, or if the order of its rows means nothing, give %s",
			cmp.Or(d.stepBack, d.blockAtMidnight), option)
	default:
		return ""
	}
}

// sortChunks sorts each chunk. Rows of one time keep their order, which is reversed if the log is.
func (l *sortedLog) sortChunks() {
	if l.direction.isNewestFirst() {
		slices.Reverse(l.chunks)
		for _, entries := range l.chunks {
			slices.Reverse(entries)
		}
	}
	var keyEnds []entry // One more chunk has the first and last row of each key, without their samples.
	for _, key := range slices.Sorted(maps.Keys(l.spans)) {
		keyEnds = append(keyEnds, l.spans[key].earliest, l.spans[key].latest)
	}
	l.chunks = append(l.chunks, keyEnds)
	for _, entries := range l.chunks {
		slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.at, b.at) })
	}
}

// widenSpan makes the span of a sparse row's key include the row.
func (l *sortedLog) widenSpan(row *source.Row) {
	if !l.logs.Info().Sparse {
		return // Every whole row is kept.
	}
	span := l.spans[row.Key]
	switch {
	case span == nil:
		l.used += keySize + int64(len(l.logs.KeyName(row.Key)))
		l.spans[row.Key] = &keySpan{earliest: emptyEntry(row), latest: emptyEntry(row)}
	case row.At < span.earliest.at:
		span.earliest = emptyEntry(row)
	case row.At > span.latest.at:
		span.latest = emptyEntry(row)
	}
}

// addRow keeps the samples of a row. A whole row that has none is kept too, since it says that all are missing.
func (l *sortedLog) addRow(row *source.Row) {
	e := emptyEntry(row)
	if len(row.Samples) == 0 && !l.logs.Info().Sparse {
		l.makeRoom(1)
		l.addEntry(e)
		return
	}
	l.makeRoom(len(row.Samples))
	signals := l.logs.Layout().Signals
	for _, sample := range row.Samples {
		e.signal = int32(sample.Signal)
		e.value = sample.Number
		if !signals[sample.Signal].IsNumber() {
			e.value = float64(l.textNumber(sample.Text))
		}
		l.addEntry(e)
	}
}

func (l *sortedLog) addEntry(e entry) {
	last := len(l.chunks) - 1
	l.chunks[last] = append(l.chunks[last], e)
	l.used += entrySize
}

// makeRoom sees that the last chunk can take n more entries, so that a row is never split between two.
// The first chunks are small, since there may be thousands of short logs.
func (l *sortedLog) makeRoom(n int) {
	size := firstChunkEntries
	if len(l.chunks) > 0 {
		last := l.chunks[len(l.chunks)-1]
		room := cap(last) - len(last)
		if n <= room {
			return
		}
		l.used += int64(room) * entrySize // That room stays unused.
		size = min(4*cap(last), chunkEntries)
	}
	l.chunks = append(l.chunks, make([]entry, 0, max(size, n)))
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
