package judge

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// This file is for an adoption after a hold has changed.
//
// A signal is stale before some tick if the old run gave it values there that the new hold may not have given.
// A kept requirement goes on with what it remembers of those. A started one must not, since a run of the new spec
// from tick 0 would contradict it. But equal sub-formulas and terms have one state, so it cannot
// always start afresh. Its verdicts then count as Unknown for as long as they can reach the stale ticks.

// A staleness tells the tick before which a term or a sub-formula reads a stale signal. That is 0 if it reads none.
type staleness struct {
	signals map[string]int64
	// These remember the answers, since an operand may be shared very many times.
	terms map[*plan.Term]int64
	nodes map[*plan.Node]int64
}

func newStaleness(signals map[string]int64) staleness {
	return staleness{signals: signals, terms: map[*plan.Term]int64{}, nodes: map[*plan.Node]int64{}}
}

func (s staleness) ofTerm(term *plan.Term) int64 {
	before, known := s.terms[term]
	if known {
		return before
	}
	if term.Op == stl.OpSignal {
		before = s.signals[term.Name]
	}
	for _, operand := range term.Operands() {
		before = max(before, s.ofTerm(operand))
	}
	s.terms[term] = before
	return before
}

func (s staleness) ofNode(node *plan.Node) int64 {
	before, known := s.nodes[node]
	if known || node == nil {
		return before
	}
	if node.Kind == plan.Atom {
		before = max(s.ofTerm(node.X), s.ofTerm(node.Y))
	} else {
		before = max(s.ofNode(node.Left.Node), s.ofNode(node.Right.Node))
	}
	s.nodes[node] = before
	return before
}

func (s staleness) isStale(signal string) bool { return s.signals[signal] > 0 }

// taskParts are the comparisons of a task, and all the terms that those read.
type taskParts struct {
	atoms []*plan.Node
	terms []*plan.Term
}

func partsOfTasks(p *Program) []taskParts {
	atomInSlot := map[int]*plan.Node{}
	for _, atom := range p.Atoms {
		atomInSlot[atom.Slot] = atom.Node
	}
	parts := make([]taskParts, len(p.Tasks))
	for i, task := range p.Tasks {
		for _, slot := range task.Atoms {
			atom := atomInSlot[slot]
			parts[i].atoms = append(parts[i].atoms, atom)
			parts[i].terms = append(parts[i].terms, explain.Walk(atom.X)...)
			parts[i].terms = append(parts[i].terms, explain.Walk(atom.Y)...)
		}
	}
	return parts
}

func (p taskParts) keys() []state.Key {
	var keys []state.Key
	for _, atom := range p.atoms {
		keys = append(keys, atom.Key())
	}
	for _, term := range p.terms {
		keys = append(keys, term.Key())
	}
	return keys
}

// findUnused fills in unusedTasks and unusedKeys.
func (a *adoption) findUnused() {
	if len(a.stale.signals) == 0 {
		return
	}
	a.unusedTasks = map[int]bool{}
	a.unusedKeys = map[state.Key]bool{}
	isStale := func(atom *plan.Node) bool { return a.stale.ofNode(atom) > 0 }
	var usedKeys []state.Key
	for task, parts := range partsOfTasks(a.old.Program) {
		if slices.Contains(a.kept, task) || !slices.ContainsFunc(parts.atoms, isStale) {
			usedKeys = append(usedKeys, parts.keys()...)
			continue
		}
		a.unusedTasks[task] = true
		for _, key := range parts.keys() {
			a.unusedKeys[key] = true
		}
	}
	for _, key := range usedKeys {
		delete(a.unusedKeys, key)
	}
}

// markStaleRequirements sets staleBefore for each started requirement that has inherited a stale past.
func (a *adoption) markStaleRequirements(oldGraph online.OldRun) {
	if len(a.stale.signals) == 0 {
		return
	}
	program := a.run.Program
	parts := partsOfTasks(program)
	inherited := oldGraph.InheritedFormulas(program.watches)
	for i := range program.Requirements {
		if a.kept[i] != compile.NotKept {
			continue
		}
		before := a.inheritedStaleness(inherited[program.watches[i]], parts[i].terms)
		switch {
		case before == 0:
		case program.Tasks[i].EveryTick:
			reach := a.stale.reach(program.Requirements[i].Body, parts[i].terms)
			a.run.progress[i].staleBefore = min(memory.Sum(before, reach), ticks.Forever)
		default: // Only tick 0 counts, and that is stale.
			a.run.progress[i].staleBefore = ticks.Forever
		}
	}
}

// inheritedStaleness returns the tick before which the past of a started requirement is stale, or 0.
// It takes the sub-formulas that the requirement has inherited, and all its terms.
func (a *adoption) inheritedStaleness(formulas []*plan.Node, terms []*plan.Term) (before int64) {
	for _, formula := range formulas {
		before = max(before, a.stale.ofNode(formula))
	}
	for _, term := range terms {
		remembers := term.LookBack() > 0 || term.IsAggregate()
		if remembers && a.takenTerms.Has(term.Key()) {
			before = max(before, a.stale.ofTerm(term))
		}
	}
	return before
}

// reach returns at least how many ticks a body, which has these terms, looks back to the stale signals.
func (s staleness) reach(body stl.Formula, terms []*plan.Term) int64 {
	var ofFormulas, ofTerms int64
	for f, offsets := range explain.Reach(body) {
		if len(f.Terms()) > 0 && slices.ContainsFunc(f.Signals(), s.isStale) {
			ofFormulas = max(ofFormulas, -offsets.From)
		}
	}
	for _, term := range terms {
		if s.ofTerm(term) == 0 {
			continue
		}
		if term.IsAggregate() {
			return ticks.Forever // Whatever its window is, any tick of the past may have made it begin.
		}
		ofTerms = max(ofTerms, term.LookBack())
	}
	if ofFormulas > ticks.Forever/2 {
		return ticks.Forever // Operators that look ahead may have taken a little off an endless reach.
	}
	return memory.Sum(ofFormulas, ofTerms)
}

// stillStale returns the stale signals that a kept requirement reads. The run has taken the past of no other.
func (a *adoption) stillStale() map[string]int64 {
	still := map[string]int64{}
	if len(a.stale.signals) == 0 {
		return still
	}
	for i, requirement := range a.run.Program.Requirements {
		if a.kept[i] == compile.NotKept {
			continue
		}
		for _, name := range requirement.Formula.Signals() {
			still[name] = a.stale.signals[name]
		}
	}
	return still
}
