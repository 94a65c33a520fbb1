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

// Ask answers a question by all means: first TrySimple, and then Decide.
func (s *Searcher) Ask(ctx context.Context, q Question) Answer {
	answer := s.TrySimple(ctx, q)
	if answer.Outcome == Found || answer.Reason != nil {
		return answer
	}
	return s.Decide(ctx, q, answer.Clauses)
}

// Decide searches all runs. It starts with the clauses that TrySimple suspects, and adds
// those that a candidate breaks. So a proof that there is no run reads few clauses.
func (s *Searcher) Decide(ctx context.Context, q Question, suspects []Clause) Answer {
	const roundsBeforeAll = 6 // After so many, it takes all clauses at once.
	active := suspects
	for round := 1; ; round++ {
		c, ticks, err := s.seek(ctx, q.with(active))
		if err != nil {
			return Answer{Ticks: ticks, Clauses: active, Reason: err}
		}
		if c == nil {
			return Answer{Outcome: Impossible, Ticks: ticks, Clauses: active}
		}
		replayed, err := s.replay(q, *c)
		if err != nil {
			return Answer{Ticks: ticks, Clauses: active, Reason: err}
		}
		if replayed.answersQuestion() {
			return s.found(*c)
		}
		added := slices.DeleteFunc(replayed.broken, func(broken Clause) bool { return slices.Contains(active, broken) })
		switch {
		case len(added) == 0: // Z3 had these clauses, so the Suite and the encoding disagree on this run.
			return s.retryCautiously(ctx, q, *c, replayed.hasGaps)
		case round < roundsBeforeAll:
			active = slices.Concat(active, added)
		default:
			active = q.Clauses
		}
	}
}

// retryCautiously looks for a run in place of a candidate that does not replay.
// If it finds none, the outcome is Unknown, with the likeliest reason.
func (s *Searcher) retryCautiously(ctx context.Context, q Question, failed candidate, hadGaps bool) Answer {
	runs := encode.Runs{Ticks: failed.depth.ticks, MayBeMissing: s.extent.MayBeMissing, Cautious: true}
	c, err := s.solveByDeadline(ctx, q, runs, failed.depth)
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
