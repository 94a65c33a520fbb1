package source

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/stl/trace"
)

// A reader is the [Stream] of one log.
type reader struct {
	set    *Set
	name   string
	stem   string // It is "" for a log that is read alone.
	source trace.Source
	info   trace.Info

	// watchesContext is set for a log that came as a Source. Any other learns of the end from its Reader.
	watchesContext bool

	// signalOf maps each signal of the query to one of the layout.
	// Among several logs, a signal may be asked for under two spellings.
	signalOf []int
	asked    map[string]bool // For a long table, these are the names in the query.

	valueKinds []trace.Kind

	first   *trace.Record // The record that start has read waits here for Next.
	row     Row
	samples []Sample // The row uses this buffer unless it can use the samples of the record.
}

func newReader(s *Set, log Log, index int) *reader {
	r := &reader{set: s, name: log.Name, source: open(log, &s.layout), row: Row{Log: index}}
	r.valueKinds = valueKinds(s.layout.Signals)
	r.watchesContext = log.Source != nil
	if s.several {
		r.stem = stem(log.Name)
	}
	return r
}

// useOf has what to ask of a source for each kind of signal.
var useOf = map[resample.Kind]trace.Use{
	resample.Number:   trace.AsNumber,
	resample.Text:     trace.AsText,
	resample.Presence: trace.AsPresence,
}

// query returns what to ask of the log, and notes which signal each name stands for.
func (r *reader) query() trace.Query {
	layout := &r.set.layout
	q := trace.Query{
		Time:        layout.TimeColumn,
		TimeUnit:    layout.TimeUnit,
		Key:         layout.KeyColumn,
		NameColumn:  layout.NameColumn,
		ValueColumn: layout.ValueColumn,
	}
	optional := r.set.findsUnknownSignals()
	r.asked = map[string]bool{}
	for i, signal := range layout.Signals {
		for _, name := range r.spellings(signal.Name) {
			wanted := trace.Signal{Name: name, As: useOf[signal.Kind], Optional: optional, Sparse: signal.Sparse}
			q.Signals = append(q.Signals, wanted)
			r.signalOf = append(r.signalOf, i)
			if layout.isLong() {
				r.asked[name] = true
			}
		}
	}
	return q
}

// start starts the source and reads its first record, which shows the log's clock.
func (r *reader) start() (err error) {
	r.info, err = r.source.Start(r.query())
	if err != nil {
		return r.set.layout.withLongHint(err)
	}
	r.first, err = r.source.Next()
	if errors.Is(err, io.EOF) {
		return errors.New("the log has no records")
	}
	if err != nil {
		return err
	}
	if r.row.Log == 0 {
		r.set.origin = r.first.Time
	}
	return nil
}

// Next implements [Stream].
func (r *reader) Next() (*Row, error) {
	for {
		record, err := r.nextRecord()
		if err != nil {
			if errors.Is(err, io.EOF) {
				return nil, err
			}
			return nil, fmt.Errorf("%s: %w", r.name, err)
		}
		keep, err := r.fillRow(record)
		if err != nil {
			return nil, r.set.Fault(&r.row, err)
		}
		if keep {
			return &r.row, nil
		}
	}
}

func (r *reader) nextRecord() (*trace.Record, error) {
	if r.first != nil {
		record := r.first
		r.first = nil
		return record, nil
	}
	if r.watchesContext && r.set.ctx.Err() != nil {
		return nil, context.Cause(r.set.ctx)
	}
	return r.source.Next()
}

// fillRow makes the row of a record. A record with no key is not kept, unless that would lose a sample.
func (r *reader) fillRow(record *trace.Record) (keep bool, err error) {
	set := r.set
	r.row.Position = record.Position
	if r.info.Timed {
		r.row.At = elapsed(set.origin, record.Time)
		if r.row.At.Abs() >= MaxTime {
			return false, fmt.Errorf("the timestamp is over a century from the first of %s", set.LogName(0))
		}
	}
	if r.needNoChange(record.Samples) {
		r.row.Samples = record.Samples
		r.row.Complete = true
	} else if err := r.copySamples(record.Samples); err != nil {
		return false, err
	}
	switch {
	case set.layout.KeyColumn == "":
		return true, nil
	case record.Key != "":
		r.row.Key = set.keys.number(record.Key)
		return true, nil
	case len(record.Samples) > 0:
		return false, fmt.Errorf("the row has samples but no key in %q", set.layout.KeyColumn)
	default:
		return false, nil
	}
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
