package source

import (
	"errors"
	"io"
	"slices"

	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/stl/trace"
)

// A request is one name to ask a log for. Among several logs, a signal may be asked for under two spellings.
type request struct {
	signal int // This is an index into the signals of the layout.
	name   string

	isInHeader bool // The log is known to have the name, so its header can be found by it.
}

// useOf has what to ask of a source for each kind of signal.
var useOf = map[resample.Kind]trace.Use{
	resample.Number:   trace.AsNumber,
	resample.Text:     trace.AsText,
	resample.Presence: trace.AsPresence,
}

// Query returns a query that says what the columns of a log mean, and asks for no signal.
func (l *Layout) Query() trace.Query {
	return trace.Query{
		Time:        l.TimeColumn,
		TimeUnit:    l.TimeUnit,
		Key:         l.KeyColumn,
		NameColumn:  l.NameColumn,
		ValueColumn: l.ValueColumn,
	}
}

// query returns the query that makes some requests of a log.
func (s *Set) query(requests []request) trace.Query {
	q := s.layout.Query()
	for _, request := range requests {
		signal := &s.layout.Signals[request.signal]
		q.Signals = append(q.Signals, trace.Signal{
			Name:     request.name,
			As:       useOf[signal.Kind],
			Optional: s.findsUnknownSignals() && !request.isInHeader,
			Sparse:   signal.Sparse,
		})
	}
	return q
}

// requests returns every name under which a log may have a signal.
func (s *Set) requests(log Log) []request {
	var requests []request
	if len(s.logs) > manyLogs && !log.IsLive {
		requests = s.requestsThatAreMet(log)
	} else {
		requests = s.requestsFor(log, s.allSignals())
	}
	if s.layout.AllowAbsent && s.layout.TimeColumn == "" && !log.IsLive {
		header := s.layout.LikeliestHeader(log.Open())
		for i := range requests {
			requests[i].isInHeader = slices.Contains(header, requests[i].name)
		}
	}
	return requests
}

// requestsFor returns the names under which a log may have the signals with some indices.
func (s *Set) requestsFor(log Log, signals []int) []request {
	var requests []request
	prefix := s.prefixOf(log.Name)
	for _, i := range signals {
		name := s.layout.Signals[i].Name
		requests = append(requests, request{signal: i, name: name})
		if bare, ok := cutStem(name, prefix); ok {
			requests = append(requests, request{signal: i, name: bare})
		}
	}
	return requests
}

func (s *Set) allSignals() []int {
	signals := make([]int, len(s.layout.Signals))
	for i := range signals {
		signals[i] = i
	}
	return signals
}

// noSuchName is that of no column, since text has no zero bytes.
const noSuchName = "\x00"

// LikeliestHeader returns the names of a text table, or nil for any other log.
//
// A text log finds its header by the names that a query requires. With none, it would take a title above the header
// for it. So this asks for a name that no log has, since the error lists the names of the line most like a header.
func (l *Layout) LikeliestHeader(log io.Reader) []string {
	text, isText := l.NewSource(log).(*trace.TextLog)
	if !isText || l.isLong() {
		return nil
	}
	query := l.Query()
	query.Signals = []trace.Signal{{Name: noSuchName}}
	var unknown *trace.UnknownNameError
	if _, err := text.Start(query); !errors.As(err, &unknown) || unknown.Name != noSuchName {
		return nil
	}
	return slices.DeleteFunc(unknown.Known, func(name string) bool { return name == "" })
}
