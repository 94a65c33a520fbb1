// Package startup tells the gaps that are only for want of a first sample from real gaps.
//
// Signals do not all have a sample at tick 0. A signal that gets its first within its
// hold is excused until then, and so is every term and comparison that reads it.
package startup

import (
	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/tally"
)

// Rules has what the excuse depends on in one spec. It never changes, so runs share it.
type Rules struct {
	spec    *compile.Spec
	signals []resample.Signal
	// pastReach says, for each requirement, how far back its past operators reach, leaving out those with no bound.
	pastReach []int64
}

// NewRules returns the Rules of a spec that still has its plan.
func NewRules(spec *compile.Spec, signals []resample.Signal) *Rules {
	rules := &Rules{spec: spec, signals: signals}
	known := map[*plan.Node]int64{}
	for _, r := range spec.Requirements {
		rules.pastReach = append(rules.pastReach, pastReach(spec.Plan.RefOf(r.Body).Node, known))
	}
	return rules
}

// pastReach adds up the bounds of nested past operators. It remembers its answers in known, since nodes are shared.
func pastReach(n *plan.Node, known map[*plan.Node]int64) int64 {
	if n == nil {
		return 0
	}
	if reach, ok := known[n]; ok {
		return reach
	}
	reach := max(pastReach(n.Left.Node, known), pastReach(n.Right.Node, known))
	isPast := n.Kind == plan.Since || n.Kind == plan.Delay
	if isPast && n.B != plan.Forever {
		reach = memory.Sum(reach, n.B)
	}
	known[n] = reach
	return reach
}

// A Tracker follows when each comparison of a run has been Unknown.
type Tracker struct {
	rules       *Rules
	comparisons []comparison // Each is at the slot of its verdict.
	firstTicks  []int64      // This is working space: for each term, the first tick at which it could have a value.
}

// A comparison records when one comparison of the spec has been Unknown.
type comparison struct {
	// excusedBefore is the first tick at which both its sides could have a value.
	excusedBefore int64
	// unknownSince is the tick since which it has been Unknown, or machine.Never if it is not now.
	unknownSince int64
	// firstGap is the first tick before unknownSince at which it was Unknown with no excuse, or machine.Never.
	firstGap int64
}

// New returns a Tracker that has allocated nothing yet.
func New(rules *Rules) Tracker { return Tracker{rules: rules} }

// Declare lists the state. After loading it, call [Tracker.SetFirstSamples].
func (t *Tracker) Declare(v *state.Visitor) {
	spec := t.rules.spec
	state.Filled(v, &t.comparisons, spec.Graph.Slots(), comparison{unknownSince: 0, firstGap: machine.Never})
	state.Scratch(v, &t.firstTicks, spec.Evaluator.Slots())
	if !v.SavingOrLoading() {
		return
	}
	for _, atom := range spec.Atoms {
		v.Saved("gaps of "+atom.Node.Key(), func(c state.Codec) {
			c.Int(&t.comparisons[atom.Slot].unknownSince, 0, machine.Never)
			c.Int(&t.comparisons[atom.Slot].firstGap, 0, machine.Never)
		})
	}
}

// SetFirstSamples finds how long each comparison is excused. Call it whenever a signal has had its first sample.
func (t *Tracker) SetFirstSamples(records []resample.Record) {
	for slot, record := range records {
		t.firstTicks[slot] = 0
		if record.FirstTick > 0 && record.FirstTick <= int64(t.rules.signals[slot].Hold) {
			t.firstTicks[slot] = record.FirstTick
		}
	}
	t.rules.spec.Evaluator.FindFirstTicks(t.firstTicks)
	for _, atom := range t.rules.spec.Atoms {
		t.comparisons[atom.Slot].excusedBefore = max(t.firstTicks[atom.X], t.firstTicks[atom.Y])
	}
}

// NoteChange records that the comparison in a slot has changed its verdict at a tick.
func (t *Tracker) NoteChange(slot int, now int64, unknown bool) {
	c := &t.comparisons[slot]
	if unknown {
		c.unknownSince = now
	} else if c.unknownSince != machine.Never {
		c.firstGap = c.firstGapBefore(now)
		c.unknownSince = machine.Never
	}
}

// firstGapBefore returns the first tick before end at which the comparison was Unknown with no excuse.
func (c *comparison) firstGapBefore(end int64) int64 {
	from := max(c.unknownSince, c.excusedBefore)
	if from < end {
		return min(c.firstGap, from)
	}
	return c.firstGap
}

// Excuses reports whether the i-th requirement has gaps, in a run of so many
// ticks, and all of them are only for want of a first sample.
func (t *Tracker) Excuses(i int, counts tally.Tally, runTicks int64) bool {
	if counts.Gaps == 0 {
		return false
	}
	spec := t.rules.spec
	firstRealGap := int64(machine.Never)
	var excusedBefore int64
	for _, slot := range spec.Tasks[i].Atoms {
		firstRealGap = min(firstRealGap, t.comparisons[slot].firstGapBefore(runTicks))
		excusedBefore = max(excusedBefore, t.comparisons[slot].excusedBefore)
	}
	// Under a past operator with no bound, one Unknown tick can make all later ticks
	// Unknown, and then nothing could violate the requirement. So only bounded ones extend the excuse.
	if counts.LastGap-excusedBefore >= t.rules.pastReach[i] {
		return false
	}
	// A gap is not excused if it looks ahead as far as a tick at which a comparison was Unknown with no excuse.
	return firstRealGap == machine.Never || firstRealGap-counts.LastGap > spec.Requirements[i].Horizon
}

// ExcusedBefore returns the first tick at which the signal in a slot, which has this record,
// is not excused for having had no sample: that of its first sample, or that at which its hold runs out.
func (t *Tracker) ExcusedBefore(slot int, record resample.Record) int64 {
	holdRunsOut := record.ReadFrom + int64(t.rules.signals[slot].Hold) + 1
	if record.FirstTick < 0 {
		return holdRunsOut
	}
	return min(record.FirstTick, holdRunsOut)
}

// LateSignal returns the slot of a signal of the i-th requirement whose hold has no limit, and whose first sample came
// only after most of a run of so many ticks. Any wait is within such a hold, but that long a wait is no start-up.
func (t *Tracker) LateSignal(i int, records []resample.Record, runTicks int64) (slot int, found bool) {
	for _, input := range t.rules.spec.Requirements[i].Inputs {
		record := &records[input.Slot]
		waitedLong := record.FirstTick-record.ReadFrom > (runTicks-record.ReadFrom)/2
		if t.rules.signals[input.Slot].Hold == resample.Forever && record.FirstTick >= 0 && waitedLong {
			return input.Slot, true
		}
	}
	return 0, false
}

// ExcusesLateStart reports whether an aggregate of the i-th requirement, in a run of so many
// ticks, began at a tick after 0 only for want of first samples that came in time.
func (t *Tracker) ExcusesLateStart(
	i int, aggregate *plan.Term, began int64, records []resample.Record, runTicks int64,
) bool {
	if _, isLate := t.LateSignal(i, records, runTicks); isLate {
		return false
	}
	t.SetFirstSamples(records) // This fills in firstTicks, which is only working space.
	// It began in time if it did so no later than its slowest operand could first have a value.
	for _, operand := range aggregate.Operands() {
		if began <= t.firstTicks[t.rules.spec.Evaluator.Slot(operand)] {
			return true
		}
	}
	return false
}
