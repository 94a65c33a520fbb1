package judge

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/schedule"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
)

// A SharedTick judges a tick that has several rows, because a signal has several samples in it.
//
// A comparison on which the rows disagree is Unknown at that tick. A plain limit is
// False if any one row breaks it. Call Begin, then AddRow for each row, and then Step.
type SharedTick struct {
	spec *compile.Spec

	rows     int
	termRows *terms.Rows
	verdicts online.SlotVerdicts   // These are of the newest row, and in the end of the tick.
	combined []explain.AtomVerdict // These are of all rows so far, by slot.
	broken   schedule.Set          // Some row has broken these plain limits.
}

// NewSharedTick returns a SharedTick for the runs of a spec. It has allocated nothing yet.
func NewSharedTick(spec *compile.Spec) SharedTick {
	return SharedTick{spec: spec, termRows: terms.NewRows(spec.Evaluator)}
}

// Declare lists the working space. Nothing is kept from one tick to the next.
func (s *SharedTick) Declare(v *state.Visitor) {
	state.Scratch(v, (*[]kleene.Value)(&s.verdicts), s.spec.Graph.Slots())
	s.termRows.Declare(v)
	state.Scratch(v, &s.combined, s.spec.Graph.Slots())
	state.Scratch(v, (*[]uint64)(&s.broken), schedule.Words(len(s.spec.Tasks)))
}

// Begin starts a tick.
func (s *SharedTick) Begin() {
	s.rows = 0
	clear(s.broken)
}

// AddRow judges the comparisons and the plain limits on the signals of a run as they are now.
func (s *SharedTick) AddRow(r *Run) {
	r.Terms.Try()
	s.termRows.Add(r.Terms.Values, s.rows == 0)
	r.scanOutages(r.Terms.Ticks)
	r.history.RecordRow(r.Terms.Ticks, r.Terms.Values, r.Texts.Newest)
	r.margins.AddRow(r.Terms.Values)
	s.compare(r)
	for _, i := range s.spec.PlainLimits {
		if s.verdicts.Verdict(s.spec.Tasks[i].Watch).IsFalse() {
			s.broken.Add(i)
		}
	}
	s.rows++
}

// compare makes the comparisons on the terms of a run as they are now, and combines them with those of the rows so far.
func (s *SharedTick) compare(r *Run) {
	s.verdicts.Compare(s.spec.Graph, r.Terms.Values)
	for _, atom := range s.spec.Atoms {
		if plan.IsUnseen(r.Terms.Values[atom.X]) {
			s.verdicts[atom.Slot] = kleene.Unknown // After an adoption, even missing(x) is Unknown until x is seen.
		}
		verdict := explain.AtomVerdict(s.verdicts[atom.Slot])
		if s.rows > 0 && verdict != s.combined[atom.Slot] {
			verdict |= s.combined[atom.Slot] | explain.Mixed
		}
		s.combined[atom.Slot] = verdict
	}
}

// Step judges the tick, as [Run.Step] would. It also reports whether the rows disagreed on any comparison.
func (s *SharedTick) Step(r *Run) (changed []int32, disagreed bool) {
	now := r.Terms.TakeRows(s.termRows)
	if s.termRows != nil {
		s.compare(r) // All the rows together may give an aggregate a value that it has in none of them.
	}
	r.margins.Step(r.Terms.Values)
	r.tellProbe(now, now)
	r.history.RecordSharedTick(now, s.combined, r.graph.Verdicts())
	for _, atom := range s.spec.Atoms {
		if s.combined[atom.Slot]&explain.Mixed != 0 {
			disagreed = true
			s.verdicts[atom.Slot] = kleene.Unknown
		}
	}
	for task := range s.broken.All() {
		r.scheduler.MarkChanged(task)
	}
	changed = r.thresholds.SetVerdicts(&r.graph, s.verdicts)
	r.outages.ScanNextTick()
	r.stepDueTasks(now, changed, s.broken)
	return changed, disagreed
}
