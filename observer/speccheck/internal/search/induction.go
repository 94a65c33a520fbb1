package search

import (
	"context"
	"slices"

	"github.com/tristl/tristl/observer/speccheck/internal/encode"
	"github.com/tristl/tristl/stl"
)

// An induction is the plan of a proof that no eventuality of a question first comes after some tick.
//
// The part of a run before such an eventuality can be cut off, so that the eventuality comes at that very tick.
// What is left has an unknown past, and keeps each invariant from the tick at which its windows are whole.
// An invariant is a clause of the form "always p", with no upper bound.
type induction struct {
	tick          int
	eventualities []eventuality
	invariants    []Clause
	mayBeMissing  []string // the names of signals
}

// planInduction picks a tick so late that the windows of the invariants and the eventualities are whole before it.
func (s *Searcher) planInduction(q Question) induction {
	_, eventualities := q.withDeadline(0)
	proof := induction{eventualities: eventualities, mayBeMissing: s.extentOf(q).MayBeMissing}
	if len(eventualities) == 0 {
		return proof
	}
	invariantsStart := 0
	for _, clause := range q.Clauses {
		if body, from, ok := asInvariant(clause.Formula); ok {
			start := s.firstWholeTick(body, from)
			invariantsStart = max(invariantsStart, start)
			proof.invariants = append(proof.invariants, Clause{Formula: stl.Always(stl.From(int64(start)), body)})
		}
	}
	for _, e := range eventualities {
		proof.tick = max(proof.tick, invariantsStart+s.firstWholeTick(e.body, e.from)+1)
	}
	return proof
}

// firstWholeTick returns the first tick, from a given one on, at which the start cuts short no window of f.
func (s *Searcher) firstWholeTick(f stl.Formula, from int64) int {
	return max(int(from), s.graph.Extent(f).Back)
}

// proveNoneLater reports whether no eventuality can first come at the proof's tick, whatever the past.
func (s *Searcher) proveNoneLater(ctx context.Context, proof induction) (bool, error) {
	tick := int64(proof.tick)
	for _, e := range proof.eventualities {
		before := stl.Between(int64(s.firstWholeTick(e.body, e.from)), tick-1)
		notBefore := Clause{Formula: stl.Always(before, stl.Not(e.body))}
		q := Question{
			Goal:    stl.Eventually(stl.Between(tick, tick), e.body),
			Clauses: append(slices.Clone(proof.invariants), notBefore),
		}
		ticks := s.depthFor(q, proof.tick).ticks
		runs := encode.Runs{Ticks: ticks, MayBeMissing: proof.mayBeMissing, UnknownPast: true}
		c, err := s.solveOnce(ctx, runs, q)
		if c != nil || err != nil {
			return false, err
		}
	}
	return true, nil
}
