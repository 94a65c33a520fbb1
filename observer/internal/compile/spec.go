// Package compile turns a spec into tasks: the formulas that a run must watch.
//
// Each requirement is a task, and so is each [Premise]. Tasks
// share their sub-formulas and comparisons. Nothing that is made here grows with
// a window, so a spec can be measured, and refused, before any large allocation.
package compile

import (
	"fmt"
	"slices"
	"time"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/schedule"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// A Spec is a compiled spec. It holds nothing of a run.
type Spec struct {
	Options      Options
	Period       time.Duration
	Requirements []Requirement
	// IndexOf gives the index of a requirement by its name.
	IndexOf map[string]int
	// PlainLimits has the indices of the requirements that are plain limits.
	PlainLimits []int
	// Tasks has one task for each requirement, at the same index, then those of the premises,
	// and last those of the [ShortWindows].
	Tasks []Task
	// PremiseUseCount is how many [PremiseUse] values the tasks have in all.
	PremiseUseCount int
	// Atoms has the comparisons, in the order of their first use.
	Atoms []Atom
	// Readers has, at the slot of each comparison, the tasks that read it.
	Readers []schedule.Group
	// Together is for a busy run.
	Together Together

	// HiddenSignals has the slots of the signals that can go missing with no comparison turning Unknown at once.
	HiddenSignals []int

	Evaluator *terms.Evaluator
	Graph     *online.Graph
	// Plan is needed only while a program is built. Whoever completes the program sets it to nil.
	Plan *plan.Plan

	// ProbedSlots says where a run has the values of the expressions of Options.Probe.
	ProbedSlots []ProbedSlots
}

// A Task is a formula that a run watches.
type Task struct {
	*online.Watch
	// Window has the ticks whose verdicts count.
	Window ticks.Range
	// EveryTick is set if the watch gives a verdict for each tick. Otherwise it gives that of tick 0, after each step.
	EveryTick bool
	// AtEnd is set if only the verdict of the last tick counts.
	// EveryTick is then set too, and no tick of a run is in the window.
	AtEnd bool
	// WatchesShortWindows is set for the task of some [ShortWindows].
	WatchesShortWindows bool
	// CountsTrueOnly is set for a requirement that needs nothing of its True ticks but their number.
	CountsTrueOnly bool
	// Uses is set for the task of a premise. It has one for each requirement that has the premise, in their order.
	Uses []PremiseUse

	formula plan.Ref
}

// A PremiseUse says that a requirement has some premise. Requirements share the task of a premise, but
// each has its own record of whether that has held, since an adoption may start them at different ticks.
type PremiseUse struct {
	Requirement int
	Index       int // It counts the uses of the whole spec.
}

// Key names the task by its formula and its window, so it is the same in any spec that has such a task.
func (t *Task) Key() state.Key {
	if t.AtEnd {
		return t.formula.Key() + " at end"
	}
	if !t.EveryTick {
		return t.formula.Key() + " at tick 0"
	}
	return t.formula.Key() + state.Key(fmt.Sprintf(" at ticks %d to %d", t.Window.From, t.Window.To))
}

// An Atom is a comparison.
type Atom struct {
	Node *plan.Node
	Slot int // The graph keeps its verdict here.
	X, Y int // The values of its two sides are in these slots of the terms.
}

// IsRequirement reports whether a task is that of a requirement, and not of a premise or of short windows.
func (s *Spec) IsRequirement(task int) bool { return task < len(s.Requirements) }

// Bytes estimates the memory of the Spec, which all its runs share.
func (s *Spec) Bytes() int64 {
	const perTask = 3 // A task also has a watch, and often a name.
	own := memory.Of[Requirement](len(s.Requirements)) +
		perTask*memory.Of[Task](len(s.Tasks)) +
		memory.Of[PremiseUse](s.PremiseUseCount) +
		memory.Of[Atom](len(s.Atoms)) +
		schedule.GroupBytes(len(s.Readers)) +
		s.Together.bytes()
	for i := range s.Requirements {
		r := &s.Requirements[i]
		own += memory.Of[Input](len(r.Inputs)) + memory.Of[Premise](len(r.Premises)) +
			memory.Of[Obligation](len(r.Obligations))
	}
	return memory.Sum(own, memory.Sum(s.Evaluator.Bytes(), s.Graph.Bytes()))
}

// Subject returns the start of a fingerprint: a kind of run, such as "suite", and the requirements.
func (s *Spec) Subject(kind string) *saved.Subject {
	subject := saved.NewSubject(kind)
	subject.Int(int64(len(s.Requirements)))
	for _, r := range s.Requirements {
		subject.Text(r.Name)
		subject.Formula(r.Formula)
		if r.AtEnd {
			subject.Text("at end")
		}
	}
	return subject
}

// BlameLargest adds to an error of the memory limit the requirement that takes the most, and its place.
func (s *Spec) BlameLargest(err error) error {
	sizes := make([]int64, len(s.Requirements))
	for i, r := range s.Requirements {
		sizes[i] = s.Tasks[i].Bytes()
		for _, f := range explain.Walk(r.Body) {
			if len(f.Terms()) > 0 {
				atom := s.Plan.RefOf(f)
				sizes[i] = memory.Sum(sizes[i], max(atom.X.StateBytes(), atom.Y.StateBytes()))
			}
		}
	}
	largest := s.Requirements[slices.Index(sizes, slices.Max(sizes))]
	placed := &stl.Error{Origin: largest.Formula.Origin(), Err: err}
	return fmt.Errorf("requirement %s, the largest: %w", largest.Name, placed)
}
