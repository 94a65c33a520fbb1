package stl

// This file warns of single operators that are valid, but likely to pass where their writer expects a failure.

import "slices"

// warnOfComparison warns if the comparison n, which is made of the given tokens, cannot be what was meant.
func (p *parser) warnOfComparison(n *node, tokens []token) {
	left, right := n.operands[0], n.operands[1]
	if left.isConstant && right.isConstant {
		// A comparison such as i == 0 is fine, since an index or a parameter differs between repeats or calls.
		if !slices.ContainsFunc(tokens, func(t token) bool { return p.bindingOf(t) != nil }) {
			p.warnf(n.origin, "this compares two numbers, so it is the same at every tick: compare a signal; "+
				"&& joins formulas, and a bit of x is tested with bit(x, n), where the mask 8 is bit 3")
		}
		return
	}
	term, limit := left, right
	if left.op == OpNumber {
		term, limit = right, left
	}
	if limit.op == OpNumber {
		p.warnOfLimit(n, term, limit)
	}
}

// warnOfLimit warns if the comparison n has an aggregate on one side, and a number in another unit on the other.
func (p *parser) warnOfLimit(n, term, limit *node) {
	switch {
	case term.op == OpCount && limit.isDuration:
		p.warnf(n.origin, "count is a number of ticks, and a duration here is a number of seconds: "+
			"write duration in place of count")
	case term.op == OpDuration && !limit.isDuration && limit.value != 0 && p.timing.hasUnitOtherThanSeconds():
		p.warnf(n.origin, "a duration is in seconds, since the unit %s is only for bounds: "+
			"give the number a unit, as in 30%[1]s", unitInArithmetic(p.timing.unit))
	case term.op == OpFraction && limit.value > 1:
		p.warnf(n.origin, "a fraction is at most 1: write 0.05 for 5%%")
	}
}

// unitInArithmetic returns the spelling of a unit that is allowed outside a bound.
func unitInArithmetic(unit string) string {
	if unit == "m" {
		return "min"
	}
	return unit
}

// lacksParentheses reports whether a requirement is written as "always p -> q",
// with no upper bound. That says nothing of q once p has failed at a single tick.
func lacksParentheses(root *node) bool {
	if root.op != OpImplies {
		return false
	}
	first := root.operands[0]
	for first.op == OpAnd || first.op == OpOr {
		first = first.operands[0]
	}
	// With a parenthesis before it, or from a let, the always would start at another place.
	startsTogether := first.origin.Line == root.origin.Line && first.origin.Column == root.origin.Column
	return first.op == OpAlways && first.interval.Unbounded && startsTogether
}

// warnOfParentheses warns of a requirement that lacksParentheses.
func (p *parser) warnOfParentheses(root *node) {
	p.warnf(root.origin, "always ends before the ->, so this holds once its left side fails at any tick: "+
		"put parentheses around all that follows always, as in always (p -> q); "+
		"(always p) -> q says that this is meant")
}

// missingEventWarnings warns of each missing(x) where x is an event.
func missingEventWarnings(spec *Spec) []Warning {
	if len(spec.Declarations) == 0 {
		return nil
	}
	var warnings []Warning
	for n := range walk(map[*node]bool{}, spec.roots()...) {
		if n.op == OpMissing && spec.isEvent(n.operands[0]) {
			warnings = append(warnings, warningf(n.origin,
				"silence never makes an event missing: write not sampled(%s) for a tick with no sample",
				formatName(n.operands[0].name)))
		}
	}
	return warnings
}
