package stl

// A count or a sum of a signal that keeps its value between samples doubles if the period
// is halved. One of samples or events does not. This file tells the two apart, for CountsTicks.

import "slices"

// noteTickTotals looks for a count or a sum that grows with the number of ticks.
// If one comes before the place that CountsTicks has so far, it takes that place.
func (s *Spec) noteTickTotals() {
	withAggregates := slices.DeleteFunc(s.roots(), func(root *node) bool { return !root.hasAggregate })
	for n := range walk(map[*node]bool{}, withAggregates...) {
		if n.op != OpCount && n.op != OpSum {
			continue
		}
		onlyAtSamples := s.isZeroBetweenSamples(n.operands[0]) || n.hasWhere && s.isZeroBetweenSamples(n.operands[1])
		if !onlyAtSamples && (s.countsTicks.Line == 0 || n.origin.compare(s.countsTicks) < 0) {
			s.countsTicks = n.origin
		}
	}
}

// isZeroBetweenSamples reports whether n is plainly 0 or False at each tick that has no sample.
func (s *Spec) isZeroBetweenSamples(n *node) bool {
	if n.op == OpAnd {
		return slices.ContainsFunc(n.operands, s.marksSamples)
	}
	return s.isEvent(n) || s.marksSamples(n)
}

// marksSamples reports whether n is an atom that holds only at a tick that has a sample.
func (s *Spec) marksSamples(n *node) bool {
	switch n.op {
	case OpSampled:
		return true
	case OpFlag:
		return s.isEvent(n.operands[0])
	case OpEqual:
		return n.textSignal() != nil && s.isEvent(n.textSignal())
	default:
		return false
	}
}

// isEvent reports whether n is a signal that is declared as an event.
func (s *Spec) isEvent(n *node) bool { return n.op == OpSignal && s.Declarations[n.name].Event }
