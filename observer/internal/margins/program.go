// Package margins finds by how much each requirement of a spec holds.
//
// Package robustness answers queries, each for the least margin of a formula over
// a window. This package says which queries a requirement needs, and puts its
// margin together from their answers.
package margins

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/robustness"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// A Program has the queries of a spec. It never changes. The zero Program has none.
type Program struct {
	queries *robustness.QuerySet // It has a group for each requirement, and is nil if none is covered.
	parts   [][]outerPart        // A requirement with an outermost always has none.
	bytes   int64
}

// An outerPart is a sub-formula that only connectives stand above, with the index of its query.
type outerPart struct {
	formula stl.Formula
	query   int
}

// Compile returns the Program of a spec that still has its plan. It gives up
// margins, the largest first, until it and one State fit in so many bytes.
func Compile(spec *compile.Spec, room int64) Program {
	groups := make([][]robustness.Query, len(spec.Requirements))
	parts := make([][]outerPart, len(spec.Requirements))
	bytes := memory.Of[[]outerPart](len(parts))
	for i, r := range spec.Requirements {
		if !comparesSizes(r.Body) {
			continue
		}
		if r.AtEnd {
			query := robustness.Query{Formula: spec.Plan.Add(r.Body), To: ticks.Forever, SoFar: true, Newest: true}
			groups[i] = []robustness.Query{query}
			continue
		}
		if r.EveryTick {
			groups[i] = []robustness.Query{queryOfBody(spec.Plan, r)}
			continue
		}
		groups[i], parts[i] = queriesOfParts(spec.Plan, r.Body)
		bytes += memory.Of[outerPart](cap(parts[i]))
	}
	queries := robustness.CompileQueries(spec.Plan, spec.Evaluator, groups, room-bytes)
	if queries.CoveredGroups() == 0 {
		return Program{}
	}
	return Program{queries: queries, parts: parts, bytes: memory.Sum(bytes, queries.Bytes())}
}

// Bytes returns the memory that all runs share.
func (p *Program) Bytes() int64 { return p.bytes }

// ExactSlots is [robustness.QuerySet.ExactSlots].
func (p *Program) ExactSlots() map[int]bool {
	if p.queries == nil {
		return nil
	}
	return p.queries.ExactSlots()
}

// Covered returns how many requirements have queries. Programs of one spec that cover equally many are equal.
func (p *Program) Covered() int {
	if p.queries == nil {
		return 0
	}
	return p.queries.CoveredGroups()
}

// comparesSizes reports whether a formula has a <, <=, > or >=. Any other formula
// is only true or false, so its verdict says all about its margin.
func comparesSizes(f stl.Formula) bool {
	return slices.ContainsFunc(explain.Walk(f), func(part stl.Formula) bool {
		op := part.Op()
		return op == stl.OpLess || op == stl.OpLessEqual || op == stl.OpGreater || op == stl.OpGreaterEqual
	})
}

// queryOfBody returns the query of a requirement that has an outermost always.
func queryOfBody(p *plan.Plan, r compile.Requirement) robustness.Query {
	return robustness.Query{
		Formula:    p.Add(r.Body),
		From:       r.Window.From,
		To:         r.Window.To,
		SoFar:      r.Endless,
		EachSample: r.PlainLimit,
	}
}

// queriesOfParts returns the queries of a formula that is judged at tick 0. Equal
// parts share a query, so the saved state is the same whether or not they are one let.
func queriesOfParts(p *plan.Plan, f stl.Formula) (queries []robustness.Query, parts []outerPart) {
	indexOf := map[robustness.Query]int{}
	for _, part := range outerFormulas(f) {
		query := queryAtZero(p, part)
		if _, known := indexOf[query]; !known {
			indexOf[query] = len(queries)
			queries = append(queries, query)
		}
		parts = append(parts, outerPart{formula: part, query: indexOf[query]})
	}
	return queries, parts
}

// queryAtZero returns the query for the margin of f at tick 0. A query finds only
// a least margin, so for an eventually it is that of the negation.
func queryAtZero(p *plan.Plan, f stl.Formula) robustness.Query {
	if f.Op() != stl.OpAlways && f.Op() != stl.OpEventually {
		return robustness.Query{Formula: p.Add(f)}
	}
	operand := p.Add(f.Operands()[0])
	if f.Op() == stl.OpEventually {
		operand = operand.Not()
	}
	window := explain.Window(f)
	return robustness.Query{Formula: operand, From: window.From, To: window.To}
}
