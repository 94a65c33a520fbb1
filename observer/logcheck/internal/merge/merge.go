// Package merge puts the rows of several logs into one stream, in which the rows of each key are in time order.
//
// It takes the logs to be in order, and checks that they are. If they are not, it can sort them in memory.
package merge

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl/trace"
)

// ErrDisorder is in the error for a row whose time is before that of the last row with its key.
var ErrDisorder = errors.New("time runs backwards")

// A Merger gives the rows of some logs.
type Merger struct {
	logs   *source.Set
	timed  bool
	stream source.Stream
	newest []rowStamp // It has the last row that was given of each key.
}

// A rowStamp is the time and the place of a row.
type rowStamp struct {
	at       time.Duration
	log      int
	position trace.Position
}

// New returns a Merger of logs that are open.
func New(logs *source.Set) *Merger {
	return &Merger{logs: logs, timed: logs.Info().Timed, stream: byTime(logs.Streams())}
}

// Next returns a row that is valid until the next call. After the last, the error is io.EOF.
func (m *Merger) Next() (*source.Row, error) {
	row, err := m.stream.Next()
	if err != nil {
		return nil, m.endError(err)
	}
	if m.timed {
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

func (m *Merger) checkOrder(row *source.Row) error {
	for row.Key >= len(m.newest) {
		m.newest = append(m.newest, rowStamp{at: -source.MaxTime})
	}
	last := &m.newest[row.Key]
	if row.At < last.at {
		return m.disorderError(row, last)
	}
	last.at = row.At
	last.log = row.Log
	last.position = row.Position
	return nil
}

func (m *Merger) disorderError(row *source.Row, last *rowStamp) error {
	where := last.position.String()
	if last.log != row.Log {
		where += " of " + m.logs.LogName(last.log)
	}
	if m.logs.Layout().KeyColumn != "" {
		where += ", which has the same key"
	}
	return m.logs.Fault(row, fmt.Errorf("%w: the row is %v before %s", ErrDisorder, last.at-row.At, where))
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
