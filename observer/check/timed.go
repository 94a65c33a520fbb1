package check

import (
	"errors"
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/resample"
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
	// after the newest time, or further than [WithMaxAhead] allows. A requirement that reads its signal can
	// no longer be Held. If the time is right, Advance to it and put the sample again, which undoes that.
	ErrWildTime = resample.ErrWildTime
)

// A Timed checks the requirements of a spec on samples that come with their
// times: at any rate, from any signal, or not at all. It has no clock and no
// goroutine, so a replay gives the same result.
//
// A time belongs to the nearest tick. The spec's signal statements say what a
// signal is at a tick that has no sample of it.
//
// The zero Timed has no spec. It takes no samples, and each method that can return an error does.
type Timed struct {
	_ memory.NoCopy

	run        *timed.Run
	fields     state.Fields // These point into the run.
	violations violationList
	statuses   statusList
	refused    int64 // So many samples came after Finish.
	bytes      int64
}

// NewTimed returns a Timed of a spec, which must have a period. Tick 0 is at the start.
func NewTimed(spec *stl.Spec, start time.Time, opts ...Option) (*Timed, error) {
	compiled, err := compileWith(spec, append([]Option{withSampleTimes}, opts...))
	if err != nil {
		return nil, err
	}
	own := memory.Of[Timed](1) + violationListBytes(len(compiled.Requirements)) +
		statusListBytes(len(compiled.Requirements))
	program, err := timed.NewProgram(spec, compiled, own)
	if err != nil {
		return nil, err
	}
	program.SpecWarnings = textsOf(spec.Warnings)
	t := newTimed(program, start)
	t.bytes = program.Need.Total()
	return t, nil
}

// newTimed returns a Timed before tick 0, which counts only the memory that is its own.
func newTimed(program *timed.Program, start time.Time) *Timed {
	violations := make(violationList, len(program.Requirements))
	run := timed.NewRun(program, start)
	return &Timed{
		run:        run,
		fields:     state.Allocate(run),
		violations: violations,
		statuses:   make(statusList, len(program.Requirements)),
		bytes:      program.Need.Own,
	}
}

// Put takes a sample. NaN says that the signal is missing from here on. Put
// then judges every tick before that of its time, less the lateness.
//
// It returns at most one Violation for each requirement, in the order of the
// spec. The slice is valid until the next Put, PutText or Advance.
func (t *Timed) Put(at time.Time, signal string, value float64) ([]Violation, error) {
	return t.put(at, signal, &resample.Sample{Value: value}, resample.Number)
}

// PutText is Put for a signal that is compared with text. Empty text says that it is missing.
func (t *Timed) PutText(at time.Time, signal, text string) ([]Violation, error) {
	sample := resample.TextSample(text)
	return t.put(at, signal, &sample, resample.Text)
}

func (t *Timed) put(at time.Time, signal string, sample *resample.Sample, given resample.Kind) ([]Violation, error) {
	if !t.isMade() {
		return nil, errNotMade
	}
	run := t.run
	if run.Judge.Finished() {
		t.refused++
		return nil, fmt.Errorf("the sample of %.60q came after Finish: Reset starts a new run", signal)
	}
	ticks := run.Judge.Terms.Ticks
	err := run.Put(at, signal, sample, given)
	if run.Judge.Terms.Ticks == ticks {
		return nil, err // Most samples only wait, and so show no violation.
	}
	return t.violations.collect(run.Judge), err
}

// isMade reports whether t has come from NewTimed or Clone.
func (t *Timed) isMade() bool { return t != nil && t.run != nil }

// Advance lets time pass with no sample, and judges the ticks that Put would.
// Call it from a ticker, so that silence is noticed. It costs only what changes.
func (t *Timed) Advance(now time.Time) []Violation {
	if !t.isMade() || t.run.Judge.Finished() {
		return nil
	}
	t.run.Advance(now)
	return t.violations.collect(t.run.Judge)
}

// Finish ends the run. It judges the samples that wait, the ticks that the lateness has held back, and then
// the requirements "at end". It returns their violations, as Put does. From then on, samples
// are refused and Advance does nothing, until Reset. A second Finish does nothing.
func (t *Timed) Finish() []Violation {
	if !t.isMade() || t.run.Judge.Finished() {
		return nil
	}
	t.run.JudgeWaiting()
	t.run.Judge.Finish()
	return t.violations.collect(t.run.Judge)
}

// Status tells what each requirement is doing now, in the order of the spec.
// It allocates nothing. The slice is valid until the next Status.
func (t *Timed) Status() []Status {
	if !t.isMade() {
		return nil
	}
	return t.statuses.read(t.run.Judge)
}

// OnChange has Put, PutText, Advance and Finish call a listener for each change of
// a requirement's [State]. The changes are the same however time is split among calls. See [Suite.OnChange].
func (t *Timed) OnChange(listener func(Status)) {
	if t.isMade() {
		listen(t.run.Judge, listener)
	}
}

// Time returns the time of a tick.
func (t *Timed) Time(tick int64) time.Time {
	if !t.isMade() {
		return time.Time{}
	}
	return t.run.Resampler.Start().Add(time.Duration(tick) * t.run.Program.Period)
}

// Ticks returns how many ticks have been judged.
func (t *Timed) Ticks() int64 {
	if !t.isMade() {
		return 0
	}
	return t.run.Judge.Terms.Ticks
}

// Explain says why a violation is False, as [Suite.Explain] does.
func (t *Timed) Explain(v Violation) Explanation {
	if !t.isMade() {
		return Explanation{Violation: v, Summary: errNotMade.Error()}
	}
	return explainViolation(t.run.Judge, v)
}

// Results tells how each requirement has fared at the ticks that are judged, in
// the order of the spec. The run goes on. At its end, call Finish first.
func (t *Timed) Results() []Result {
	if !t.isMade() {
		return nil
	}
	return t.results()
}

// Err is nil only if every requirement is satisfied or held. Otherwise it says which are not, when and why.
// Nor is it nil if the samples that still wait for their ticks would violate one, or leave one undecided.
func (t *Timed) Err() error {
	if !t.isMade() {
		return errNotMade
	}
	results := t.results()
	err := errorOf(t.run.Judge, results)
	switch {
	case t.refused > 0:
		samples := plural(t.refused, "sample")
		return errors.Join(err, fmt.Errorf("%s came after Finish, and went unjudged: Reset starts a new run", samples))
	case err != nil:
		return err
	case t.run.Resampler.WaitingCount() > 0:
		return t.errorAhead()
	default:
		return strictError(t.run.Judge, results, t.Warnings())
	}
}

// errorAhead returns what Err would, if the samples that wait were judged now.
func (t *Timed) errorAhead() error {
	ahead := t.Clone()
	ahead.run.JudgeWaiting()
	ahead.violations.collect(ahead.run.Judge)
	if err := ahead.Err(); err != nil {
		return fmt.Errorf("by samples that are not judged yet, %w", err)
	}
	return nil
}

// Warnings tells what may surprise in the spec, and in the run so far. Each [Result] has its own too.
func (t *Timed) Warnings() []string {
	if !t.isMade() {
		return nil
	}
	return append(runWarnings(t.run.Judge, t.run.Program.SpecWarnings), sampleWarnings(t.run)...)
}

// Reset makes the run as new, with the same start.
func (t *Timed) Reset() {
	if t.isMade() {
		state.Reset(t.run)
		t.refused = 0
	}
}

// Restart makes the run as new, with tick 0 at another start. To go on with a saved run, use UnmarshalBinary.
func (t *Timed) Restart(start time.Time) {
	if t.isMade() {
		t.run.Resampler.SetStart(start)
		t.Reset()
	}
}

// Memory returns about how many bytes the run holds. That grows only if more
// samples wait for their ticks than ever before. A clone does not count what it shares.
func (t *Timed) Memory() int64 {
	if !t.isMade() {
		return 0
	}
	return t.bytes + t.run.Resampler.GrownBytes()
}
