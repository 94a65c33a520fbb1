// Package linemap remembers which lines of a log the newest ticks came from, in bounded memory.
package linemap

import (
	"fmt"
	"slices"
	"sort"
)

// A Map maps ticks to lines. A line of 0 means that it is not known. The zero Map remembers nothing.
type Map struct {
	stretches []stretch
	capacity  int
	forgot    bool // Some of the oldest stretches were dropped.
}

// A stretch is rows on successive lines, at successive ticks. A tidy log is one stretch.
type stretch struct{ tick, line, rows int64 }

const stretchSize = 24

// New returns a Map that keeps up to capacity stretches. When it is full, it forgets the older half.
func New(capacity int) Map { return Map{capacity: capacity} }

// Bytes returns the most memory that the map takes.
func (m *Map) Bytes() int64 { return int64(m.capacity) * stretchSize }

// Add notes a row. Ticks must not fall from one call to the next.
func (m *Map) Add(tick, line int64) {
	if n := len(m.stretches); n > 0 {
		last := &m.stretches[n-1]
		if last.tick+last.rows == tick && last.line+last.rows == line {
			last.rows++
			return
		}
	}
	if m.capacity == 0 || line == 0 {
		return
	}
	if len(m.stretches) == m.capacity {
		m.stretches = slices.Delete(m.stretches, 0, m.capacity/2)
		m.forgot = true
	}
	m.stretches = append(m.stretches, stretch{tick: tick, line: line, rows: 1})
}

// Last returns the line of the last row at or before a tick.
func (m *Map) Last(tick int64) int64 {
	startsLater := sort.Search(len(m.stretches), func(i int) bool { return m.stretches[i].tick > tick })
	if startsLater == 0 {
		return 0
	}
	s := m.stretches[startsLater-1]
	return s.line + min(tick-s.tick, s.rows-1)
}

// First returns the line of the first row at a tick, or if the tick has none, of the row before.
func (m *Map) First(tick int64) int64 {
	i := sort.Search(len(m.stretches), func(i int) bool { return m.stretches[i].tick+m.stretches[i].rows > tick })
	if i == len(m.stretches) || m.stretches[i].tick > tick {
		return m.Last(tick)
	}
	s := m.stretches[i]
	if m.forgot && i == 0 && s.tick == tick {
		return 0 // An earlier row of this tick may have been forgotten.
	}
	return s.line + tick - s.tick
}

// Note gives the lines of some ticks for the end of a sentence, as in " (lines 2–4)", or "" if they are not known.
func (m *Map) Note(from, to int64) string {
	first := m.First(from)
	last := m.Last(to)
	switch first {
	case 0:
		return ""
	case last:
		return fmt.Sprintf(" (line %d)", first)
	default:
		return fmt.Sprintf(" (lines %d–%d)", first, last)
	}
}
