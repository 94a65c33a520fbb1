package online

import (
	"cmp"
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/memory"
)

// A Group is some watches that take a step together, in one pass over their nodes.
type Group struct {
	// The sequence has the nodes of all the watches, and then their roots.
	sequence
	stages []stage
	// These have the number of each watch that has a horizon, and of each that has none, in the order of their roots.
	reporting, flat []int32
}

// A stage is so many adjacent nodes of a Group, which are of one kind and do not read one another.
type stage struct {
	kind  kind
	nodes int
}

// A Member is a watch of a Group, and the number by which the caller knows it.
type Member struct {
	Watch  *Watch
	Number int
}

// Group returns the Group of some watches.
func (b *Builder) Group(members []Member) *Group {
	g := new(Group)
	var nodes, reportingRoots, flatRoots []*node
	for _, m := range members {
		nodes = append(nodes, m.Watch.nodes...)
		if m.Watch.Horizon > 0 {
			reportingRoots = append(reportingRoots, m.Watch.root)
			g.reporting = append(g.reporting, int32(m.Number))
		} else {
			flatRoots = append(flatRoots, m.Watch.root)
			g.flat = append(g.flat, int32(m.Number))
		}
	}
	slices.SortFunc(nodes, func(x, y *node) int {
		return cmp.Or(cmp.Compare(x.level, y.level), cmp.Compare(x.kind, y.kind), cmp.Compare(x.index, y.index))
	})
	nodes = slices.Compact(nodes)
	for i, n := range nodes {
		if i == 0 || n.kind != nodes[i-1].kind || n.level != nodes[i-1].level {
			g.stages = append(g.stages, stage{kind: n.kind})
		}
		g.stages[len(g.stages)-1].nodes++
	}
	b.setSequence(&g.sequence, nodes, slices.Concat(reportingRoots, flatRoots))
	b.graph.bytes += 2 * (memory.Of[int32](len(members)) + memory.Of[stage](len(g.stages)))
	return g
}

// StepGroup has each watch of a group take tick now, as [Circuit.Step] would. No watch of the graph may have
// taken that tick yet. It returns the numbers of the watches that may have settled a tick that is not True,
// and only those need a [Report]. The numbers lie in room, which must be large enough for all.
func (c *Circuit) StepGroup(g *Group, now int64, room []int32) []int32 {
	all := c.order[g.from:g.to]
	rest := all
	for _, stage := range g.stages {
		c.state.stepStage(stage.kind, rest[:stage.nodes], now)
		rest = rest[stage.nodes:]
	}
	reportingRoots, flatRoots := rest[:len(g.reporting)], rest[len(g.reporting):]
	count := listFlatRoots(flatRoots, g.flat, room)
	count += stepReportingRoots(reportingRoots, g.reporting, now, room[count:])
	listed := room[:count]
	if c.state.sawUnknown {
		for i, b := range reportingRoots {
			if !b.settledMoreThanTrues() && c.state.hasGapAt(b.node, now-b.horizon) {
				listed = append(listed, g.reporting[i])
			}
		}
	}
	if g.isFlushStep(now) {
		c.state.flushRegularly(all, now)
	}
	return listed
}

// stepStage steps some nodes of one kind. The commonest kinds have a loop each, which has no kind to choose.
func (s *GraphState) stepStage(k kind, nodes []*boundNode, now int64) {
	switch k {
	case flatAnd:
		for _, b := range nodes {
			*b.out = b.conjunction()
		}
	case flatSince:
		for _, b := range nodes {
			*b.out = b.stepTimers(now).Verdict(now)
		}
	case recording:
		for _, b := range nodes {
			last := b.last
			last.start(now)
			last.addToHead(machine.Newest(*b.rightSlot))
		}
	case flatUntil:
		for _, b := range nodes {
			last := b.last
			last.start(now)
			last.stepUntil(b.untilRules, b.entry())
			if last.leaving != 0 {
				s.stepOlderUntil(b.node, last, now)
			}
		}
	default:
		s.finishFrom(nodes, stepHeads(nodes, 0, now), now)
	}
}

// listFlatRoots writes to a list the numbers of the roots that are not True, and returns how many there are.
// Inlined, its loop would share the registers of its caller and be slower.
//
//go:noinline
func listFlatRoots(roots []*boundNode, numbers, list []int32) (count int) {
	for i, number := range numbers[:len(roots)] {
		// Each root is listed, but counted only if it must be. That compiles to no branch.
		list[count] = number
		if roots[i].conjunction() != kleene.True {
			count++
		}
	}
	return count
}

// stepReportingRoots steps some roots, and lists those that have settled more than True ticks, as listFlatRoots does.
func stepReportingRoots(roots []*boundNode, numbers []int32, now int64, list []int32) (count int) {
	for i, number := range numbers[:len(roots)] {
		b := roots[i]
		b.last.stepRoot(b.joinedHeads(), now)
		list[count] = number
		if b.settledMoreThanTrues() {
			count++
		}
	}
	return count
}
