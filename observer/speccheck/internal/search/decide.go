package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tristl/tristl/observer/speccheck/internal/encode"
)

// The reasons for an Unknown outcome, besides those of the encoder, of Z3 and of the context.
var (
	errNoReplay = errors.New("a run was found, but it does not replay, since it needs exact arithmetic or a held value")
	errGaps     = errors.New("in the runs that were found, a value is missing, which leaves a requirement undecided")
)

// Decide searches all runs. It starts with the clauses that TrySimple suspects, and adds
// those that a candidate breaks. So a proof that there is no run reads few clauses.
func (s *Searcher) Decide(ctx context.Context, q Question, suspects []Clause) Answer {
	const roundsBeforeAll = 6
	active := suspects
	for round := 1; ; round++ {
		c, ticks, err := s.seek(ctx, q.with(active))
		if err != nil {
			return Answer{Ticks: ticks, Clauses: active, Reason: err}
		}
		if c == nil {
			return Answer{Outcome: Impossible, Ticks: ticks, Clauses: active}
		}
		outcome, err := s.replay(q, *c)
		if err != nil {
			return Answer{Ticks: ticks, Clauses: active, Reason: err}
		}
		if outcome.reachesGoal && len(outcome.broken) == 0 {
			return Answer{Outcome: Found, Ticks: ticks, Run: c.run.Over(s.Background)}
		}
		added := slices.DeleteFunc(outcome.broken, func(c Clause) bool { return slices.Contains(active, c) })
		switch {
		case len(added) == 0:
			return s.retryCautiously(ctx, q, *c, outcome.hasGaps)
		case round < roundsBeforeAll:
			active = slices.Concat(active, added)
		default:
			active = q.Clauses
		}
	}
}

// Ask answers a question by all means.
func (s *Searcher) Ask(ctx context.Context, q Question) Answer {
	answer := s.TrySimple(ctx, q)
	if answer.Outcome == Found || answer.Reason != nil {
		return answer
	}
	return s.Decide(ctx, q, answer.Clauses)
}

// retryCautiously looks for a run in place of a candidate that does not replay.
func (s *Searcher) retryCautiously(ctx context.Context, q Question, failed candidate, hadGaps bool) Answer {
	runs := encode.Runs{Ticks: failed.depth.ticks, Watched: s.extent.Watched, Cautious: true}
	c, err := s.solve(ctx, q, runs, failed.depth)
	if err == nil && c != nil {
		if found, ok := s.confirm(q, *c); ok {
			return found
		}
	}
	answer := Answer{Ticks: failed.depth.ticks, Clauses: q.Clauses}
	switch {
	case failed.opaque.Op() != 0:
		written := cmp.Or(failed.opaque.Origin().Text, failed.opaque.Op().String())
		answer.Reason = fmt.Errorf("%.60q cannot be encoded in linear arithmetic", written)
	case err != nil:
		answer.Reason = err
	case hadGaps:
		answer.Reason = errGaps
	default:
		answer.Reason = errNoReplay
	}
	return answer
}

func (s *Searcher) solve(ctx context.Context, q Question, runs encode.Runs, d depth) (*candidate, error) {
	due, _ := q.withDeadline(d.deadline)
	c, err := s.solveOnce(ctx, runs, due)
	if c != nil {
		c.depth = d
	}
	return c, err
}

// solveAll searches all runs in which the events come by a deadline, and returns their length too.
func (s *Searcher) solveAll(ctx context.Context, q Question, deadline int) (*candidate, int, error) {
	d := s.depthFor(q, deadline)
	c, err := s.solve(ctx, q, encode.Runs{Ticks: d.ticks, Watched: s.extentOf(q).Watched}, d)
	return c, min(d.ticks, MaxTicks), err
}

// depthFor leaves room after a deadline for each clause to pass an obligation on to the next.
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
// That no run has its events by some deadline does not show that none has them later. So that is
// proved if it can be. Otherwise the search goes on for as long as the windows could delay them.
func (s *Searcher) seek(ctx context.Context, q Question) (*candidate, int, error) {
	loose := q.endingAnywhere()
	proof := s.planInduction(loose)
	c, ticks, err := s.solveAll(ctx, q, proof.tick)
	if c != nil || err != nil {
		return c, ticks, err
	}
	// isRuledOut goes on from a search of q that found nothing, to the runs that end earlier.
	isRuledOut := func(deadline int) (bool, error) {
		if !q.readsEnd() {
			return true, nil
		}
		c, _, err := s.solveAll(ctx, loose, deadline)
		return c == nil, err
	}

	isProved, err := isRuledOut(proof.tick)
	if isProved && err == nil {
		isProved, err = s.proveNoneLater(ctx, proof)
	}
	if isProved || err != nil {
		return nil, ticks, err
	}

	deadline := max(s.depth.deadline, proof.tick, s.longestDelay(q))
	c, ticks, err = s.solveAll(ctx, q, deadline)
	if c != nil || err != nil {
		return c, ticks, err
	}
	if !s.extentOf(q).CarriesNumbers {
		if isNone, err := isRuledOut(deadline); isNone || err != nil {
			return nil, ticks, err
		}
	}
	return s.seekLater(ctx, q, deadline)
}

// longestDelay returns how long the formulas could delay an event if each waited for the one before.
// Short windows get more time than that, since cycles of different lengths may take several rounds to meet.
func (s *Searcher) longestDelay(q Question) int {
	const rounds, cheapTicks = 4, 256
	total := leastDeadline
	for _, f := range q.formulas() {
		total = min(total+s.graph.Extent(f).Span()+1, MaxTicks)
	}
	return max(total, min(rounds*total, cheapTicks))
}

// seekLater looks for events that may take any time to become possible, as when a total must reach a limit.
// It searches long simple runs, and then all runs of a medium length. If it finds none, that proves nothing.
func (s *Searcher) seekLater(ctx context.Context, q Question, searched int) (*candidate, int, error) {
	const (
		growth        = 4
		latestInFull  = 1024
		doublingIndex = 1
	)
	ticks := s.depthFor(q, searched).ticks
	for deadline := searched * growth; deadline < MaxSpan*growth; deadline *= growth {
		d := s.depthFor(q, min(deadline, MaxSpan))
		pattern := 0
		if deadline <= latestInFull*growth {
			pattern = doublingIndex
		}
		c, err := s.solve(ctx, q, s.simpleRuns(pattern, d), d)
		if errors.Is(err, encode.ErrTooLarge) {
			break
		}
		if c != nil || err != nil {
			return c, d.ticks, err
		}
	}
	for deadline := searched * growth; deadline <= latestInFull; deadline *= growth {
		c, length, err := s.solveAll(ctx, q, deadline)
		if c != nil || err != nil {
			return c, length, err
		}
		ticks = length
	}
	return nil, ticks, fmt.Errorf("no run of %d ticks shows it, but one of another length may", ticks)
}

// Minimize returns an Impossible answer with as few requirements as will do. If it cannot tell
// for some of them whether they are needed, it keeps those, and its Reason says why.
func (s *Searcher) Minimize(ctx context.Context, q Question, answer Answer) Answer {
	for _, owner := range answer.Owners() {
		owners := answer.Owners()
		if !slices.Contains(owners, owner) {
			continue
		}
		others := slices.DeleteFunc(slices.Clone(q.Clauses), func(c Clause) bool {
			return c.Owner == owner || !slices.Contains(owners, c.Owner)
		})
		fewer := q.with(others)
		fewer.NoGaps = false
		switch without := s.Ask(ctx, fewer); without.Outcome {
		case Impossible:
			answer.Clauses = without.Clauses
			answer.Ticks = max(answer.Ticks, without.Ticks)
		case Unknown:
			answer.Reason = without.Reason
		case Found:
		}
	}
	return answer
}
