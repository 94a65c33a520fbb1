package search

import (
	"github.com/tristl/tristl/observer/speccheck/internal/encode"
	"github.com/tristl/tristl/observer/speccheck/internal/example"
	"github.com/tristl/tristl/observer/speccheck/internal/z3"
	"github.com/tristl/tristl/stl"
)

const (
	// MaxSpan is the most ticks that the windows of one requirement may span.
	MaxSpan = 100_000
	// MaxTicks is the length of the longest runs that are searched.
	MaxTicks = 4 * MaxSpan

	// leastDeadline gives a spec with short windows some room too.
	leastDeadline = 7
)

// A depth says how far a search looks.
type depth struct {
	deadline int // Each eventuality is due by this tick.
	ticks    int // The ticks after the deadline are for the obligations that have arisen by then.
}

// A Searcher answers questions about some clauses. It must be closed.
type Searcher struct {
	pool   *z3.Pool
	graph  *encode.Graph
	extent encode.Extent // of all the clauses
	depth  depth         // This is the least that is searched. Its ticks are three times the longest span.

	// Background has the values of the signals that a question does not read. Any will do, but those of a
	// run that violates nothing save time.
	Background example.Run

	simple       [patternCount]*solver // Each pattern has one, which is nil until it is needed.
	tooLarge     pattern               // The runs of this pattern, and so of all later ones, are known to be too large.
	lastConstant int                   // the index of the last of trialConstants that gave a run
}

// New returns a Searcher for questions about some clauses of a graph.
func New(pool *z3.Pool, graph *encode.Graph, clauses []Clause) *Searcher {
	s := &Searcher{pool: pool, graph: graph, tooLarge: patternCount}
	s.extent = s.extentOf(Question{Goal: stl.True(), Clauses: clauses})
	deadline := leastDeadline
	var signals []string
	for _, clause := range clauses {
		deadline = max(deadline, graph.Extent(clause.Formula).Span())
		signals = append(signals, clause.Formula.Signals()...)
	}
	s.depth = depth{deadline: deadline, ticks: 3 * (deadline + 1)}
	s.Background = graph.Idle(signals)
	return s
}

// Ticks returns the least length of the runs that are searched.
func (s *Searcher) Ticks() int { return s.depth.ticks }

// Close returns the processes of the Searcher to its pool. It can still be used, and then takes them again.
func (s *Searcher) Close() {
	for p := range patternCount {
		s.closeSimple(p)
	}
}

// extentOf returns the extent of all formulas of a question together.
func (s *Searcher) extentOf(q Question) encode.Extent {
	var extent encode.Extent
	for _, f := range q.formulas() {
		extent = extent.Join(s.graph.Extent(f))
	}
	return extent
}
