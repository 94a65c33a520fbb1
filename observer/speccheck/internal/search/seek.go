package search

import (
	"context"
	"errors"
	"fmt"

	"github.com/tristl/tristl/observer/speccheck/internal/encode"
)

// This file chooses how long the runs must be, before a search that finds nothing shows that there is none.

// solveAllRuns searches the runs, simple or not, in which the eventualities come by a deadline.
// It returns their length too.
func (s *Searcher) solveAllRuns(ctx context.Context, q Question, deadline int) (*candidate, int, error) {
	d := s.depthFor(q, deadline)
	runs := encode.Runs{Ticks: d.ticks, MayBeMissing: s.extentOf(q).MayBeMissing}
	c, err := s.solveByDeadline(ctx, q, runs, d)
	return c, min(d.ticks, MaxTicks), err
}

// depthFor returns the depth of a search with a deadline.
// It leaves room after that for each clause to pass an obligation on to the next.
func (s *Searcher) depthFor(q Question, deadline int) depth {
	chain := 0
	for _, clause := range q.Clauses {
		if _, isBounded := clause.Formula.Horizon(); !isBounded {
			chain = min(chain+s.graph.Extent(clause.Formula).Ahead, MaxSpan)
		}
	}
	return depth{deadline: deadline, ticks: max(s.depth.ticks, deadline+chain+s.depth.deadline+2)}
}

// seek returns a candidate, or nil if there is no run. It also returns how many ticks it searched.
//
// That no run has its eventualities by some deadline does not show that none has them later. So that is
// proved if it can be. Otherwise the search goes on for as long as the windows could delay them.
func (s *Searcher) seek(ctx context.Context, q Question) (*candidate, int, error) {
	proof := s.planInduction(q.endingAnywhere())
	c, ticks, err := s.solveAllRuns(ctx, q, proof.tick)
	if c != nil || err != nil {
		return c, ticks, err
	}
	isProved, err := s.noRunEndsSooner(ctx, q, proof.tick)
	if isProved {
		isProved, err = s.proveNoneLater(ctx, proof)
	}
	if isProved || err != nil {
		return nil, ticks, err
	}

	deadline := max(s.depth.deadline, proof.tick, s.longestDelay(q))
	c, ticks, err = s.solveAllRuns(ctx, q, deadline)
	if c != nil || err != nil {
		return c, ticks, err
	}
	if !s.extentOf(q).CarriesNumbers {
		isNone, err := s.noRunEndsSooner(ctx, q, deadline)
		if isNone || err != nil {
			return nil, ticks, err
		}
	}
	return s.seekLater(ctx, q, deadline)
}

// noRunEndsSooner goes on from a search that has found no run of one length. If the question reads
// the last tick, a shorter run might still answer it. This reports whether none that ends by the deadline does.
func (s *Searcher) noRunEndsSooner(ctx context.Context, q Question, deadline int) (bool, error) {
	if !q.readsEnd() {
		return true, nil
	}
	c, _, err := s.solveAllRuns(ctx, q.endingAnywhere(), deadline)
	return c == nil && err == nil, err
}

// longestDelay returns how long the formulas could delay an eventuality if each waited for the one before.
// Short windows get more time than that, since cycles of different lengths may take several rounds to meet.
func (s *Searcher) longestDelay(q Question) int {
	const (
		rounds     = 4
		cheapTicks = 256
	)
	total := leastDeadline
	for _, f := range q.formulas() {
		total = min(total+s.graph.Extent(f).Span()+1, MaxTicks)
	}
	return max(total, min(rounds*total, cheapTicks))
}

// seekLater looks for eventualities that may take any time to become possible, as when a total must reach a limit.
// It searches long simple runs, and then all runs of a medium length. If it finds none, that proves nothing.
func (s *Searcher) seekLater(ctx context.Context, q Question, searchedDeadline int) (*candidate, int, error) {
	const (
		growth       = 4    // Each deadline is so many times the one before.
		latestInFull = 1024 // Beyond this deadline, a search of all runs would take too long.
	)
	ticks := s.depthFor(q, searchedDeadline).ticks
	for deadline := searchedDeadline * growth; deadline < MaxSpan*growth; deadline *= growth {
		d := s.depthFor(q, min(deadline, MaxSpan))
		p := neverChanging
		if deadline <= latestInFull*growth {
			p = doubling
		}
		c, err := s.solveByDeadline(ctx, q, s.simpleRuns(p, d), d)
		if errors.Is(err, encode.ErrTooLarge) {
			break
		}
		if c != nil || err != nil {
			return c, d.ticks, err
		}
	}
	for deadline := searchedDeadline * growth; deadline <= latestInFull; deadline *= growth {
		c, length, err := s.solveAllRuns(ctx, q, deadline)
		if c != nil || err != nil {
			return c, length, err
		}
		ticks = length
	}
	return nil, ticks, fmt.Errorf("no run of %d ticks shows it, but one of another length may", ticks)
}
