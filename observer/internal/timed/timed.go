// Package timed judges a spec on samples that come with their times.
//
// It joins three parts: package resample gives the signals their values at each tick,
// package judge judges the ticks, and package startup follows the gaps at the start.
package timed

import (
	"errors"
	"time"

	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/judge"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/startup"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// A Program is all of a Run that never changes.
type Program struct {
	*judge.Program
	Table *resample.Table
	// SpecWarnings are kept here for the caller, so that its clones share them.
	SpecWarnings []string

	startup     *startup.Rules
	signalsOf   [][]int32 // For each requirement, this has the slots of the signals that it reads.
	mostWaiting int64     // The memory limit lets so many samples wait for their ticks.
}

// NewProgram completes a spec that has been compiled from source. The caller adds so many bytes to each run.
func NewProgram(source *stl.Spec, spec *compile.Spec, extraBytes int64) (*Program, error) {
	if source.Period <= 0 {
		return nil, errors.New("the spec has no period, so a time has no tick: " +
			"state one, as in period 20ms, or use " + spec.Options.Names.Period)
	}
	p := &Program{Table: resample.NewTable(source, spec.Evaluator, resample.Options{
		Lateness: spec.Options.Lateness,
		MaxAhead: spec.Options.MaxAhead,
	})}
	shared := p.Table.Bytes() + p.findSignals(spec.Requirements)
	p.startup = startup.NewRules(spec, p.Table.Signals)

	subject := spec.Subject("timed")
	p.Table.Describe(subject)
	unattached := timing{
		Resampler:  resample.New(p.Table, nil, nil),
		Startup:    startup.New(p.startup),
		sharedTick: judge.NewSharedTick(spec),
	}
	own := extraBytes + memory.Of[Run](1) + state.Size(&unattached)

	var err error
	p.Program, err = judge.NewProgram(spec, subject, memory.Need{Shared: shared, Own: own})
	if err != nil {
		return nil, err
	}
	p.mostWaiting = p.Table.MostWaiting(p.SpareBytes())
	spec.Plan = nil // The rules of start-up keep the spec, but have no more use for its plan.
	return p, nil
}

// findSignals fills in signalsOf, and returns its size.
func (p *Program) findSignals(requirements []compile.Requirement) (bytes int64) {
	p.signalsOf = make([][]int32, len(requirements))
	for i, requirement := range requirements {
		names := requirement.Formula.Signals()
		p.signalsOf[i] = make([]int32, len(names))
		for j, name := range names {
			p.signalsOf[i][j] = int32(p.Table.Slot(name))
		}
		bytes += memory.Of[[]int32](1) + memory.Of[int32](len(names))
	}
	return bytes
}

// A Run is the state of a Program.
type Run struct {
	Program *Program
	Judge   *judge.Run
	timing
}

// timing is the state that a Run adds to that of package judge.
type timing struct {
	Resampler  resample.Resampler
	Startup    startup.Tracker
	sharedTick judge.SharedTick
}

// NewRun returns a Run with tick 0 at the start. It has allocated nothing yet.
func NewRun(p *Program, start time.Time) *Run {
	r := &Run{Program: p, Judge: judge.NewRun(p.Program)}
	r.Resampler = resample.New(p.Table, &r.Judge.Terms, r.Judge.Texts)
	r.Resampler.SetStart(start)
	r.Startup = startup.New(p.startup)
	r.sharedTick = judge.NewSharedTick(&p.Spec)
	r.Judge.Timing = r
	return r
}

// Start returns the time of tick 0.
func (r *Run) Start() time.Time { return r.Resampler.Start() }

// ExcusesLateStart reports whether an aggregate of the i-th requirement
// began at a tick after 0 only for want of first samples.
func (r *Run) ExcusesLateStart(i int, aggregate *plan.Term, began int64) bool {
	return r.Startup.ExcusesLateStart(i, aggregate, began, r.Resampler.Records(), r.Judge.Terms.Ticks)
}

// ExcusedBefore returns the first tick at which the signal in a slot is not excused for having had no sample.
func (r *Run) ExcusedBefore(slot int) int64 {
	return max(r.Startup.ExcusedBefore(slot, r.Resampler.Records()[slot]), r.Resampler.InDoubtBefore(slot))
}

// Declare lists the state. To save a run, declare what [Run.CaughtUp] returns.
func (r *Run) Declare(v *state.Visitor) {
	r.Judge.Declare(v)
	r.timing.Declare(v)
}

// Declare lists the state, in the order of the saved format.
func (t *timing) Declare(v *state.Visitor) {
	t.Resampler.Declare(v)
	t.Startup.Declare(v)
	t.sharedTick.Declare(v)
	if v.SavingOrLoading() {
		t.Resampler.DeclareSavedQueue(v)
	}
}

// CaughtUp returns the run as it would be if no task had slept. It is only for reading and saving.
func (r *Run) CaughtUp() *Run {
	c := *r
	c.Judge = r.Judge.CaughtUp()
	return &c
}

// Load reads a saved state into a run that has just been allocated.
func (r *Run) Load(from *saved.Reader) {
	state.Load(r, from)
	r.Startup.SetFirstSamples(r.Resampler.Records())
}
