package check

import (
	"errors"
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/timed"
	"github.com/tristl/tristl/stl"
)

// The causes for which Put refuses a sample, beside observer.ErrUnknownSignal and observer.ErrMemoryLimit.
var (
	// ErrLate means that the sample's tick is already judged, or is before tick 0.
	// A requirement that reads its signal can no longer be Held.
	ErrLate = resample.ErrLate
	// ErrWildTime means that the sample is over a year, and over ten million ticks,
	// after the newest time. If that is right, Advance to it first.
	ErrWildTime = resample.ErrWildTime
)

// A Timed checks the requirements of a spec on samples that come with their
// times: at any rate, from any signal, or not at all. It has no clock and no
// goroutine, so a replay gives the same result.
//
// A time belongs to the nearest tick. The spec's signal statements say what a
// signal is at a tick that has no sample of it.
type Timed struct {
	_ memory.NoCopy

	specWarnings []string // Clones share these.

	run        *timed.Run
	fields     state.Fields // These point into the run.
	violations violationList
	bytes      int64
}

// NewTimed returns a Timed of a spec, which must have a period. Tick 0 is at the start.
func NewTimed(spec *stl.Spec, start time.Time, opts ...Option) (*Timed, error) {
	compiled, err := compileWith(spec, opts)
	if err != nil {
		return nil, err
	}
	own := memory.Of[Timed](1) + violationListBytes(len(compiled.Requirements))
	program, err := timed.NewProgram(spec, compiled, own)
	if err != nil {
		return nil, err
	}
	t := newTimed(program, start, textsOf(spec.Warnings))
	t.bytes = program.Need.Total()
	return t, nil
}

// newTimed returns a Timed before tick 0, which counts only the memory that is its own.
func newTimed(program *timed.Program, start time.Time, specWarnings []string) *Timed {
	violations := make(violationList, len(program.Requirements))
	run := timed.NewRun(program, start, violations.place)
	return &Timed{
		specWarnings: specWarnings,
		run:          run,
		fields:       state.Allocate(run),
		violations:   violations,
		bytes:        program.Need.Own,
	}
}

// Put takes a sample. NaN says that the signal is missing from here on. Put
// then judges every tick before that of its time, less the lateness.
//
// It returns at most one Violation for each requirement, in the order of the
// spec. The slice is valid until the next Put, PutText or Advance.
func (t *Timed) Put(at time.Time, signal string, value float64) ([]Violation, error) {
	err := t.run.Put(at, signal, &resample.Sample{Value: value}, resample.Number)
	return t.violations.collect(t.run.Judge), err
}

// PutText is Put for a signal that is compared with text. Empty text says that it is missing.
func (t *Timed) PutText(at time.Time, signal, text string) ([]Violation, error) {
	sample := resample.TextSample(text)
	err := t.run.Put(at, signal, &sample, resample.Text)
	return t.violations.collect(t.run.Judge), err
}

// Advance lets time pass with no sample, and judges the ticks that Put would.
// Call it from a ticker, so that silence is noticed. It costs only what changes.
func (t *Timed) Advance(now time.Time) []Violation {
	t.run.Advance(now)
	return t.violations.collect(t.run.Judge)
}

// Time returns the time of a tick.
func (t *Timed) Time(tick int64) time.Time {
	return t.run.Resampler.Start().Add(time.Duration(tick) * t.run.Program.Period)
}

// Ticks returns how many ticks have been judged.
func (t *Timed) Ticks() int64 { return t.run.Judge.Terms.Ticks }

// Explain says why the first tick of a violation is False. Call it soon, since old samples
// are forgotten. Only the First of each [Result] can be explained in full at any time.
func (t *Timed) Explain(v Violation) Explanation { return explainViolation(t.run.Judge, v) }

// Results tells how each requirement has fared at the ticks that are judged, in
// the order of the spec. The run goes on. At its end, first Advance past the last sample.
func (t *Timed) Results() []Result { return resultsOf(t.run.Judge, t.amend) }

// Err is nil only if every requirement is satisfied or held. Otherwise it says which are not, when and why.
// Nor is it nil if the samples that still wait for their ticks would violate one.
func (t *Timed) Err() error {
	err := errorOf(t.run.Judge, t.Results())
	if err != nil || len(t.run.Resampler.Waiting()) == 0 {
		return err
	}
	ahead := t.Clone()
	ahead.run.JudgeWaiting()
	for _, v := range ahead.violations.collect(ahead.run.Judge) {
		err = errors.Join(err, fmt.Errorf("by samples that are not judged yet, %v", ahead.Explain(v)))
	}
	return err
}

// Warnings tells what may surprise in the spec, and in the run so far. Each [Result] has its own too.
func (t *Timed) Warnings() []string {
	return append(runWarnings(t.run.Judge, t.specWarnings), sampleWarnings(t.run)...)
}

// Reset makes the run as new, with the same start.
func (t *Timed) Reset() { state.Reset(t.run) }

// Restart makes the run as new, with tick 0 at another start. To go on with a saved run, use UnmarshalBinary.
func (t *Timed) Restart(start time.Time) {
	t.run.Resampler.SetStart(start)
	t.Reset()
}

// Memory returns about how many bytes the run holds. That grows only if more
// samples wait for their ticks than ever before. A clone does not count what it shares.
func (t *Timed) Memory() int64 { return t.bytes + t.run.Resampler.GrownBytes() }

// Clone returns a Timed that goes on from here by itself. It shares all that never changes.
func (t *Timed) Clone() *Timed {
	clone := t.blank()
	clone.fields.CopyFrom(t.fields)
	return clone
}

// blank returns another Timed of the same program and start, before tick 0.
func (t *Timed) blank() *Timed {
	return newTimed(t.run.Program, t.run.Resampler.Start(), t.specWarnings)
}

// CopyFrom gives t the state of another Timed of the same spec and options. It
// allocates nothing, unless more samples wait for their ticks than t has ever had.
func (t *Timed) CopyFrom(other *Timed) error {
	if err := t.run.Program.Shape.Match(&other.run.Program.Shape); err != nil {
		return err
	}
	if t != other {
		t.run.Resampler.DropWaiting()
		t.fields.CopyFrom(other.fields)
	}
	return nil
}

// MarshalBinary returns the state, in a format that every later release reads.
func (t *Timed) MarshalBinary() ([]byte, error) {
	to := saved.NewWriter(t.run.Program.Fingerprint)
	state.Save(t.run.CaughtUp(), to)
	return to.Finish(), nil
}

// UnmarshalBinary restores a state that a Timed of the same spec saved, with any options.
// The start is part of it, so the next Put or Advance judges the time since the saving as silence.
func (t *Timed) UnmarshalBinary(data []byte) error {
	from, err := saved.Open(data, t.run.Program.Fingerprint)
	if err != nil {
		return err
	}
	loaded := t.blank() // A damaged state must leave t as it is.
	loaded.run.Load(from)
	if err := from.Close(); err != nil {
		return err
	}
	return t.CopyFrom(loaded)
}
