package check

import (
	"errors"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/judge"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// A Suite checks the requirements of a spec on samples of type S, one a tick.
// Its memory is fixed, and Step allocates nothing, takes no lock and cannot fail.
type Suite[S any] struct {
	_ memory.NoCopy

	// Clones share these.
	readers      *terms.Readers[S]
	specWarnings []string

	run        *judge.Run
	fields     state.Fields // These point into the run.
	violations violationList
	bytes      int64
}

// New returns a Suite of a spec, whose names are read by the signals.
func New[S any](spec *stl.Spec, signals observer.Signals[S], opts ...Option) (*Suite[S], error) {
	compiled, err := compileWith(spec, opts)
	if err != nil {
		return nil, err
	}
	if compiled.Options.Lateness > 0 {
		return nil, errors.New("a Suite takes its samples in order, so WithLateness is only for a Timed")
	}
	readers, err := terms.Bind(compiled.Evaluator, signals)
	if err != nil {
		return nil, err
	}
	own := memory.Of[Suite[S]](1) + violationListBytes(len(compiled.Requirements))
	program, err := judge.NewProgram(compiled, compiled.Subject("suite"), memory.Need{Own: own})
	if err != nil {
		return nil, err
	}
	s := newSuite(program, &readers, suiteWarnings(spec, signals))
	s.bytes = program.Need.Total()
	return s, nil
}

// newSuite returns a Suite before tick 0, which counts only the memory that is its own.
func newSuite[S any](program *judge.Program, readers *terms.Readers[S], specWarnings []string) *Suite[S] {
	violations := make(violationList, len(program.Requirements))
	run := judge.NewRun(program, violations.place)
	return &Suite[S]{
		readers:      readers,
		specWarnings: specWarnings,
		run:          run,
		fields:       state.Allocate(run),
		violations:   violations,
		bytes:        program.Need.Own,
	}
}

// Step takes the sample of the next tick. It returns at most one Violation for
// each requirement, in the order of the spec. The slice is valid until the next Step.
func (s *Suite[S]) Step(sample S) []Violation {
	run := s.run
	numbers := run.Terms.Values[:run.Program.Evaluator.Numbers]
	for slot, read := range s.readers.Values[:len(numbers)] {
		numbers[slot] = read(sample)
	}
	for i, read := range s.readers.Texts {
		run.SetText(i, read(sample))
	}
	run.Step(judge.KeepEveryRow)
	return s.violations.collect(run)
}

// Ticks returns how many samples have been taken.
func (s *Suite[S]) Ticks() int64 { return s.run.Terms.Ticks }

// Explain says why the first tick of a violation is False. Call it soon, since old samples
// are forgotten. Only the First of each [Result] can be explained in full at any time.
func (s *Suite[S]) Explain(v Violation) Explanation { return explainViolation(s.run, v) }

// Results tells how each requirement has fared so far, in the order of the spec. The run goes on.
func (s *Suite[S]) Results() []Result { return resultsOf(s.run, nil) }

// Err is nil only if every requirement is satisfied or held. Otherwise it says which are not, when and why.
// A premise that never held, or a misspelt text, can still pass: only the warnings tell of those.
func (s *Suite[S]) Err() error { return errorOf(s.run, s.Results()) }

// Warnings tells what may surprise in the spec, and in the run so far. Each [Result] has its own too.
func (s *Suite[S]) Warnings() []string { return runWarnings(s.run, s.specWarnings) }

// Reset makes the suite as new: the next Step is tick 0.
func (s *Suite[S]) Reset() { state.Reset(s.run) }

// Memory returns about how many bytes the suite holds. That never changes.
// A clone does not count what it shares.
func (s *Suite[S]) Memory() int64 { return s.bytes }

// Clone returns a Suite that goes on from here by itself. It shares all that never changes.
func (s *Suite[S]) Clone() *Suite[S] {
	clone := s.blank()
	clone.fields.CopyFrom(s.fields)
	return clone
}

// blank returns another Suite of the same program, before tick 0.
func (s *Suite[S]) blank() *Suite[S] { return newSuite(s.run.Program, s.readers, s.specWarnings) }

// CopyFrom gives s the state of another Suite of the same spec and options, and allocates nothing.
func (s *Suite[S]) CopyFrom(other *Suite[S]) error {
	if err := s.run.Program.Shape.Match(&other.run.Program.Shape); err != nil {
		return err
	}
	s.fields.CopyFrom(other.fields)
	return nil
}

// MarshalBinary returns the state, in a format that every later release reads.
func (s *Suite[S]) MarshalBinary() ([]byte, error) {
	to := saved.NewWriter(s.run.Program.Fingerprint)
	state.Save(s.run.CaughtUp(), to)
	return to.Finish(), nil
}

// UnmarshalBinary restores a state that a Suite of the same spec saved, with any options.
func (s *Suite[S]) UnmarshalBinary(data []byte) error {
	from, err := saved.Open(data, s.run.Program.Fingerprint)
	if err != nil {
		return err
	}
	loaded := s.blank() // A damaged state must leave s as it is.
	state.Load(loaded.run, from)
	if err := from.Close(); err != nil {
		return err
	}
	return s.CopyFrom(loaded)
}
