// Package merge puts the rows of several logs into one stream, in which the rows of each key are in time order.
//
// It takes the logs to be in order, or nearly so if they have topics, and checks that they are.
// If they are not, it can sort them in memory.
package merge

import (
	"errors"
	"io"
	"slices"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

// A Merger gives the rows of some logs.
type Merger struct {
	logs   *source.Set
	timed  bool
	stream source.Stream
	keys   []keyOrder // They are indexed by key.

	sorted   []*sortedLog // It is nil unless the logs were sorted.
	sortEnd  error        // This ended the reading for the sort.
	warnings []string
}

// New returns a Merger of logs that are open.
func New(logs *source.Set) *Merger {
	return &Merger{logs: logs, timed: logs.Info().Timed, stream: byTime(logs.Streams())}
}

// UseWindows puts in order the rows of each log that are only a little out of place, as those of topics are.
// It must be called before any row is read.
func (m *Merger) UseWindows() {
	streams := m.logs.Streams()
	size := max(windowRows/len(streams), fewestWindowRows)
	for i, stream := range streams {
		streams[i] = &window{from: stream, size: size}
	}
	m.stream = byTime(streams)
}

// Warnings tells of rows that were put in order, although that was not asked for.
func (m *Merger) Warnings() []string { return m.warnings }

// Next returns a row that is valid until the next call. After the last, the error is io.EOF.
func (m *Merger) Next() (*source.Row, error) {
	row, err := m.stream.Next()
	if err != nil {
		return nil, m.endError(err)
	}
	if m.timed && row.Key != source.NoKey {
		return row, m.checkOrder(row)
	}
	return row, nil
}

// endError turns the end of the logs into a fault if they lack a signal, which only their end can show.
func (m *Merger) endError(err error) error {
	if errors.Is(err, io.EOF) {
		if unknown := m.logs.CheckSignals(); unknown != nil {
			return unknown
		}
	}
	return err
}

// Unchecked returns the rows that are still to come, with no check of their order. The Merger is then used up.
func (m *Merger) Unchecked() source.Stream { return m.stream }

// Preview returns rows without using them up, so that [Merger.Next] will still give them.
// After a sort they are all the rows, and otherwise those that [Merger.Peek] returns for n.
func (m *Merger) Preview(n int) source.Stream {
	if m.sorted != nil {
		return m.sortedRows()
	}
	return &replay{rows: m.Peek(n)}
}

// maxPeeked bounds the rows and samples, counted together, that Peek keeps in memory.
const maxPeeked = 1 << 16

// Peek returns the next rows, up to n that have samples. [Merger.Next] will still give them.
func (m *Merger) Peek(n int) []source.Row {
	var rows []source.Row
	for size := 0; n > 0 && size < maxPeeked; {
		row, err := m.stream.Next()
		if err != nil {
			m.stream = source.Ended(err)
			break
		}
		kept := *row
		kept.Samples = slices.Clone(row.Samples)
		rows = append(rows, kept)
		size += 1 + len(kept.Samples)
		if len(kept.Samples) > 0 {
			n--
		}
	}
	m.stream = &sequence{first: &replay{rows: rows}, then: m.stream}
	return rows
}
