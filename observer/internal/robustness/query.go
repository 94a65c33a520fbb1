package robustness

import (
	"cmp"
	"slices"
	"sort"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/observer/internal/ticks"
)

// A Query asks for the least margin of a formula over the ticks From to To. That is the
// margin of always[From,To] at tick 0, but it needs no memory for the window.
type Query struct {
	Formula  plan.Ref
	From, To int64

	// SoFar leaves out the ticks that have not come, and the open ticks unless they are sure to be worse.
	SoFar bool
	// EachSample says that the formula reads only its own tick, and that each row of a tick counts by itself.
	EachSample bool
	// Newest asks for the margin at the newest tick of the window, in place of the least.
	Newest bool
}

// A QuerySet is the program of a [WorstMargins]. Its queries come in groups, such as those
// of one requirement, and share one pipeline. It never changes, so runs can share it.
type QuerySet struct {
	program *blockProgram // It has an output for each of the queries.
	terms   *terms.Evaluator

	groups     []queryGroup
	queryCount int             // in all groups, covered or not
	queries    []compiledQuery // of the covered groups, by falling span

	layout   rowLayout
	dueAfter []int // for each count of rows of a block, how many instructions the block before must have been through
}

type queryGroup struct {
	queries []Query
	first   int      // the index of its first query, among those of all groups
	outputs []output // one for each query, or nil if the group is not covered
}

type compiledQuery struct {
	Query
	output       output
	index        int   // among the queries of all groups, in the order in which they were given
	span         int64 // After more equal ticks than this, its margin stays the same.
	instructions int   // how many it and the queries before it need; the last of those is its output
}

// CompileQueries covers as many of the groups as fit in room bytes. It leaves out the largest first.
func CompileQueries(p *plan.Plan, evaluator *terms.Evaluator, groups [][]Query, room int64) *QuerySet {
	fits := func(s *QuerySet) bool {
		// Results works on a copy of the run, so there must be room for two.
		return memory.Sum(s.totalBytes(), s.runBytes()) <= room && !p.Full()
	}
	indices := make([]int, len(groups))
	for i := range indices {
		indices[i] = i
	}
	all := compileGroups(p, evaluator, groups, indices)
	if fits(all) {
		return all
	}

	sizes := make([]int64, len(groups))
	for i := range groups {
		sizes[i] = compileGroups(p, evaluator, groups[i:i+1], []int{0}).totalBytes()
	}
	slices.SortStableFunc(indices, func(i, j int) int { return cmp.Compare(sizes[i], sizes[j]) })
	covered := sort.Search(len(groups), func(last int) bool {
		return !fits(compileGroups(p, evaluator, groups, indices[:last+1]))
	})
	return compileGroups(p, evaluator, groups, indices[:covered])
}

// compileGroups returns the QuerySet that covers the groups with some indices.
func compileGroups(p *plan.Plan, evaluator *terms.Evaluator, groups [][]Query, covered []int) *QuerySet {
	builder := newPipelineBuilder(p, evaluator.Slot)
	s := &QuerySet{terms: evaluator, groups: make([]queryGroup, len(groups))}
	for i, queries := range groups {
		s.groups[i] = queryGroup{queries: queries, first: s.queryCount}
		s.queryCount += len(queries)
	}

	for _, i := range covered {
		for k, q := range groups[i] {
			compiled := compiledQuery{Query: q, index: s.groups[i].first + k, span: builder.lookback.span(q.Formula.Node)}
			s.queries = append(s.queries, compiled)
		}
	}
	// In this order, the queries whose margins stop changing first are at the end, and so are
	// the instructions that only they need. That lets Repeat drop both by shortening a slice.
	slices.SortFunc(s.queries, func(a, b compiledQuery) int {
		return cmp.Or(cmp.Compare(b.span, a.span), cmp.Compare(a.index, b.index))
	})
	for i := range s.queries {
		s.queries[i].output = builder.output(s.queries[i].Formula)
	}
	blockSize := blockSizeFor(builder.pipeline)
	blocks := newBlockBuilder(builder.pipeline, blockLimits{blockSize: blockSize, chunkSize: maxQueryChunkSize})
	for i := range s.queries {
		q := &s.queries[i]
		q.instructions = blocks.addOutput(q.output.wire, q.EachSample)
	}
	s.program = blocks.finish()
	s.layout = newRowLayout(builder.termsRead, evaluator.Slot, blockSize)
	s.dueAfter = spread(s.program)

	for _, i := range covered {
		for _, q := range groups[i] {
			s.groups[i].outputs = append(s.groups[i].outputs, builder.output(q.Formula))
		}
	}
	return s
}

// Covers reports whether a group has queries, and there was room for them.
func (s *QuerySet) Covers(group int) bool { return s.groups[group].outputs != nil }

// CoveredGroups returns how many groups it covers.
func (s *QuerySet) CoveredGroups() int {
	count := 0
	for i := range s.groups {
		if s.Covers(i) {
			count++
		}
	}
	return count
}

// ExactSlots returns the slots of the drifting terms whose every value bears on some result. While any
// other moves one way, its ticks may be given as repeats of the row before them, and then their last row.
func (s *QuerySet) ExactSlots() map[int]bool {
	if !s.terms.MayDrift() {
		return nil
	}
	slots := map[int]bool{}
	seen := map[*plan.Node]bool{}
	for _, q := range s.queries {
		drift := plan.DriftOf(q.Formula)
		asksEveryTick := q.From == 0 && q.To >= ticks.Forever
		if drift.Drifts && (!drift.WorstAtEnds || !asksEveryTick) {
			s.addSides(slots, q.Formula.Node, seen)
		}
	}
	return slots
}

// addSides adds the slots of the sides of each comparison in a formula, apart from the nodes that it has seen.
func (s *QuerySet) addSides(slots map[int]bool, n *plan.Node, seen map[*plan.Node]bool) {
	if n == nil || seen[n] {
		return
	}
	seen[n] = true
	if n.Kind == plan.Atom {
		slots[s.terms.Slot(n.X)] = true
		slots[s.terms.Slot(n.Y)] = true
	}
	s.addSides(slots, n.Left.Node, seen)
	s.addSides(slots, n.Right.Node, seen)
}

// Bytes returns the memory that all runs share.
func (s *QuerySet) Bytes() int64 {
	queries := memory.Of[compiledQuery](cap(s.queries)) + memory.Of[output](len(s.queries)) +
		memory.Of[Query](s.queryCount)
	rows := s.layout.bytes() + memory.Of[int](len(s.dueAfter))
	return s.program.bytes() + memory.Of[queryGroup](len(s.groups)) + queries + rows
}

func (s *QuerySet) runBytes() int64 { return state.Size(NewWorstMargins(s, nil)) }

func (s *QuerySet) totalBytes() int64 { return memory.Sum(s.Bytes(), s.runBytes()) }
