// Package search looks for a run with some property, or shows that there is none.
//
// A run that it finds has been replayed through a Suite. So only the answer that there is none rests on the encoding.
//
// Start at [Searcher.Ask]. It tries the runs of simple.go, and then all runs, as long as seek.go says they must be.
package search

import (
	"slices"

	"github.com/tristl/tristl/observer/speccheck/internal/example"
	"github.com/tristl/tristl/stl"
)

// A Clause is a requirement, or one operand of its outermost "and". A requirement is violated if a clause of it is.
type Clause struct {
	Owner   int // This is the index of the requirement.
	Formula stl.Formula
	AtEnd   bool
}

// ClausesOf returns the clauses of the requirement with an index.
func ClausesOf(owner int, r stl.Requirement) []Clause {
	var clauses []Clause
	seen := map[stl.Formula]bool{}
	var visit func(f stl.Formula)
	visit = func(f stl.Formula) {
		switch {
		case seen[f]: // Lets can make a formula share an operand very many times.
		case f.Op() == stl.OpAnd:
			for _, operand := range f.Operands() {
				visit(operand)
			}
		default:
			clauses = append(clauses, Clause{Owner: owner, Formula: f, AtEnd: r.IsAtEnd()})
		}
		seen[f] = true
	}
	visit(r.Formula)
	return clauses
}

// A Question asks for a run in which a goal is True, and none of some clauses is violated.
type Question struct {
	Goal      stl.Formula
	GoalAtEnd bool // The goal is judged at the last tick, and not at tick 0.
	Clauses   []Clause

	// Meet says that what a clause awaits with no deadline, as "eventually p" does, must come too.
	Meet bool
	// NoGaps says that no clause may be Unknown for want of a value.
	NoGaps bool
}

// with returns the question about other clauses.
func (q Question) with(clauses []Clause) Question {
	q.Clauses = clauses
	return q
}

// formulas returns the goal and the formula of each clause.
func (q Question) formulas() []stl.Formula {
	formulas := []stl.Formula{q.Goal}
	for _, clause := range q.Clauses {
		formulas = append(formulas, clause.Formula)
	}
	return formulas
}

// readsEnd reports whether the goal or a clause is judged at the last tick.
func (q Question) readsEnd() bool {
	return q.GoalAtEnd || slices.ContainsFunc(q.Clauses, func(c Clause) bool { return c.AtEnd })
}

// endingAnywhere returns a question that has an answer if q has one of any length.
// What q asks of the last tick, it asks of some tick.
func (q Question) endingAnywhere() Question {
	if !q.readsEnd() {
		return q
	}
	var atEnd []stl.Formula
	loose := Question{Goal: q.Goal, Meet: q.Meet}
	if q.GoalAtEnd {
		atEnd = append(atEnd, q.Goal)
		loose.Goal = stl.True()
	}
	for _, clause := range q.Clauses {
		if clause.AtEnd {
			atEnd = append(atEnd, clause.Formula)
		} else {
			loose.Clauses = append(loose.Clauses, clause)
		}
	}
	loose.Goal = stl.And(loose.Goal, stl.Eventually(stl.From(0), stl.And(atEnd...)))
	return loose
}

// An Outcome says whether there is such a run.
type Outcome uint8

// The outcomes.
const (
	Unknown Outcome = iota
	Found
	Impossible
)

// An Answer is what is known of a Question.
type Answer struct {
	Outcome Outcome
	Ticks   int // the length of the longest runs that were searched

	// Run is the run that was found.
	Run example.Run
	// Clauses has those that together leave no such run. If the outcome is Unknown, they are only suspects.
	Clauses []Clause
	// Reason says why the outcome is Unknown. It is nil if only simple runs have been tried.
	Reason error
}

// Owners returns the requirements of the answer's clauses, in order and each once.
func (a Answer) Owners() []int {
	var owners []int
	for _, clause := range a.Clauses {
		owners = append(owners, clause.Owner)
	}
	slices.Sort(owners)
	return slices.Compact(owners)
}

// Without returns the clauses that are of none of some requirements.
func Without(clauses []Clause, owners ...int) []Clause {
	return slices.DeleteFunc(slices.Clone(clauses), func(c Clause) bool { return slices.Contains(owners, c.Owner) })
}
