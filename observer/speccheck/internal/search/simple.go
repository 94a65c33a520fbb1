package search

import (
	"context"
	"errors"
	"slices"

	"github.com/tristl/tristl/observer/speccheck/internal/encode"
)

// A simple run is one whose signals change at only a few ticks. Most
// questions have one for an answer, which is quick to find and easy to read.

// A pattern says at which ticks the signals of a simple run may change.
type pattern int

// The patterns, in the order in which they are tried. Each has the ticks of the one before.
const (
	neverChanging   pattern = iota
	doubling                // The ticks are 1, 2, 4 and so on.
	doublingAndEven         // It has some ticks at even intervals too.
	patternCount
)

// changes returns the ticks of the pattern, from 0 up to a last one.
func (p pattern) changes(last int) []int {
	const evenCount = 32
	ticks := []int{0}
	if p >= doubling {
		for tick := 1; tick <= last; tick *= 2 {
			ticks = append(ticks, tick)
		}
	}
	if p >= doublingAndEven {
		for i := range evenCount {
			ticks = append(ticks, last*(i+1)/evenCount)
		}
	}
	slices.Sort(ticks)
	return slices.Compact(ticks)
}

// simpleRuns returns the runs of a pattern. They are constant for
// the longest span before their end, so what they oblige shows by then.
func (s *Searcher) simpleRuns(p pattern, d depth) encode.Runs {
	lastChange := min(2*d.deadline, d.ticks-s.depth.deadline-2)
	return encode.Runs{Ticks: d.ticks, Changes: p.changes(lastChange), MayBeMissing: s.extent.MayBeMissing, Cautious: true}
}

// TrySimple looks only among simple runs, so its outcome is Found or Unknown.
// If it finds none, the answer has the clauses that stood in the way, for Decide to start with.
func (s *Searcher) TrySimple(ctx context.Context, q Question) Answer {
	answer := Answer{Ticks: s.depth.ticks, Clauses: q.Clauses}
	due, _ := q.withDeadline(s.depth.deadline)
	for p := range s.tooLarge {
		if s.simple[p] == nil {
			s.simple[p] = s.newSolver(s.simpleRuns(p, s.depth))
		}
		run, blocking, err := s.simple[p].solveByAssuming(ctx, due)
		if errors.Is(err, encode.ErrTooLarge) {
			s.closeSimple(p)
			s.tooLarge = p
			break
		}
		if err != nil {
			s.closeSimple(p)
			answer.Reason = err
			return answer
		}
		if run == nil {
			answer.Clauses = clausesAt(q.Clauses, blocking)
			continue
		}
		if found, ok := s.confirm(q, candidate{run: *run, depth: s.depth}); ok {
			return found
		}
		if found, ok := s.tryConstants(ctx, q, p, s.simple[p].encoder.OpaqueSignals()); ok {
			return found
		}
	}
	if s.tooLarge == neverChanging {
		answer.Reason = encode.ErrTooLarge
	}
	return answer
}

func (s *Searcher) closeSimple(p pattern) {
	if s.simple[p] != nil {
		s.simple[p].close()
		s.simple[p] = nil
	}
}

func clausesAt(clauses []Clause, indexes []int) []Clause {
	var picked []Clause
	for _, i := range indexes {
		picked = append(picked, clauses[i])
	}
	return picked
}
