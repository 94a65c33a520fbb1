// Package parquet reads a Parquet file as a table. The fields of structs, the items of lists and the entries of
// maps are named as in JSON: pose.x, cells[3].volts, tags.site.
package parquet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/typed"
	"github.com/tristl/tristl/stl/trace/parquet/internal/column"
)

// maxStreamBytes bounds a file that cannot seek. It is held in memory, since its footer must be read first.
const maxStreamBytes = 256 << 20

// Format lets [trace.Open] know a Parquet file.
var Format = trace.Format{
	Name:  "Parquet",
	Magic: column.Magic,
	Open:  func(r io.Reader) trace.Source { return NewSource(r) },
}

// A Source is the [trace.Source] for a Parquet file. It is also a [trace.Catalog] and a [trace.Warner].
type Source struct {
	input    io.Reader
	options  []Option
	settings settings // Start applies the options, so that it can return their errors.

	table   *table // nil until Start has read the footer
	signals []trace.Signal
	sampler *typed.Sampler
	fields  []*field    // that of each signal, or nil if the file lacks it
	key     *field      // nil if the query has none
	time    *timeColumn // likewise
	long    *longTable  // likewise

	record    trace.Record
	isPending bool  // Start has read the record, and Next has not given it yet
	err       error // once set, it is all that Next returns
}

// NewSource returns a source that reads nothing until it is started. Unless r is an [io.ReaderAt] and an
// [io.Seeker], as a file is, it is read into memory.
func NewSource(r io.Reader, opts ...Option) *Source {
	return &Source{input: r, options: slices.Clone(opts), err: binlog.ErrNotStarted}
}

// Start implements [trace.Source]. A file with no rows is an error.
//
// A long table is sparse. A long table and a file with keys may be in any order.
func (s *Source) Start(q trace.Query) (trace.Info, error) {
	s.err = s.open(q)
	info := trace.Info{Timed: q.Time != "", Sparse: q.NameColumn != "", Order: trace.InOrder}
	if info.Timed && s.settings.anyOrder {
		info.Order = trace.AnyOrder
	}
	if s.err != nil || s.time == nil {
		return info, s.err
	}
	// The first row shows the kind of clock. If it has a fault, Next will return that again.
	_, err := s.Next()
	s.isPending = err == nil
	info.Clock = s.time.kind()
	return info, nil
}

// open checks a query, reads the footer, and finds the columns that the query names.
func (s *Source) open(q trace.Query) error {
	if (q.NameColumn == "") != (q.ValueColumn == "") {
		return errors.New("a long table needs both a column of names and a column of values")
	}
	if q.TimeUnit < 0 {
		return errors.New("the time unit must be positive")
	}
	if err := s.settings.apply(s.options); err != nil {
		return err
	}
	file, err := openFile(s.input)
	if err != nil {
		return err
	}
	s.signals = slices.Clone(q.Signals)
	s.sampler = typed.NewSampler(s.signals, s.settings.placeholders)
	s.table = newTable(file, s.sampler)
	s.settings.anyOrder = s.settings.anyOrder || q.Key != "" || q.NameColumn != ""
	if file.RowCount == 0 {
		return fmt.Errorf("the log has %w", trace.ErrNoRecords)
	}
	if q.Key != "" {
		s.key, err = s.table.require(q.Key)
		if err != nil {
			return err
		}
	}
	if q.Time != "" {
		s.time, err = newTimeColumn(s, q)
		if err != nil {
			return err
		}
	}
	if q.NameColumn != "" {
		s.long, err = newLongTable(s.table, q)
		return err
	}
	return s.findSignals()
}

// openFile reads the footer. If r cannot seek, it first reads all of it into memory.
func openFile(r io.Reader) (*column.File, error) {
	if section, ok := binlog.Section(r); ok {
		return column.Open(section)
	}
	whole, err := io.ReadAll(io.LimitReader(r, maxStreamBytes+1))
	if err != nil {
		return nil, err
	}
	if len(whole) > maxStreamBytes {
		return nil, fmt.Errorf("the limit for Parquet from a pipe is %d MiB: save it to a file", maxStreamBytes>>20)
	}
	return column.Open(io.NewSectionReader(bytes.NewReader(whole), 0, int64(len(whole))))
}

// findSignals finds the field of each signal. With no signals, the file is being read for its names.
func (s *Source) findSignals() error {
	if len(s.signals) == 0 {
		s.table.listItems()
	}
	for _, signal := range s.signals {
		f, err := s.table.require(signal.Name)
		var unknown *trace.UnknownNameError
		if err != nil && (!signal.Optional || !errors.As(err, &unknown)) {
			return err
		}
		s.fields = append(s.fields, f)
	}
	return nil
}

// Next implements [trace.Source]. A record is one row, and its line is the row's number. A null gives no
// sample, like an empty cell. Once Next has returned an error, it always returns that error.
func (s *Source) Next() (*trace.Record, error) {
	if s.isPending {
		s.isPending = false
		return &s.record, nil
	}
	for s.err == nil {
		var isBlank bool
		isBlank, s.err = s.readRow()
		if s.err == nil && !isBlank {
			return &s.record, nil
		}
	}
	return nil, s.err
}

// Names implements [trace.Catalog]. They are the columns, or the names in the rows of a long table. To learn
// the items of every list and the keys of every map, read the file with a query that has no signals.
func (s *Source) Names() []string {
	switch {
	case s.table == nil:
		return nil
	case s.long != nil:
		return s.long.names.List()
	}
	return slices.Clone(s.table.names.List())
}

// Has implements [trace.Catalog]. In a long table a name must be spelled exactly.
func (s *Source) Has(name string) bool {
	switch {
	case s.table == nil:
		return false
	case s.long != nil:
		return s.long.names.Has(name)
	}
	return s.table.has(name)
}

// Complete implements [trace.Catalog]. With lists, maps or a long table, it is true only at the end of the file.
func (s *Source) Complete() bool {
	return s.table != nil && (s.table.ended() || s.long == nil && len(s.table.repeating) == 0)
}

// LikelyTime returns the column that looks most like one of timestamps, or "" if none does.
func (s *Source) LikelyTime() string {
	if s.table == nil {
		return ""
	}
	return likelyTime(s.table)
}

// Warnings implements [trace.Warner].
func (s *Source) Warnings() []string {
	if s.table == nil {
		return nil
	}
	warnings := s.sampler.Warnings()
	if s.time != nil {
		warnings = append(warnings, s.time.warnings.Sentences()...)
	}
	if s.long != nil {
		warnings = append(warnings, s.long.names.CaseWarnings("in a long table")...)
	}
	return warnings
}
