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
			Optional: s.findsUnknownSignals(),
			Sparse:   signal.Sparse,
		})
	}
	return q
}

// requests returns every name under which a log may have a signal.
func (s *Set) requests(log Log) []request {
	var requests []request
	prefix := s.prefixOf(log.Name)
	for i := range s.layout.Signals {
		name := s.layout.Signals[i].Name
		requests = append(requests, request{signal: i, name: name})
		if bare, ok := cutStem(name, prefix); ok {
			requests = append(requests, request{signal: i, name: bare})
		}
	}
	if len(s.logs) <= manyLogs || log.IsLive {
		return requests
	}
	catalog, ok := s.catalogOf(log, requests)
	if !ok {
		return requests
	}
	lacks := func(r request) bool { return !catalog.Has(r.name) }
	return slices.Clone(slices.DeleteFunc(requests, lacks)) // The clone lets go of the room for all the others.
}

// manyLogs is how many logs are each asked for every signal. With more, each file is first read for
// its names. Otherwise a thousand files with a signal each would keep room for a million signals.
const manyLogs = 16

// catalogOf reads a file until it is certain which of the requests it can meet.
// It returns false at a fault, which is reported when the file is read again.
func (s *Set) catalogOf(log Log, requests []request) (trace.Catalog, bool) {
	header := s.layout.NewSource(log.Open())
	_, err := header.Start(s.query(nil))
	if catalog, ok := header.(trace.Catalog); ok && err == nil && catalog.Complete() {
		return catalog, true
	}

	whole := s.layout.NewSource(log.Open())
	_, err = whole.Start(s.query(requests))
	for err == nil {
		_, err = whole.Next()
	}
	catalog, ok := whole.(trace.Catalog)
	return catalog, ok && errors.Is(err, io.EOF)
}
