package source

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/tristl/tristl/stl/trace"
)

// A reader is the [Stream] of one log.
type reader struct {
	set    *Set
	name   string
	prefix string // This is the stem and a dot, or "" for a log that is read alone.
	source trace.Source
	info   trace.Info

	// A log that came as a Source must be stopped here when the context ends, and its errors looked at.
	// For any other, its Reader does both.
	cameAsSource bool

	requests []request // They are in the order of the signals of the query.
	isAlone  bool      // No other reader has a part in the rows, so the requests are the signals of the layout.

	first      *trace.Record // The record that start has read waits here for Next.
	firstTime  time.Time
	isEmpty    bool
	ownsSignal bool

	row     Row
	samples []Sample // The row uses this buffer unless it can use the samples of the record.
}

func newReader(s *Set, log Log, requests []request) *reader {
	r := &reader{
		set:          s,
		name:         log.Name,
		prefix:       s.prefixOf(log.Name),
		source:       log.Source,
		cameAsSource: log.Source != nil,
		requests:     requests,
		isAlone:      !s.several && s.layout.Topics == nil,
		row:          Row{Log: len(s.readers)},
	}
	if r.source == nil {
		r.source = s.layout.NewSource(log.Open())
	}
	return r
}

// start starts the source and reads its first record, which shows the log's clock.
func (r *reader) start() (err error) {
	r.info, err = r.source.Start(r.set.query(r.requests))
	if err == nil {
		r.first, err = r.source.Next()
	}
	err = WithoutWrappedEOF(err)
	if errors.Is(err, io.EOF) {
		err = errNoRecords
	}
	if err != nil {
		r.first = nil
		r.isEmpty = errors.Is(err, trace.ErrNoRecords)
		return r.withHint(err)
	}
	r.firstTime = r.first.Time
	return nil
}

var errNoRecords = fmt.Errorf("the log has no records, and so %w", trace.ErrNoRecords)

// hasTopics is [Set.HasTopics] for one log.
func (r *reader) hasTopics() bool {
	return r.info.Timed && r.info.Sparse && !r.set.layout.isLong()
}

// Next implements [Stream].
func (r *reader) Next() (*Row, error) {
	record, err := r.nextRecord()
	if err != nil {
		if errors.Is(err, io.EOF) {
			return nil, err
		}
		return nil, fmt.Errorf("%s: %w", r.name, r.withHint(err))
	}
	if err := r.fillRow(record); err != nil {
		return nil, r.set.Fault(&r.row, err)
	}
	return &r.row, nil
}

func (r *reader) nextRecord() (*trace.Record, error) {
	if r.first != nil {
		record := r.first
		r.first = nil
		return record, nil
	}
	if r.isEmpty {
		return nil, io.EOF
	}
	if !r.cameAsSource {
		return r.source.Next()
	}
	if err := Interruption(r.set.ctx); err != nil {
		return nil, err
	}
	record, err := r.source.Next()
	return record, WithoutWrappedEOF(err)
}

// fillRow makes the row of a record.
func (r *reader) fillRow(record *trace.Record) error {
	set := r.set
	r.row.Position = record.Position
	if r.info.Timed {
		r.row.At = elapsed(set.origin, record.Time)
		if r.row.At.Abs() >= MaxTime {
			return fmt.Errorf("the timestamp is over a century from the first of %s", set.first.name)
		}
	}
	switch {
	case set.layout.KeyColumn == "": // Every row has the key 0.
	case record.Key != "":
		r.row.Key = set.keys.number(record.Key)
	case len(record.Samples) > 0:
		return fmt.Errorf("the row has samples but no key in %q", set.layout.KeyColumn)
	default:
		r.row.Key = NoKey
	}
	if !r.canUseUncopied(record.Samples) {
		return r.copySamples(record.Samples)
	}
	r.row.Samples = record.Samples
	r.row.Complete = true
	return nil
}

// elapsed returns the time from one moment to another, or MaxTime if they are further apart than that.
// It stands in for Time.Sub, whose check for overflow costs more than the rest of a row here.
func elapsed(from, to time.Time) time.Duration {
	const maxSeconds = int64(MaxTime/time.Second) + 1
	seconds := to.Unix() - from.Unix()
	if seconds < -maxSeconds || seconds > maxSeconds {
		return MaxTime
	}
	return time.Duration(seconds)*time.Second + time.Duration(to.Nanosecond()-from.Nanosecond())
}
