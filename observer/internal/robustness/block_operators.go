package robustness

import (
	"math"

	"github.com/tristl/tristl/observer/internal/robustness/floats"
)

// rule returns how a comparison gets its margins. It says what difference and yesOrNo do.
func (c comparison) rule(future bool) floats.Rule {
	trueValue := math.Inf(1)
	rule := floats.Rule{Limit: falseValue, IfEqual: falseValue, LoIfMissing: falseValue, HiIfMissing: trueValue}
	switch {
	case c == greater:
		rule.Limit = trueValue
		rule.IfEqual = 0
	case c == equal:
		rule.IfEqual = trueValue
	case c == isMissing && !future:
		rule.LoIfMissing = trueValue
	}
	return rule
}

// noRows is the range of the margins of no rows. Any margin widens it to that margin.
var noRows = Range{Lo: math.Inf(1), Hi: math.Inf(-1)}

// mergeRows turns the margins of rows into those of ticks, in place. The margin of a tick is the range of those
// of its rows. The last tick may go on in the next block, so soFar carries the range of its rows until then.
func mergeRows(c *column, endsTick []bool, soFar *Range) {
	c.holdBothEnds(len(endsTick))
	los, his := c.ends[lower], c.ends[upper]
	merged := *soFar
	tick := 0
	for row, isLast := range endsTick {
		merged = Range{Lo: min(merged.Lo, los[row].Float()), Hi: max(merged.Hi, his[row].Float())}
		if isLast {
			los[tick], his[tick] = floats.ToValue(merged.Lo), floats.ToValue(merged.Hi)
			merged = noRows
			tick++
		}
	}
	*soFar = merged
}

// copyBlock copies so many ticks.
func copyBlock(in operand, ticks int, out *column) {
	out.exact = in.exact
	for e := range out.heldEnds() {
		floats.Copy(out.ends[e][:ticks], in.values(e), in.sign())
	}
}

// andBlock writes "left and right" at so many ticks.
func andBlock(left, right operand, ticks int, out *column) {
	out.exact = left.exact && right.exact
	for e := range out.heldEnds() {
		floats.Min(out.ends[e][:ticks], left.values(e), right.values(e), left.sign(), right.sign())
	}
}

// maskBlock copies so many ticks, except that it writes False for the first few.
// Their number may be negative, or more than the block has.
func maskBlock(masked int64, in operand, ticks int, out *column) {
	copyBlock(in, ticks, out)
	masked = min(max(masked, 0), int64(ticks))
	for e := range out.heldEnds() {
		floats.Fill(out.ends[e][:masked], falseValue)
	}
}

// A scan is floats.Since or floats.Until.
type scan func(out, guard, goal []floats.Value, guardSign, goalSign floats.Sign, carried float64) float64

// scanBlock computes so many ticks of a since or an until with no bounds. Each margin follows from that
// of the tick next to it, so the margin of the tick next to the block is carried in, and the last one found out.
func scanBlock(loop scan, guard, goal operand, carried *Range, ticks int, out *column) {
	out.exact = guard.exact && goal.exact && carried.Lo == carried.Hi
	guardSign, goalSign := guard.sign(), goal.sign()
	carried.Lo = loop(out.ends[lower][:ticks], guard.values(lower), goal.values(lower), guardSign, goalSign, carried.Lo)
	if out.exact {
		carried.Hi = carried.Lo
		return
	}
	carried.Hi = loop(out.ends[upper][:ticks], guard.values(upper), goal.values(upper), guardSign, goalSign, carried.Hi)
}
