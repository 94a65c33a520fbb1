package feed

import (
	"errors"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/tristl/tristl/stl/trace"
)

// farthest is how far a row may lie from the first, so that no difference of two overflows.
const farthest = time.Duration(math.MaxInt64 / 2)

// A reader gives the rows of one log, in the order of its lines.
type reader struct {
	feed       *Feed
	name, stem string // the stem is "" for a log that is read alone
	rows       *trace.Rows
	row        Row
	unread     bool // rows is at a row that was not given yet

	cells  []cell           // of a table with a column for each signal
	named  map[string][]int // the signals that each name in a long table stands for
	others map[string]bool  // some of its other names
}

// A cell is a column that a signal may be read from.
type cell struct{ column, signal int }

// The first columns asked of a long table. The key, if there is one, is the first of any table.
func (l *Layout) nameColumn() int  { return min(len(l.Key), 1) }
func (l *Layout) valueColumn() int { return l.nameColumn() + 1 }

func newReader(f *Feed, log Log, several bool) (_ *reader, err error) {
	r := &reader{feed: f, name: log.Name, row: Row{Log: len(f.logs)}}
	if several {
		r.stem = stem(log.Name)
	}
	l := &f.layout
	options := l.Options[:len(l.Options):len(l.Options)]
	if l.Time != "" && (l.Long() || l.Key != "") {
		options = append(options, trace.WithAnyOrder())
	}
	if r.rows, err = trace.NewRows(log, l.Time, r.columns(), options...); err != nil {
		return nil, err
	}
	f.logs = append(f.logs, r)
	return r, nil
}

// columns returns what to ask of the log, and notes where each signal will be.
func (r *reader) columns() (columns []trace.Column) {
	l := &r.feed.layout
	if l.Key != "" {
		columns = append(columns, trace.Column{Name: l.Key, Text: true, Sparse: true})
	}
	if l.Long() {
		r.named, r.others = map[string][]int{}, map[string]bool{}
		columns = append(columns, trace.Column{Name: l.Name, Text: true, Sparse: true}, trace.Column{Name: l.Value, Text: true, Sparse: true})
	}
	for i, s := range l.Signals {
		for _, name := range r.spellings(s.Name) {
			if l.Long() {
				r.named[name] = append(r.named[name], i)
				continue
			}
			r.cells = append(r.cells, cell{len(columns), i})
			columns = append(columns, trace.Column{Name: name, Text: s.Kind != Number, Optional: r.stem != "", Sparse: s.Sparse})
		}
	}
	return columns
}

// start reads the first row, which shows the log's clock and its columns.
func (r *reader) start() error {
	if err := r.rows.Next(); err != nil {
		return fmt.Errorf("%s: %w", r.name, err)
	}
	r.unread = true
	first := r.feed.logs[0]
	if r == first {
		r.feed.origin = r.rows.Time()
	} else if err := first.rows.SameClock(r.rows); err != nil {
		return fmt.Errorf("%s and %s: %w", first.name, r.name, err)
	}
	return nil
}

func (r *reader) next() (*Row, error) {
	for {
		switch keep, err := r.read(); {
		case err == nil && keep:
			return &r.row, nil
		case err == nil:
		case errors.Is(err, io.EOF):
			return nil, err
		default:
			return nil, fmt.Errorf("%s: %w", r.name, err)
		}
	}
}

func (r *reader) read() (keep bool, err error) {
	if !r.unread {
		if err := r.rows.Next(); err != nil {
			return false, err
		}
	}
	l := &r.feed.layout
	r.unread, r.row.Line, r.row.Samples = false, r.rows.Line(), r.row.Samples[:0]
	if l.Time != "" {
		if r.row.At = r.rows.Time().Sub(r.feed.origin); r.row.At.Abs() >= farthest {
			return false, r.errorf("the timestamp is over a century from the first of %s", r.feed.logs[0].name)
		}
	}
	if l.Long() {
		err = r.readLong()
	} else {
		err = r.readWide()
	}
	if err != nil || l.Key == "" {
		return true, err
	}
	return r.readKey()
}

func (r *reader) readWide() error {
	numbers := r.rows.Numbers()
	for _, c := range r.cells {
		switch value := numbers[c.column]; {
		case !math.IsNaN(value) && r.feed.owners[c.signal] == r:
			r.row.Samples = append(r.row.Samples, Sample{Signal: c.signal, Value: value})
		case !r.rows.Empty(c.column):
			if err := r.add(c); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *reader) readLong() error {
	l := &r.feed.layout
	name := r.rows.Text(l.nameColumn())
	if name == "" && !r.rows.Empty(l.valueColumn()) {
		return r.errorf("the row has a value but no name in %q", l.Name)
	}
	signals := r.named[name]
	if len(signals) == 0 && name != "" && len(r.others) < keptNames && len(name) <= longestName {
		r.others[name] = true
	}
	for _, signal := range signals {
		if err := r.add(cell{l.valueColumn(), signal}); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) add(c cell) (err error) {
	if err := r.claim(c.signal); err != nil {
		return r.errorf("%w", err)
	}
	s := Sample{Signal: c.signal}
	switch r.feed.layout.Signals[c.signal].Kind {
	case Number:
		s.Value, err = r.rows.Number(c.column)
	case Text:
		s.Text = r.rows.Text(c.column)
	case Presence:
		if value, notNumber := r.rows.Number(c.column); notNumber != nil || !math.IsNaN(value) {
			s.Text = r.rows.Text(c.column)
		}
	}
	r.row.Samples = append(r.row.Samples, s)
	return err
}

func (r *reader) errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %w", r.row.Line, fmt.Errorf(format, args...))
}
