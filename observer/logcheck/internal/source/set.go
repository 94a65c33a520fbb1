package source

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/naming"
	"github.com/tristl/tristl/stl/trace"
)

// A Log is one log, and its name in messages.
type Log struct {
	Name string

	// Open returns the log from its first byte. It is used only if there is no Source.
	Open   func() io.Reader
	Source trace.Source

	// IsLive says that the log can be read only once. Otherwise each call of Open gives a reader of its own.
	IsLive bool
}

// A Layout says what to read, and where the logs have it.
type Layout struct {
	Signals []Signal

	TimeColumn              string
	TimeUnit                time.Duration
	KeyColumn               string         // It tells runs apart, unless it is "".
	NameColumn, ValueColumn string         // They are set for a long table.
	ColumnNames             []string       // They are set for a table with no header.
	Missing                 []string       // These cells stand for a missing sample.
	DateOrder               string         // It is "dmy", "mdy" or "".
	Pattern                 *regexp.Regexp // It is set for lines of free text.

	// AllowAbsent says that a signal which no log has is no error. See [Set.Absent].
	AllowAbsent bool

	// Topics, unless it is nil, splits the signals into groups. There must then be one log, and each group
	// gets a reader of its own for it.
	// That serves a file in which topics lie so far apart that no buffer could put them in order.
	Topics [][]int

	Names naming.Names
}

func (l *Layout) isLong() bool { return l.NameColumn != "" }

// A Set is the logs of one check, as they are being read.
type Set struct {
	ctx     context.Context
	layout  Layout
	logs    []Log
	several bool
	readers []*reader
	empty   []*reader // These logs have no records. They are among the readers too.
	first   *reader   // This is the first log that has a record.
	err     error     // This is why the logs could not be started.

	info      trace.Info
	hasTopics bool

	valueKinds   []trace.Kind       // For each signal, it has the kind of a sample that is not missing.
	origin       time.Time          // This is the time of the first row of the first log.
	owners       []*reader          // With several logs, it has the log that each signal comes from, once known.
	keyOwners    map[series]*reader // With several logs and keys, it has the owner of each signal under each key.
	byOutline    map[string][]int   // With many logs, it has the signals whose names have each [outline].
	keys         keyTable
	missingWords map[int]string // For a signal of texts, it has the first word that was read as missing.
}

// Open starts the logs, which reads each up to its first row.
// A log that is a Source stops when ctx ends.
// If the start fails, the error comes from the streams, as any other fault of a log does.
func Open(ctx context.Context, logs []Log, layout Layout) *Set {
	s := &Set{
		ctx:          ctx,
		layout:       layout,
		logs:         logs,
		several:      len(logs) > 1,
		info:         trace.Info{Timed: layout.TimeColumn != "", Order: trace.InOrder},
		valueKinds:   valueKinds(layout.Signals),
		owners:       make([]*reader, len(layout.Signals)),
		keyOwners:    map[series]*reader{},
		missingWords: map[int]string{},
	}
	s.err = s.start()
	return s
}

func (s *Set) start() error {
	for _, log := range s.logs {
		for _, requests := range s.byTopic(s.requests(log)) {
			if err := s.startReader(log, requests); err != nil {
				return err
			}
		}
	}
	if s.first == nil {
		return fmt.Errorf("none of the %d logs has a row", len(s.logs))
	}
	if s.several && !s.isOneLogForEachKey() {
		s.info.Sparse = true // A row of a merge is about the signals of one log only.
	}
	return s.checkHeaders()
}

// byTopic splits the requests for a log into those of each of its readers.
func (s *Set) byTopic(requests []request) [][]request {
	if s.layout.Topics == nil {
		return [][]request{requests}
	}
	parts := make([][]request, len(s.layout.Topics))
	for i, signals := range s.layout.Topics {
		for _, signal := range signals {
			parts[i] = append(parts[i], requests[signal]) // The only log has one request for each signal.
		}
	}
	return parts
}

func (s *Set) startReader(log Log, requests []request) error {
	r := newReader(s, log, requests)
	s.readers = append(s.readers, r)
	err := r.start()
	if s.several && errors.Is(err, trace.ErrNoRecords) {
		s.empty = append(s.empty, r)
		return nil
	}
	if err != nil {
		return fmt.Errorf("%s: %w", log.Name, err)
	}
	if s.first == nil {
		s.first = r
		s.origin = r.firstTime
		s.info.Timed = r.info.Timed
		s.info.Clock = r.info.Clock
	}
	s.info.Sparse = s.info.Sparse || r.info.Sparse
	s.info.Order = min(s.info.Order, r.info.Order) // The weakest promise of order is the least.
	s.hasTopics = s.hasTopics || r.hasTopics()
	return s.checkClock(r)
}

// checkClock refuses a log, among several, whose times cannot be compared with those of the first.
func (s *Set) checkClock(r *reader) error {
	if s.several && !r.info.Timed {
		return fmt.Errorf("%s: several logs are merged by their timestamps, which needs %s; "+
			"to check each by itself, give %s", r.name, s.layout.Names.Time, s.layout.Names.Each)
	}
	if r == s.first {
		return nil
	}
	if err := trace.SameClock(s.first.source, r.source); err != nil {
		return fmt.Errorf("%s and %s: %w", s.first.name, r.name, err)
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

// HasTopics reports whether some log is one of topics. Such a log has times of its own, and
// each of its records is about a few signals, which come at a rate of their own.
func (s *Set) HasTopics() bool { return s.hasTopics }

// Time returns the time on the logs' clock of a row's [Row.At].
func (s *Set) Time(at time.Duration) time.Time { return s.origin.Add(at) }

// FirstAt returns the [Row.At] of the first row of the log with an index.
func (s *Set) FirstAt(log int) time.Duration { return elapsed(s.origin, s.readers[log].firstTime) }

// MissingWord returns the first word, such as "none", that was read as a missing sample of a signal of texts, or "".
func (s *Set) MissingWord(signal int) string { return s.missingWords[signal] }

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
			if s.several || !slices.Contains(warnings, warning) { // The readers of one log's topics may agree.
				warnings = append(warnings, warning)
			}
		}
	}
	return slices.Concat(warnings, s.emptyLogWarnings(), s.unusedOptionWarnings())
}

// LikelyTime returns a column of the first log that looks like timestamps, or "".
func (s *Set) LikelyTime() string { return LikelyTime(s.readers[0].source) }

// LikelyTime returns a column of a started source that looks like timestamps, or "".
func LikelyTime(source trace.Source) string {
	if table, ok := source.(interface{ LikelyTime() string }); ok {
		return table.LikelyTime()
	}
	return ""
}
