package judge

import (
	"time"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/margins"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/outage"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/schedule"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/tally"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/observer/internal/texts"
)

// A Run is the state of a Program.
type Run struct {
	Program *Program
	// Terms has the number of ticks so far, and the values into which the caller writes the signals.
	Terms terms.State
	// Texts has the text signals, which the caller sets with [Run.SetText].
	Texts *texts.Tracker

	// OnChange, if it is not nil, is called after a step with each requirement whose State has changed.
	// It is no part of the state.
	OnChange func(i int)
	// Timing is nil if ticks have no time, and each brings all signals.
	Timing Timing

	thresholds online.ThresholdIndex
	graph      online.GraphState
	scheduler  schedule.Scheduler
	busy       *busyState // It is nil if the run cannot be busy.
	findings
	history  *explain.History // It is nil without explanations, and then records nothing.
	margins  margins.State
	outages  outage.Tracker
	statuses []status // There is one for each requirement.
	finished bool

	// The rest holds nothing from one call to the next.
	anyTurned    bool  // This is set if turned has any member.
	anyViolated  bool  // This is set if violated has gained a member since the last EndCall.
	bufferedTask int32 // The buffer of spans has those of this task.
	circuit      online.Circuit
	spans        online.SpanBuffer[online.Span]
	violated     schedule.Set // These requirements have a Report of this call.
	turned       schedule.Set // These requirements have changed their State at this step.
}

// A Timing tells a run what follows from the times of its samples.
type Timing interface {
	// Start returns the time of tick 0.
	Start() time.Time
	// ExcusedBefore returns the first tick at which the signal in a slot is not
	// excused for having had no sample. See also [Run.NoteFirstSample].
	ExcusedBefore(slot int) int64
	// ExcusesLateStart reports whether an aggregate of the i-th requirement
	// began at a tick after 0 only for want of first samples.
	ExcusesLateStart(i int, aggregate *plan.Term, began int64) bool
	// InDoubtBefore returns the tick before which an adoption has left some signal of the i-th requirement unknown.
	InDoubtBefore(i int) int64
}

// findings are what the tasks of a run have found so far.
type findings struct {
	progress []progress    // There is one for each task.
	tallies  []tally.Tally // There is one for each requirement.
	// heldAt has, for each use of a premise, the tick at which that was first found to hold, or notHeld.
	heldAt  []int64
	ribbons *tally.Ribbons // A ribbon is a coarse timeline of a requirement's verdicts.

	taskCount, requirementCount, premiseUseCount int32
}

// These stand for the tick at which a premise has held.
const (
	notHeld           = -2
	heldAtUnknownTick = -1 // A state of version 1 does not have the tick.
)

// progress says how far a task has got.
type progress struct {
	// recorded is the number of steps whose findings are recorded. It falls behind while the task sleeps.
	recorded int64
	// startedAt is the tick from which the task is judged. It is 0, unless an adoption has started it.
	startedAt int64
	// staleBefore is 0, unless the adoption made a requirement share state that was computed under another hold.
	// Its verdicts of the ticks before this one then count as Unknown. It may be ticks.Forever.
	staleBefore int64
	// verdict is the newest verdict of a task with no horizon. For a premise that is done, it says whether that held.
	verdict kleene.Value
	// done is set when nothing more can be learnt from the task.
	done bool
	// reported says whether the step that the task is taking has reported a False tick or a gap.
	reported tally.Marks
	// steady is set if [Run.review] can be skipped, as for a Passing requirement that reports only True ticks.
	steady bool
}

// spanBufferSize is how many spans are collected before they are recorded. Most steps find no more.
const spanBufferSize = 1

// NewRun returns a Run with no memory for its state yet.
// Before use, pass it, or what contains it, to [state.Allocate].
func NewRun(p *Program) *Run {
	r := &Run{
		Program:    p,
		Terms:      terms.NewState(p.Evaluator),
		Texts:      texts.New(p.Evaluator.Signals[p.Evaluator.Numbers:]),
		thresholds: online.NewThresholdIndex(p.Graph),
		graph:      online.NewGraphState(p.Graph),
		scheduler:  schedule.New(len(p.Tasks)),
		busy:       newBusyState(p),
		findings:   newFindings(p),
		outages:    outage.New(p.Evaluator.Signals, p.HiddenSignals),
	}
	r.history = explain.NewHistory(p.explainer, &r.Terms.Ticks)
	r.margins = margins.NewState(&p.margins, &r.Terms)
	return r
}

func newFindings(p *Program) findings {
	return findings{
		ribbons:          tally.NewRibbons(len(p.Requirements), p.Options.RibbonCells),
		taskCount:        int32(len(p.Tasks)),
		requirementCount: int32(len(p.Requirements)),
		premiseUseCount:  int32(p.PremiseUseCount),
	}
}

// runBytes returns the memory of one run of a program.
func runBytes(p *Program) int64 {
	undeclared := memory.Of[Run](1) + online.CircuitBytes(p.Graph)
	return memory.Sum(undeclared, state.Size(NewRun(p)))
}

// Declare shows each field to v, which allocates, resets, copies, saves or loads it. The order of the
// saved pieces is that of the file format. To save a run, declare what [Run.CaughtUp] returns.
func (r *Run) Declare(v *state.Visitor) {
	r.Terms.Declare(v)
	r.thresholds.Declare(v)
	r.graph.Declare(v)
	r.scheduler.Declare(v)
	r.declareBusy(v)
	r.findings.Declare(v)
	if v.SavingOrLoading() {
		r.declareSavedVerdicts(v)
		r.declareSavedTasks(v)
		r.graph.DeclareSaved(v, r.unfinishedWatches(), r.Terms.Ticks)
	}
	r.Texts.Declare(v)
	if v.SavingOrLoading() {
		v.Saved("ribbons", r.codeRibbons)
		v.Saved("history", r.codeHistory)
	} else {
		r.history.Declare(v)
	}
	r.margins.Declare(v)
	r.outages.Declare(v)
	state.Filled(v, &r.statuses, int(r.requirementCount), newStatus())
	state.Value(v, &r.finished, false)
	if v.SavingOrLoading() {
		r.declareSavedStatuses(v)
	}

	violatedWords := (*[]uint64)(&r.violated) // A Set is a slice of words, with a bit for each requirement.
	state.Scratch(v, violatedWords, schedule.Words(int(r.requirementCount)))
	state.Scratch(v, (*[]uint64)(&r.turned), schedule.Words(int(r.requirementCount)))
	if v.Allocating() {
		r.circuit = online.NewCircuit(&r.graph)
		r.spans.Spans = make([]online.Span, 0, spanBufferSize)
		r.spans.Flush = r.recordSpans
	}
}

// Declare lists the fields. Run.declareSavedTasks saves them, each under the key of its formula.
func (f *findings) Declare(v *state.Visitor) {
	state.Slice(v, &f.progress, int(f.taskCount))
	state.Slice(v, &f.tallies, int(f.requirementCount))
	state.Filled(v, &f.heldAt, int(f.premiseUseCount), notHeld)
	f.ribbons.Declare(v)
}

// CaughtUp returns the run as it would be if no task had slept. It is only for
// reading and saving, because it copies just the graph and the findings, and shares the rest.
// Call it only after [Run.EndCall].
func (r *Run) CaughtUp() *Run {
	c := *r
	c.graph = r.graph.Clone()
	c.findings = newFindings(r.Program)
	state.Allocate(&c.findings)
	state.Copy(&c.findings, &r.findings)
	if r.isBusy() {
		c.countTrues(r.Terms.Ticks)
	}
	for i, task := range r.Program.Tasks {
		// This finds no False tick, since EndCall has recorded those of the sleeping tasks.
		c.replay(i, r.Terms.Ticks)
		if !c.progress[i].done {
			c.graph.CatchUp(task.Watch, r.Terms.Ticks-1)
		}
	}
	return &c
}
