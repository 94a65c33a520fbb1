package encode

import (
	"slices"

	"github.com/tristl/tristl/observer/speccheck/internal/circuit"
)

// A signal has its sample in each stretch of ticks that has been read.
type signal struct {
	samples      map[int]sample
	mayBeMissing bool
}

// A sample is a number. That of a text signal is the code of a text, or any other number for any other text.
type sample struct {
	value    circuit.Variable
	presence circuit.Variable // It is above 0 if the sample is present. Only a signal that may be missing has one.
	present  circuit.Bit
	isNew    circuit.Bit // It is not a held value.

	// A signal that only bit reads is a whole number, and has these in place of a value.
	// Each is above 0 if its digit is 1.
	digits map[uint]circuit.Variable
}

// sampleAt returns the sample of a signal at a tick, and makes its variables if it is the first of its stretch.
func (e *Encoder) sampleAt(name string, tick int) sample {
	if e.signals[name] == nil {
		e.signals[name] = &signal{samples: map[int]sample{}, mayBeMissing: slices.Contains(e.MayBeMissing, name)}
	}
	sig := e.signals[name]
	stretch := e.stretchOf(tick)
	if known, ok := sig.samples[stretch]; ok {
		return known
	}
	c := e.Circuit
	s := sample{value: c.NewVariable(), present: circuit.True, isNew: circuit.True}
	if e.graph.uses[name] == asBits {
		s.digits = map[uint]circuit.Variable{}
	}
	if sig.mayBeMissing {
		s.presence = c.NewVariable()
		s.present = c.Less(circuit.Zero, s.presence.Sum())
		s.isNew = s.present
		if !e.Cautious {
			// An example has no held values, but a log with timestamps has. A proof must allow for them.
			s.isNew = c.And(s.present, c.NewBit())
		}
	}
	sig.samples[stretch] = s
	return s
}

// digitOfSample says whether a binary digit is 1, in a sample of a signal that only bit reads.
func (e *Encoder) digitOfSample(s sample, digit uint) circuit.Bit {
	if _, ok := s.digits[digit]; !ok {
		s.digits[digit] = e.Circuit.NewVariable()
	}
	return e.Circuit.Less(circuit.Zero, s.digits[digit].Sum())
}
