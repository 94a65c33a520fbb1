package source

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/naming"
	"github.com/tristl/tristl/stl/trace"
)

// A Log is one log, and its name in messages. Its Reader is used only if it has no Source.
type Log struct {
	Name   string
	Reader io.Reader
	Source trace.Source
}

// A Layout says what to read, and where the logs have it.
type Layout struct {
	Signals []Signal

	TimeColumn              string
	TimeUnit                time.Duration
	KeyColumn               string   // It tells runs apart, unless it is "".
	NameColumn, ValueColumn string   // They are set for a long table.
	ColumnNames             []string // They are set for a table with no header.
	Missing                 []string // These cells stand for a missing sample.

	Names naming.Names
}

func (l *Layout) isLong() bool { return l.NameColumn != "" }

// A Set is the logs of one check, as they are being read.
type Set struct {
	ctx     context.Context
	layout  Layout
	several bool
	readers []*reader
	info    trace.Info
	err     error // This is why the logs could not be started.

	origin time.Time // This is the time of the first row of the first log.
	owners []*reader // With several logs, each signal's is here once it is known.
	keys   keyTable
}

// Open starts the logs, which reads each up to its first row.
// A log that is a Source stops when ctx ends.
// If the start fails, the error comes from the streams, as any other fault of a log does.
func Open(ctx context.Context, logs []Log, layout Layout) *Set {
	s := &Set{
		ctx:     ctx,
		layout:  layout,
		several: len(logs) > 1,
		owners:  make([]*reader, len(layout.Signals)),
		info:    trace.Info{Timed: layout.TimeColumn != "", Order: trace.InOrder},
	}
	// A row of a merge is about the signals of one log only, so a merge is a sparse source.
	s.info.Sparse = s.several
	s.err = s.start(logs)
	return s
}

func (s *Set) start(logs []Log) error {
	for i, log := range logs {
		r := newReader(s, log, i)
		s.readers = append(s.readers, r)
		if err := r.start(); err != nil {
			return fmt.Errorf("%s: %w", log.Name, err)
		}
		if err := s.checkClock(r); err != nil {
			return err
		}
		s.info.Timed = r.info.Timed
		s.info.Sparse = s.info.Sparse || r.info.Sparse
		s.info.Order = min(s.info.Order, r.info.Order)
	}
	if s.several {
		return s.checkHeaders()
	}
	return nil
}

// checkClock refuses a log, among several, whose times cannot be compared with those of the first.
func (s *Set) checkClock(r *reader) error {
	if s.several && !r.info.Timed {
		return fmt.Errorf("%s: several logs are merged by their timestamps, which needs %s", r.name, s.layout.Names.Time)
	}
	first := s.readers[0]
	if r == first {
		return nil
	}
	if err := trace.SameClock(first.source, r.source); err != nil {
		return fmt.Errorf("%s and %s: %w", first.name, r.name, err)
	}
	return nil
}

// Err returns why the logs could not be started, or nil.
func (s *Set) Err() error { return s.err }

// Streams returns the rows of each log, in the order of its records.
func (s *Set) Streams() []Stream {
	if s.err != nil {
		return []Stream{Ended(s.err)}
	}
	streams := make([]Stream, len(s.readers))
	for i, r := range s.readers {
		streams[i] = r
	}
	return streams
}

// Info returns what the sources say of their rows, taken together.
func (s *Set) Info() trace.Info { return s.info }

// Layout returns the layout that the logs were opened with.
func (s *Set) Layout() *Layout { return &s.layout }

// Several reports whether there is more than one log, so that a position alone does not name a row.
func (s *Set) Several() bool { return s.several }

// LogName returns the name of the log with an index.
func (s *Set) LogName(log int) string { return s.readers[log].name }

// Fault puts the log and the position of a row before an error.
func (s *Set) Fault(row *Row, err error) error {
	return fmt.Errorf("%s: %v: %w", s.LogName(row.Log), row.Position, err)
}

// Warnings returns what the sources have assumed or left out so far.
func (s *Set) Warnings() []string {
	var warnings []string
	for _, r := range s.readers {
		warner, ok := r.source.(trace.Warner)
		if !ok {
			continue
		}
		for _, warning := range warner.Warnings() {
			if s.several {
				warning = r.name + ": " + warning
			}
			warnings = append(warnings, warning)
		}
	}
	return warnings
}

// LikelyTime returns a column of the first log that looks like timestamps, or "".
func (s *Set) LikelyTime() string {
	if text, ok := s.readers[0].source.(*trace.TextLog); ok {
		return text.LikelyTime()
	}
	return ""
}
