package merge

import (
	"io"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl/trace"
)

// An entry is one sample in a sort, or a row that has none. It is packed into entrySize bytes.
type entry struct {
	at       time.Duration
	position int64   // This is a line if it is above 0, and else an offset, negated.
	value    float64 // This is a number, or the index of a text.
	signal   int32
	key      int32
}

// noSignal marks the entry of a row with no samples.
const noSignal = -1

// emptyEntry returns the entry of a row without its samples.
func emptyEntry(row *source.Row) entry {
	position := row.Position.Line
	if position <= 0 {
		position = -row.Position.Offset
	}
	return entry{at: row.At, position: position, signal: noSignal, key: int32(row.Key)}
}

func (e *entry) tracePosition() trace.Position {
	if e.position > 0 {
		return trace.Position{Line: e.position}
	}
	return trace.Position{Offset: -e.position}
}

// A chunkStream gives sorted entries as rows again.
type chunkStream struct {
	sorter  *sorter
	entries []entry
	row     source.Row
}

func (c *chunkStream) Next() (*source.Row, error) {
	if len(c.entries) == 0 {
		return nil, io.EOF
	}
	first := &c.entries[0]
	c.row.At = first.at
	c.row.Position = first.tracePosition()
	c.row.Key = int(first.key)
	c.row.Samples = c.row.Samples[:0]
	if first.signal == noSignal {
		c.entries = c.entries[1:]
		return &c.row, nil
	}

	for len(c.entries) > 0 && c.entries[0].isOfSameRow(first) {
		c.row.Samples = append(c.row.Samples, c.sample(&c.entries[0]))
		c.entries = c.entries[1:]
	}
	return &c.row, nil
}

// isOfSameRow reports whether e is a sample from the row that another entry of its log came from.
func (e *entry) isOfSameRow(other *entry) bool {
	return e.signal != noSignal && e.position == other.position && e.at == other.at && e.key == other.key
}

func (c *chunkStream) sample(e *entry) source.Sample {
	signal := int(e.signal)
	if c.sorter.logs.Layout().Signals[signal].IsNumber() {
		return source.Sample{Signal: signal, Number: e.value}
	}
	return source.Sample{Signal: signal, Text: c.sorter.texts[int(e.value)]}
}
