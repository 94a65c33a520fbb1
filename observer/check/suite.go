package check

import (
	"errors"
	"fmt"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/fields"
	"github.com/tristl/tristl/observer/internal/judge"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// A Suite checks the requirements of a spec on samples of type S, one a tick.
// Its memory is fixed, and Step allocates nothing, takes no lock and cannot fail.
//
// The zero Suite has no spec. It takes no samples, and each method that can return an error does.
type Suite[S any] struct {
	_ memory.NoCopy

	// Clones share these.
	readers      *terms.Readers[S]
	specWarnings []string
	wideSlots    []int // These signals are whole numbers of 64 bits, which may have more digits than a float64.

	run        *judge.Run
	fields     state.Fields   // These point into the run.
	feed       *terms.Feed[S] // So does this, which reads the signals that are numbers.
	violations violationList
	statuses   statusList
	refused    int64  // So many samples came after Finish.
	rounded    string // This names a signal of wideSlots that may have lost digits, or is empty.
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
	if compiled.Options.MaxAhead > 0 {
		return nil, errors.New("the samples of a Suite have no times, so WithMaxAhead is only for a Timed")
	}
	readers, err := terms.Bind(compiled.Evaluator, signals)
	if err != nil {
		return nil, err
	}
	own := memory.Of[Suite[S]](1) + violationListBytes(len(compiled.Requirements)) +
		statusListBytes(len(compiled.Requirements)) + terms.FeedBytes[S](compiled.Evaluator.Numbers)
	program, err := judge.NewProgram(compiled, compiled.Subject("suite"), memory.Need{Own: own})
	if err != nil {
		return nil, err
	}
	s := newSuite(program, &readers, suiteWarnings(spec, signals))
	s.wideSlots = fields.WideSlots(readers.Values[:program.Evaluator.Numbers])
	s.bytes = program.Need.Total()
	return s, nil
}

// newSuite returns a Suite before tick 0. Its Memory leaves out what clones share.
func newSuite[S any](program *judge.Program, readers *terms.Readers[S], specWarnings []string) *Suite[S] {
	violations := make(violationList, len(program.Requirements))
	run := judge.NewRun(program)
	runFields := state.Allocate(run)
	return &Suite[S]{
		readers:      readers,
		specWarnings: specWarnings,
		run:          run,
		fields:       runFields,
		feed:         terms.NewFeed(readers, run.Terms.Values[:program.Evaluator.Numbers]),
		violations:   violations,
		statuses:     make(statusList, len(program.Requirements)),
		bytes:        program.Need.Own,
	}
}

// Step takes the sample of the next tick. It returns at most one Violation for
// each requirement, in the order of the spec. The slice is valid until the next Step.
//
// After Finish, Step refuses the sample, and Err says so.
func (s *Suite[S]) Step(sample S) []Violation {
	run := s.run
	if run == nil || run.Finished() {
		s.refused++
		return nil
	}
	s.feed.Read(sample)
	for _, slot := range s.wideSlots {
		if fields.MayHaveLostDigits(run.Terms.Values[slot]) {
			s.rounded = run.SignalName(int64(slot))
		}
	}
	for i, read := range s.readers.Texts {
		run.SetText(i, read(sample))
	}
	run.Step(judge.KeepEveryRow)
	return s.violations.collect(run)
}

// Finish ends the run, and judges the requirements "at end". It returns their violations, as Step does.
// From then on, samples are refused until Reset. A second Finish does nothing.
func (s *Suite[S]) Finish() []Violation {
	if !s.isMade() {
		return nil
	}
	s.run.Finish()
	return s.violations.collect(s.run)
}

// Status tells what each requirement is doing now, in the order of the spec.
// It allocates nothing. The slice is valid until the next Status.
func (s *Suite[S]) Status() []Status { return s.statuses.read(s.run) }

// OnChange has Step and Finish call a listener for each change of a requirement's [State], in the order of the
// steps and then of the spec. The listener may read the suite, but not change it. It replaces an earlier one,
// and nil removes that. A clone has none. Reset, CopyFrom and UnmarshalBinary keep it, and do not call it.
func (s *Suite[S]) OnChange(listener func(Status)) {
	if s.isMade() {
		listen(s.run, listener)
	}
}

// isMade reports whether s has come from New or Clone.
func (s *Suite[S]) isMade() bool { return s != nil && s.run != nil }

// Ticks returns how many samples have been taken.
func (s *Suite[S]) Ticks() int64 {
	if !s.isMade() {
		return 0
	}
	return s.run.Terms.Ticks
}

// Explain says why the first tick of a violation is False. If that tick only prolongs an earlier violation,
// and a later tick begins a new one, it explains the new one. Call it soon, since old samples are forgotten.
// Only the First of each [Result] can be explained in full at any time.
func (s *Suite[S]) Explain(v Violation) Explanation {
	if !s.isMade() {
		return Explanation{Violation: v, Summary: errNotMade.Error()}
	}
	return explainViolation(s.run, v)
}

// Results tells how each requirement has fared so far, in the order of the spec. The run goes on.
func (s *Suite[S]) Results() []Result {
	if !s.isMade() {
		return nil
	}
	return resultsOf(s.run, nil)
}

// Err is nil only if every requirement is satisfied or held. Otherwise it says which are not, when and why.
// A premise that never held, or a misspelt text, gets only a warning, and so passes unless [WithStrict] is given.
func (s *Suite[S]) Err() error {
	if !s.isMade() {
		return errNotMade
	}
	results := s.Results()
	err := errorOf(s.run, results)
	if s.refused > 0 {
		refusal := fmt.Errorf("%s came after Finish, and went unjudged: Reset starts a new run",
			plural(s.refused, "sample"))
		return errors.Join(err, refusal)
	}
	if err != nil {
		return err
	}
	return strictError(s.run, results, s.Warnings())
}

// Warnings tells what may surprise in the spec, and in the run so far. Each [Result] has its own too.
func (s *Suite[S]) Warnings() []string {
	if !s.isMade() {
		return nil
	}
	warnings := runWarnings(s.run, s.specWarnings)
	if s.rounded != "" {
		warnings = append(warnings, fields.LostDigitsWarning(s.rounded))
	}
	return warnings
}

// Reset makes the suite as new: the next Step is tick 0.
func (s *Suite[S]) Reset() {
	if s.isMade() {
		state.Reset(s.run)
		s.refused = 0
		s.rounded = ""
	}
}

// Memory returns about how many bytes the suite holds. That never changes.
// A clone does not count what it shares.
func (s *Suite[S]) Memory() int64 { return s.bytes }

// Clone returns a Suite that goes on from here by itself. It shares all that never changes.
func (s *Suite[S]) Clone() *Suite[S] {
	if !s.isMade() {
		return &Suite[S]{}
	}
	clone := s.blank()
	clone.fields.CopyFrom(s.fields)
	clone.refused = s.refused
	clone.rounded = s.rounded
	return clone
}

// blank returns another Suite of the same program, before tick 0.
func (s *Suite[S]) blank() *Suite[S] {
	blank := newSuite(s.run.Program, s.readers, s.specWarnings)
	blank.wideSlots = s.wideSlots
	return blank
}

// CopyFrom gives s the state of another Suite of the same spec and options, and allocates nothing.
func (s *Suite[S]) CopyFrom(other *Suite[S]) error {
	if !s.isMade() || !other.isMade() {
		return errNotMade
	}
	if err := s.run.Program.Shape.Match(&other.run.Program.Shape); err != nil {
		return err
	}
	s.fields.CopyFrom(other.fields)
	s.refused = other.refused
	s.rounded = other.rounded
	return nil
}

// MarshalBinary returns the state, in a format that every later release reads.
func (s *Suite[S]) MarshalBinary() ([]byte, error) {
	if !s.isMade() {
		return nil, errNotMade
	}
	to := saved.NewWriter(s.run.Program.Fingerprint)
	state.Save(s.run.CaughtUp(), to)
	s.codeSampleFaults(state.Codec{Writer: to})
	return to.Finish(), nil
}

// UnmarshalBinary restores a state that a Suite of the same spec saved, with any options.
func (s *Suite[S]) UnmarshalBinary(data []byte) error {
	if !s.isMade() {
		return errNotMade
	}
	from, err := saved.Open(data, s.run.Program.Fingerprint)
	if err != nil {
		return err
	}
	loaded := s.blank() // A damaged state must leave s as it is.
	state.Load(loaded.run, from)
	loaded.codeSampleFaults(state.Codec{Reader: from})
	if err := from.Close(); err != nil {
		return err
	}
	return s.CopyFrom(loaded)
}

// codeSampleFaults saves or loads the fields refused and rounded, which are no part of the judge.Run.
func (s *Suite[S]) codeSampleFaults(c state.Codec) {
	codeRefused(c, &s.refused)
	if c.Version() >= 2 {
		c.Text(&s.rounded)
	}
}
