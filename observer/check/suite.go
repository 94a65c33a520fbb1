// Package check runs a whole spec. It says which requirements are broken, when
// and why, goes on watching, and at any time tells how each has fared.
//
// A [Suite] takes one sample a tick. A [Timed] takes single values with their
// times, as they come. Each reads a signal once a tick, computes once what
// requirements share, and spends nothing on a requirement while nothing changes for it.
//
// A violation comes at the first step that Kleene's rules allow, and nothing passes
// for want of samples. A Suite or a Timed belongs to one goroutine at a time.
package check

import (
	"errors"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// A Suite checks the requirements of a spec on samples of type S, one a tick.
// Its memory is fixed, and Step allocates nothing, takes no lock and cannot fail.
type Suite[S any] struct {
	_       memory.NoCopy
	readers *terms.Readers[S]
	run     run
}

// New returns a Suite of a spec, whose names are read by the signals.
func New[S any](spec *stl.Spec, signals observer.Signals[S], opts ...Option) (*Suite[S], error) {
	p, err := compile(spec, opts)
	if err != nil {
		return nil, err
	}
	if p.lateness > 0 {
		return nil, errors.New("a Suite takes its samples in order, so WithLateness is only for a Timed")
	}
	readers, err := terms.Bind(p.inputs, signals)
	if err != nil {
		return nil, err
	}
	if err := p.finish(p.subject("suite"), memory.Need{Own: memory.Of[Suite[S]](1)}); err != nil {
		return nil, err
	}
	p.warn(spec.Hidden(func(name string) bool { return terms.Has(signals, name) }))
	if len(spec.Declarations) > 0 {
		p.warnings = append(p.warnings, "the spec has signal statements, which only a Timed follows: to a Suite, NaN is missing")
	}
	s := &Suite[S]{readers: &readers}
	s.run.start(p, p.need.Total())
	return s, nil
}

// Step takes the sample of the next tick. It returns at most one Violation for
// each requirement, in the order of the spec. The slice is valid until the next Step.
func (s *Suite[S]) Step(sample S) []Violation {
	r := &s.run
	values := r.inputs.Values[:r.program.inputs.Numbers]
	for slot, read := range s.readers.Values[:len(values)] {
		values[slot] = read(sample)
	}
	for i, read := range s.readers.Texts {
		r.setText(i, read(sample))
	}
	r.take(false)
	return r.violations()
}

// Ticks returns how many samples have been taken.
func (s *Suite[S]) Ticks() int64 { return s.run.inputs.Ticks }

// Explain says why the first tick of a violation is False. Ask soon: only the
// First of each [Result] stays sharp however long the run goes on.
func (s *Suite[S]) Explain(v Violation) Explanation { return s.run.explain(v) }

// Results tells how each requirement has fared so far, in the order of the spec. The run goes on.
func (s *Suite[S]) Results() []Result { return s.run.results(nil) }

// Err is nil only if every requirement is satisfied or held. Else it says which are not, when and why.
// A premise that never held, or a misspelt text, can still pass: only the warnings tell of those.
func (s *Suite[S]) Err() error { return s.run.err(s.Results()) }

// Warnings tells what may surprise in the spec, and in the run so far. Each [Result] has its own too.
func (s *Suite[S]) Warnings() []string { return s.run.warnings() }

// Reset makes the suite as new: the next Step is tick 0.
func (s *Suite[S]) Reset() { s.run.reset() }

// Memory returns about how many bytes the suite holds. That never changes.
// A clone does not count what it shares.
func (s *Suite[S]) Memory() int64 { return s.run.bytes }

// Clone returns a Suite that goes on from here by itself. It shares all that never changes.
func (s *Suite[S]) Clone() *Suite[S] {
	clone := &Suite[S]{readers: s.readers}
	clone.run.start(s.run.program, s.run.program.need.Own)
	clone.run.copyFrom(&s.run)
	return clone
}

// CopyFrom gives s the state of another Suite of the same spec and options, and allocates nothing.
func (s *Suite[S]) CopyFrom(other *Suite[S]) error {
	if err := s.run.program.shape.Match(&other.run.program.shape); err != nil {
		return err
	}
	s.run.copyFrom(&other.run)
	return nil
}

// MarshalBinary returns the state, in a format that every later release reads.
func (s *Suite[S]) MarshalBinary() ([]byte, error) {
	w := saved.NewWriter(s.run.program.fingerprint)
	s.run.save(w)
	return w.Finish(), nil
}

// UnmarshalBinary restores a state that a Suite of the same spec saved, with any options.
func (s *Suite[S]) UnmarshalBinary(data []byte) error {
	from, err := saved.Open(data, s.run.program.fingerprint)
	if err != nil {
		return err
	}
	var loaded run
	loaded.start(s.run.program, 0)
	loaded.load(from)
	if err := from.Close(); err != nil {
		return err
	}
	s.run.copyFrom(&loaded)
	return nil
}
