// Package ulog reads ULog, the format of PX4's flight logs, whose files end in .ulg.
//
// A signal is a field of a topic: battery_status.voltage_v, actuator_outputs[1].output[0] or
// esc_status.esc[1].esc_rpm. Only the fields that are asked for are decoded, and memory does not
// grow with the log. The README says how wrong timestamps and damaged logs are treated.
package ulog

import (
	"io"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/flightlog"
)

// Format lets [trace.Open] know a ULog by its first bytes.
var Format = trace.Format{
	Name:  "ULog",
	Magic: magic,
	Open:  func(r io.Reader) trace.Source { return NewSource(r) },
}

// A Source is the [trace.Source] for a ULog. It is also a [trace.Catalog] and a [trace.Warner].
type Source struct {
	log *flightlog.Source
}

// NewSource returns a source that reads r once, from its first byte, after it is started.
func NewSource(r io.Reader) *Source {
	return &Source{log: flightlog.NewSource(newDecoder(r))}
}

// Start implements [trace.Source]. The records are timed and sparse, and in order for each signal.
func (s *Source) Start(q trace.Query) (trace.Info, error) { return s.log.Start(q) }

// Next implements [trace.Source]. A record is one message that has a signal of the query, and its
// time is that since boot. The last record is empty, and has the time at which the log ends.
// Once Next has returned an error, it always returns that error.
func (s *Source) Next() (*trace.Record, error) { return s.log.Next() }

// Names implements [trace.Catalog]. They are the fields of the messages so far.
// The first instance of each is written without its [0].
func (s *Source) Names() []string { return s.log.Catalog().Names() }

// Has implements [trace.Catalog]. An instance of 0 may be written or left out.
func (s *Source) Has(name string) bool { return s.log.Catalog().Has(name) }

// Complete implements [trace.Catalog]. It is true once the log has been read to its end.
func (s *Source) Complete() bool { return s.log.Catalog().Complete() }

// Warnings implements [trace.Warner].
func (s *Source) Warnings() []string { return s.log.Warnings() }
