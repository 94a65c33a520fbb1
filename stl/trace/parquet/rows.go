package parquet

import (
	"io"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/typed"
)

// readRow fills the record. A row is blank if it has neither a sample nor the time that it should have.
func (s *Source) readRow() (isBlank bool, err error) {
	if s.table.ended() {
		return false, s.endError()
	}
	if err := s.table.next(); err != nil {
		return false, err
	}
	s.record.Position.Line = s.table.row
	s.record.Samples = s.record.Samples[:0]
	if s.key != nil {
		s.record.Key = s.sampler.String(s.key.value())
	}
	if err := s.addSamples(); err != nil {
		return false, message.Line(s.table.row).Errorf("%w", err)
	}
	if s.time == nil {
		return false, nil
	}
	stamp := s.time.field.value()
	if stamp.Kind == typed.Null && len(s.record.Samples) == 0 {
		return true, nil
	}
	s.record.Time, err = s.time.read(stamp, s.table.row)
	return false, err
}

// addSamples adds the samples of the current row to the record.
func (s *Source) addSamples() error {
	if s.long != nil {
		return s.addLongSamples()
	}
	for signal, f := range s.fields {
		if f == nil {
			continue
		}
		value := f.sampleValue()
		if value.Kind == typed.Null {
			continue
		}
		if err := s.addSample(signal, value); err != nil {
			return err
		}
	}
	return nil
}

// addLongSamples adds a sample for each signal that has the name in the current row of a long table.
func (s *Source) addLongSamples() error {
	signals, value, err := s.long.readRow(s.sampler)
	if err != nil {
		return err
	}
	for _, signal := range signals {
		if err := s.addSample(signal, value); err != nil {
			return err
		}
	}
	return nil
}

func (s *Source) addSample(signal int, value typed.Value) error {
	sample, err := s.sampler.Sample(signal, value)
	s.record.Samples = append(s.record.Samples, sample)
	return err
}

// endError returns what ends the log: io.EOF, unless the query requires a name that no row has had.
// Only the rows can show the keys of a map, and the names in a long table.
func (s *Source) endError() error {
	for i, signal := range s.signals {
		if !signal.Optional && !s.wasFound(i) {
			return &trace.UnknownNameError{Name: signal.Name, Known: s.Names()}
		}
	}
	if s.key != nil && !s.key.wasFound {
		return &trace.UnknownNameError{Name: s.key.name, Known: s.Names()}
	}
	return io.EOF
}

// wasFound reports whether the file has shown a signal that the query requires.
func (s *Source) wasFound(signal int) bool {
	if s.long != nil {
		return s.long.names.Has(s.signals[signal].Name)
	}
	return s.fields[signal].wasFound
}
