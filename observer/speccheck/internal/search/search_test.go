package search

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/speccheck/internal/encode"
	"github.com/tristl/tristl/observer/speccheck/internal/example"
	"github.com/tristl/tristl/observer/speccheck/internal/z3"
	"github.com/tristl/tristl/observer/speccheck/internal/z3/z3test"
	"github.com/tristl/tristl/stl"
)

// ask returns a Searcher, and the question whether a goal can hold while some requirements are met.
func ask(t *testing.T, goal string, requirements ...string) (*Searcher, Question) {
	z3test.Need(t)
	q := Question{Goal: stl.MustParse(goal), Meet: true}
	spec := &stl.Spec{Requirements: []stl.Requirement{{Formula: q.Goal}}}
	for i, text := range requirements {
		r := stl.Requirement{Name: fmt.Sprint(i), Formula: stl.MustParse(text)}
		spec.Requirements = append(spec.Requirements, r)
		q.Clauses = append(q.Clauses, ClausesOf(i, r)...)
	}
	pool := &z3.Pool{}
	t.Cleanup(pool.Close)
	s := New(pool, encode.NewGraph(spec), q.Clauses)
	t.Cleanup(s.Close)
	return s, q
}

func TestOnlyEventualitiesGetADeadline(t *testing.T) {
	for text, want := range map[string]string{
		"eventually[2,inf] p":             "eventually[2,9] p",
		"not always p":                    "eventually[0,9] not p",
		"(always p) -> eventually[0,3] q": "(eventually[0,9] not p) or eventually[0,3] q",
		"always p":                        "always p",
		"not eventually p":                "not eventually p",
	} {
		got, _ := withDeadline(stl.MustParse(text), 9)
		assert.True(t, got.Equal(stl.MustParse(want)), "%s became %v", text, got)
	}
}

func TestARunThatIsNotSimpleIsFound(t *testing.T) {
	s, q := ask(t, "true", "always (p <-> not next p)")
	simple := s.TrySimple(context.Background(), q)
	require.Equal(t, Unknown, simple.Outcome)
	require.NoError(t, simple.Reason)

	answer := s.Decide(context.Background(), q, simple.Clauses)
	require.Equal(t, Found, answer.Outcome)
	assert.Len(t, answer.Run.Signals["p"], answer.Run.Ticks, "p changes at every tick")
}

func TestMinimizeKeepsOnlyWhatIsNeeded(t *testing.T) {
	s, q := ask(t, "eventually x > 9", "always y > 0", "always x < y", "always x < 20", "always y < 5")
	answer := s.Decide(context.Background(), q, q.Clauses)
	require.Equal(t, Impossible, answer.Outcome)
	require.Len(t, answer.Owners(), 4)
	assert.Equal(t, []int{1, 3}, s.Minimize(context.Background(), q, answer).Owners())
}

func TestACandidateCountsOnlyIfItReplays(t *testing.T) {
	s, q := ask(t, "eventually x > 1", "always x < 5")
	for x, want := range map[float64]bool{0: false, 3: true, 7: false} {
		signals := map[string][]example.Change{"x": {{Value: example.Value{Number: x}}}}
		_, ok := s.confirm(q, candidate{run: example.Run{Ticks: s.Ticks(), Signals: signals}, depth: s.depth})
		assert.Equal(t, want, ok, "x = %v", x)
	}
}

func TestInductionProvesOnlyWhatNeverComes(t *testing.T) {
	for limit, want := range map[string]bool{"always delta(x) <= 0": true, "always delta(x) <= 1": false} {
		s, q := ask(t, "eventually x > 100", limit)
		isProved, err := s.proveNoneLater(context.Background(), s.planInduction(q))
		require.NoError(t, err)
		assert.Equal(t, want, isProved, limit)
	}
}
