package feed

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"
)

// ErrSortLimit is in the error for logs that are too long to sort.
var ErrSortLimit = errors.New("the rows are not in time order, and sorting them would pass the memory limit")

// What a sort takes, in bytes.
const (
	recordSize = 32
	textSize   = 64  // beside the text itself
	keySize    = 256 // the same
)

// pileRecords is how many records are sorted together. Piles are then merged,
// so no slice is ever copied to a larger one.
const pileRecords = 1 << 12

// A record is a sample in a sort, or with a signal of -1, a row that has none.
type record struct {
	at          time.Duration
	line        int64
	value       float64 // or the number of a text
	signal, key int32
}

// A sorter holds all the samples of the logs.
type sorter struct {
	feed        *Feed
	used, limit int64
	piles       [][]record
	texts       []string
	numbers     map[string]int
	ends        [][2]record // the earliest and the latest row of each key, where its run starts and ends
}

// Sort reads the logs to their end, and makes [Feed.Next] give them in time order. It
// returns the bytes that this takes. At the limit, or at a fault, it stops
// reading: Next gives the rows until then, and then the error.
func (f *Feed) Sort(limit int64) (bytes int64) {
	s := &sorter{feed: f, limit: limit, numbers: map[string]int{}}
	err := s.fill()
	ends := make([]record, 0, 2*len(s.ends))
	for _, e := range s.ends {
		ends = append(ends, e[:]...)
	}
	var sources []source
	for _, records := range append(s.piles, ends) {
		slices.SortStableFunc(records, func(a, b record) int { return cmp.Compare(a.at, b.at) })
		sources = append(sources, &pile{sorter: s, records: records})
	}
	f.source = &sequence{newMerge(sources), failure{err}}
	return s.used
}

func (s *sorter) fill() error {
	for {
		row, err := s.feed.source.next()
		if err != nil {
			return err
		}
		if s.add(row); s.used > s.limit {
			return s.feed.Fault(row, fmt.Errorf("%w: raise it, or sort the log by time", ErrSortLimit))
		}
	}
}

func (s *sorter) add(row *Row) {
	r := record{at: row.At, line: row.Line, value: float64(row.Log), signal: -1, key: int32(row.Key)}
	for len(s.ends) <= row.Key { // a merge may have read a key that it has not given yet
		s.used += keySize + int64(len(s.feed.Key(len(s.ends))))
		s.ends = append(s.ends, [2]record{})
	}
	ends := &s.ends[row.Key]
	if ends[0].line == 0 || r.at < ends[0].at {
		ends[0] = r
	}
	if ends[1].line == 0 || r.at > ends[1].at {
		ends[1] = r
	}
	if n := len(s.piles); n == 0 || len(s.piles[n-1])+len(row.Samples) > cap(s.piles[n-1]) { // a row stays whole
		if n > 0 {
			s.used += int64(cap(s.piles[n-1])-len(s.piles[n-1])) * recordSize
		}
		s.piles = append(s.piles, make([]record, 0, max(pileRecords, len(row.Samples))))
	}
	for _, sample := range row.Samples {
		if r.signal, r.value = int32(sample.Signal), sample.Value; s.feed.layout.Signals[r.signal].Kind != Number {
			r.value = float64(s.number(sample.Text))
		}
		last := &s.piles[len(s.piles)-1]
		*last, s.used = append(*last, r), s.used+recordSize
	}
}

func (s *sorter) number(text string) int {
	n, known := s.numbers[text]
	if !known {
		n = len(s.texts)
		s.texts, s.numbers[text], s.used = append(s.texts, text), n, s.used+textSize+int64(len(text))
	}
	return n
}

// A pile gives sorted records as rows.
type pile struct {
	*sorter
	records []record
	row     Row
}

func (p *pile) next() (*Row, error) {
	for len(p.records) > 0 && p.records[0].line == 0 { // the ends of a key that had no row before the reading stopped
		p.records = p.records[1:]
	}
	if len(p.records) == 0 {
		return nil, io.EOF
	}
	r := p.records[0]
	p.records, p.row = p.records[1:], Row{At: r.at, Line: r.line, Key: int(r.key), Samples: p.row.Samples[:0]}
	if r.signal < 0 {
		p.row.Log = int(r.value)
		return &p.row, nil
	}
	owners := p.feed.owners
	p.row.Log, p.row.Samples = owners[r.signal].row.Log, append(p.row.Samples, p.sample(r))
	for ; len(p.records) > 0 && p.records[0].line == r.line && owners[p.records[0].signal] == owners[r.signal]; p.records = p.records[1:] {
		p.row.Samples = append(p.row.Samples, p.sample(p.records[0]))
	}
	return &p.row, nil
}

func (s *sorter) sample(r record) Sample {
	if s.feed.layout.Signals[r.signal].Kind != Number {
		return Sample{Signal: int(r.signal), Text: s.texts[int(r.value)]}
	}
	return Sample{Signal: int(r.signal), Value: r.value}
}

// A sequence gives the rows of one source, and then those of another.
type sequence struct{ first, then source }

func (s *sequence) next() (*Row, error) {
	if s.first != nil {
		if row, err := s.first.next(); !errors.Is(err, io.EOF) {
			return row, err
		}
		s.first = nil
	}
	return s.then.next()
}
