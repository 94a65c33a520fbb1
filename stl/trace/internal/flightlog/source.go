// Package flightlog is the part of a [trace.Source] that ULog and DataFlash have in common.
//
// Both formats are a series of messages. A message belongs to a topic, such as the second battery,
// and all the messages of a topic have the same fields at the same offsets. Most carry a stamp,
// which is the time that their sender wrote in them. A [Decoder] finds the messages of one format.
// The [Source] gives each a time that can be trusted, and decodes the fields that were asked for.
package flightlog

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/binlog"
)

// A Decoder finds the messages in a log of one format.
type Decoder interface {
	// ReadHeader is called first. It returns the time at which logging began, or [NoStamp].
	// The decoder keeps the catalog, and adds each topic to it when the topic's first message comes.
	ReadHeader(*Catalog) (Micros, error)

	// Next fills in the next message, whose body is valid until the next call. At the end it returns io.EOF.
	Next(*Message) error

	// Warnings returns those of the format itself, such as that the log is cut short. The Source adds those of time.
	Warnings() []string
}

// A Message holds one value for each field of its topic.
type Message struct {
	Topic  *Topic
	Stamp  Micros // It is NoStamp if the topic has no timestamp.
	Offset int64
	Body   []byte // The offsets of fields count from its start.
}

// A Source gives a record for each message of the topics that a query reads.
// It is a [trace.Source], a [trace.Catalog] and a [trace.Warner].
type Source struct {
	decoder  Decoder
	catalog  Catalog
	messages lookahead
	clock    clock
	sampler  sampler
	record   trace.Record
	hasEnded bool
	err      error // While it is set, Next returns nothing else. Only Start clears it.
}

// NewSource returns a source that reads nothing until it is started.
func NewSource(decoder Decoder) *Source {
	return &Source{
		decoder:  decoder,
		messages: lookahead{decoder: decoder},
		err:      binlog.ErrNotStarted,
	}
}

// Start implements [trace.Source].
func (s *Source) Start(q trace.Query) (trace.Info, error) {
	if q.Key != "" || q.NameColumn != "" || q.ValueColumn != "" {
		s.err = errors.New("a flight log is one run of named signals: it has no column of keys, names or values")
		return trace.Info{}, s.err
	}
	signals := slices.Clone(q.Signals)
	s.catalog.setQuery(signals)
	s.sampler = newSampler(signals)
	began, err := s.decoder.ReadHeader(&s.catalog)
	s.err = err
	if err != nil {
		return trace.Info{}, err
	}
	s.clock.start(began, &s.messages)
	return trace.Info{Timed: true, Sparse: true, Order: trace.InOrderBySignal}, nil
}

// Next implements [trace.Source].
func (s *Source) Next() (*trace.Record, error) {
	for s.err == nil {
		m, err := s.messages.next()
		if errors.Is(err, io.EOF) {
			return s.lastRecord()
		}
		if err != nil {
			s.err = err
			break
		}
		s.record.Position.Offset = m.Offset
		isFarAhead := s.clock.advance(m, &s.messages)
		if !m.Topic.IsRead() {
			continue
		}
		at, err := s.clock.place(m, isFarAhead)
		if err != nil {
			s.err = err
			break
		}
		s.record.Time = time.UnixMicro(int64(at)).UTC()
		s.record.Samples = s.sampler.appendSamples(s.record.Samples[:0], m)
		return &s.record, nil
	}
	return nil, s.err
}

// lastRecord returns the empty record that marks the end of the log.
// It returns an error if the log has no timestamp, or lacks a signal that the query requires.
func (s *Source) lastRecord() (*trace.Record, error) {
	s.hasEnded = true
	if !s.clock.sawStamp {
		s.err = fmt.Errorf("%w: no message of the log has a timestamp", trace.ErrNoRecords)
		return nil, s.err
	}
	s.err = s.catalog.checkSignals()
	if s.err != nil {
		return nil, s.err
	}
	s.err = io.EOF
	s.record.Time = time.UnixMicro(int64(s.clock.now)).UTC()
	s.record.Samples = s.record.Samples[:0]
	return &s.record, nil
}

// Names implements [trace.Catalog]. They are the fields of the messages so far.
func (s *Source) Names() []string { return s.catalog.names() }

// Has implements [trace.Catalog]. An instance of 0 may be written or left out.
func (s *Source) Has(name string) bool { return s.catalog.has(name) }

// Complete implements [trace.Catalog]. A topic may first come anywhere, so it is true only at the end.
func (s *Source) Complete() bool { return s.hasEnded }

// Warnings implements [trace.Warner].
func (s *Source) Warnings() []string {
	return slices.Concat(s.decoder.Warnings(), s.clock.warnings(), s.catalog.warnings(), s.sampler.rounding.Warnings())
}
