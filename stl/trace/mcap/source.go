// Package mcap reads MCAP logs, as ROS 2 records them, whose messages are in CDR or JSON.
//
// A signal is called by its topic and its field: odom.twist.twist.linear.x is in the topic /odom.
// Its time is the log time of the message.
package mcap

import (
	"errors"
	"io"
	"math"
	"time"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/mcap/internal/container"
)

// Format lets [trace.Open] know an MCAP log.
var Format = trace.Format{Name: "MCAP", Magic: "\x89MCAP", Open: NewSource}

// NewSource returns the source for an MCAP log, which reads nothing until it is started. It is also a
// [trace.Catalog], and a [trace.Warner] that tells if the log is cut short.
//
// A record is one message, but for the last, which is empty and marks the end of the log. If r is an [io.ReaderAt]
// and an [io.Seeker], as a file is, the records come in order of time. Otherwise they come in the log's order.
//
// To learn every key of JSON and the length of every array, read the log with a query that has no signals.
func NewSource(r io.Reader) trace.Source {
	return &source{
		input:    r,
		topics:   newTopics(nil),
		safeUpTo: math.MinInt64,
		err:      binlog.ErrNotStarted,
	}
}

// A source reads the records of the file, and gives the samples that they queue once it is their turn.
type source struct {
	input   io.Reader
	reader  *container.Reader
	outline *container.Outline // nil if the input cannot seek
	topics  *topics

	// safeUpTo is the log time up to which the samples in the queue can be given, since none earlier will come.
	safeUpTo  int64
	fileEnded bool

	record trace.Record
	err    error // once set, it is all that Next returns
}

// Start implements [trace.Source]. The log has its own times, so the query's time column is not used.
func (s *source) Start(q trace.Query) (trace.Info, error) {
	if q.Key != "" || q.NameColumn != "" || q.ValueColumn != "" {
		s.err = errors.New("an MCAP log is not a table: it has no column of keys, names or values")
		return trace.Info{}, s.err
	}
	info := trace.Info{Timed: true, Sparse: true, Order: trace.AnyOrder, Clock: trace.Dated}
	input := s.input
	if file, ok := binlog.Section(s.input); ok {
		// The section has a fixed size, so a log that is still growing cannot outrun its outline.
		input = file
		s.outline = container.ReadOutline(file)
		info.Order = trace.InOrder
	}
	s.topics = newTopics(q.Signals)
	s.topics.queue.sorts = s.outline != nil
	s.reader, s.err = container.NewReader(input, s.topics)
	return info, s.err
}

// Next implements [trace.Source]. Once it has returned an error, it always returns that error.
func (s *source) Next() (*trace.Record, error) {
	for s.err == nil {
		taken := s.topics.queue.take(s.safeUpTo, &s.record)
		if taken {
			return &s.record, nil
		}
		if !s.fileEnded {
			s.err = s.advance()
			continue
		}
		s.err = s.endError()
		if errors.Is(s.err, io.EOF) && s.topics.hasMessages {
			s.record.Time = time.Unix(0, s.topics.latest).UTC()
			s.record.Position = trace.Position{Offset: s.reader.Offset()}
			s.record.Samples = s.record.Samples[:0]
			return &s.record, nil
		}
	}
	return nil, s.err
}

// endError returns what ends the log, which is io.EOF if all is well.
func (s *source) endError() error {
	if offset, cut := s.reader.CutShort(); cut && !s.topics.hasMessages {
		return binlog.Errorf(offset, "the log is cut short before its first message, and so has %w", trace.ErrNoRecords)
	}
	return s.topics.endError()
}

// advance puts the samples of one more record of the file, which may be a chunk, into the queue.
func (s *source) advance() error {
	err := s.reader.Advance()
	s.fileEnded = errors.Is(err, io.EOF)
	if err != nil && !s.fileEnded {
		return err
	}
	s.safeUpTo = math.MaxInt64
	if s.outline != nil && !s.fileEnded {
		s.safeUpTo = s.outline.EarliestFrom(s.reader.Offset())
	}
	return nil
}

// Names implements [trace.Catalog].
func (s *source) Names() []string { return s.topics.names() }

// Has implements [trace.Catalog]. An index may be spelled q[0] or q.0, and letter case counts.
func (s *source) Has(name string) bool { return s.topics.has(name) }

// Complete implements [trace.Catalog]. A topic may begin anywhere, so it is true only at the end of the log.
func (s *source) Complete() bool { return s.fileEnded }

// Warnings implements [trace.Warner].
func (s *source) Warnings() []string {
	if s.reader == nil {
		return nil
	}
	warnings := s.topics.warnings()
	if offset, cut := s.reader.CutShort(); cut {
		warnings = append(warnings, binlog.CutShort(offset))
	}
	return warnings
}
