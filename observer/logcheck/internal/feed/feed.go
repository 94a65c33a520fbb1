// Package feed turns logs into rows of samples in time order. It merges
// several logs, reads tables of time, name and value, tells keys apart, and
// sorts what is not in order. It knows nothing of ticks or of verdicts.
package feed

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/tristl/tristl/stl/trace"
)

// A Log is the bytes of one log, and its name in messages.
type Log struct {
	Name string
	io.Reader
}

// A Layout says what to read, and where the logs have it.
type Layout struct {
	Signals     []Signal
	Time        string // the column of timestamps; without it, there is one log
	Name, Value string // the columns of a long table, or "" if each signal has its own
	Key         string // the column that tells runs apart, or ""
	Options     []trace.Option
}

// Long reports whether a row is a time, a name and a value.
func (l *Layout) Long() bool { return l.Name != "" }

// A Signal is one that is to be read.
type Signal struct {
	Name   string
	Kind   Kind
	Sparse bool // rows are expected to leave it out
}

// A Kind is how the cells of a signal are read.
type Kind uint8

// The kinds.
const (
	Number   Kind = iota
	Text          // as written
	Presence      // as Text, except that NaN and its like are missing: for a signal of which nothing else is asked
)

// A Row is the samples that one line gives. It may give none, and still show that time has passed.
type Row struct {
	At      time.Duration // from the first row of the first log
	Log     int
	Line    int64
	Key     int // keys are numbered as they first occur
	Samples []Sample
}

// A Sample is a cell that is not empty. It says "missing" by a Value of NaN, or by an empty Text.
type Sample struct {
	Signal int
	Value  float64
	Text   string
}

// ErrDisorder is in the error for a row that comes too late, in logs that [Feed.Sort] can put in order.
var ErrDisorder = errors.New("time runs backwards")

// A Feed gives the rows of some logs. Those of each key are in time order.
type Feed struct {
	layout Layout
	logs   []*reader
	source source
	origin time.Time
	owners []*reader // the log that each signal is from, once that is known
	keys   keys
	newest []stamp // of each key
}

// A source gives rows, each valid until the next, and then an error such as io.EOF.
type source interface {
	next() (*Row, error)
}

type stamp struct {
	at   time.Duration
	log  int
	line int64
}

// New returns a Feed, which reads nothing until a row is asked for.
func New(logs []Log, layout Layout) *Feed {
	f := &Feed{layout: layout, owners: make([]*reader, len(layout.Signals))}
	f.source = &opener{f, logs}
	return f
}

// An opener is the source of a feed before its first row.
type opener struct {
	*Feed
	unopened []Log
}

func (o *opener) next() (*Row, error) {
	if err := o.open(o.unopened); err != nil {
		o.source = failure{err}
	}
	return o.source.next()
}

func (f *Feed) open(logs []Log) error {
	var sources []source
	for _, log := range logs {
		r, err := newReader(f, log, len(logs) > 1)
		if err != nil {
			return fmt.Errorf("%s: %w", log.Name, f.layout.withLongHint(err))
		}
		if err := r.start(); err != nil {
			return err
		}
		sources = append(sources, r)
	}
	if f.source = sources[0]; len(sources) > 1 {
		f.source = newMerge(sources)
		return f.checkHeaders()
	}
	return nil
}

// Next returns a row that is valid until the next call. After the last, the error is io.EOF.
func (f *Feed) Next() (*Row, error) {
	row, err := f.source.next()
	switch {
	case err == nil && f.layout.Time != "":
		return row, f.checkOrder(row)
	case err != nil && errors.Is(err, io.EOF):
		return nil, cmp.Or(f.unknownSignals(), err)
	}
	return row, err
}

func (f *Feed) checkOrder(row *Row) error {
	now := stamp{row.At, row.Log, row.Line}
	for row.Key >= len(f.newest) {
		f.newest = append(f.newest, stamp{at: -farthest})
	}
	if last := f.newest[row.Key]; now.at < last.at {
		where := fmt.Sprintf("line %d", last.line)
		if last.log != now.log {
			where += " of " + f.logs[last.log].name
		}
		if f.layout.Key != "" {
			where += ", which has the same key"
		}
		return f.Fault(row, fmt.Errorf("%w: the row is %v before %s", ErrDisorder, last.at-now.at, where))
	}
	f.newest[row.Key] = now
	return nil
}

// Fault puts the place of a row before an error.
func (f *Feed) Fault(row *Row, err error) error {
	return fmt.Errorf("%s: line %d: %w", f.logs[row.Log].name, row.Line, err)
}

// Warnings returns what was assumed or left out so far.
func (f *Feed) Warnings() (all []string) {
	for _, r := range f.logs {
		for _, warning := range append(r.rows.Warnings(), r.nearMisses()...) {
			if r.stem != "" {
				warning = r.name + ": " + warning
			}
			all = append(all, warning)
		}
	}
	return all
}

// LikelyTime returns a column of the first log that looks like timestamps, or "".
func (f *Feed) LikelyTime() string {
	if len(f.logs) == 0 {
		return ""
	}
	return f.logs[0].rows.LikelyTime()
}

// A failure is a source that has no rows left.
type failure struct{ err error }

func (f failure) next() (*Row, error) { return nil, f.err }
