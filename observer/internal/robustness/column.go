package robustness

import (
	"math"

	"github.com/tristl/tristl/observer/internal/robustness/floats"
)

// An end is one of the two ends of a margin's range. An "and" or an "or" treats each end by itself.
type end int

const (
	lower end = iota
	upper
)

// falseValue is each end of the margin of False.
var falseValue = math.Inf(-1)

// A column has the margins of a block of ticks, in a slice for each end.
type column struct {
	ends floats.Ends

	// exact says that each margin is a single number, as it is where no sample is missing.
	// Then only the lower ends are held and computed, which halves the work.
	exact bool
}

// columnLength returns how many values a column of so many ticks takes. Each end has a cache
// line to spare, since slices that lie a power of two apart compete for a few places in the cache.
func columnLength(ticks int) int { return 2 * (ticks + 8) }

// placeColumns divides some memory equally among columns.
func placeColumns(columns []column, memory []floats.Value) {
	for i := range columns {
		length := len(memory) / len(columns) / 2
		columns[i].ends[lower] = memory[2*i*length:][:length]
		columns[i].ends[upper] = memory[(2*i+1)*length:][:length]
	}
}

// heldEnds returns how many ends the column holds, for a loop over them.
func (c *column) heldEnds() end {
	if c.exact {
		return 1
	}
	return 2
}

// holdBothEnds gives the first ticks of an exact column their upper ends.
func (c *column) holdBothEnds(ticks int) {
	if c.exact {
		copy(c.ends[upper][:ticks], c.ends[lower])
		c.exact = false
	}
}

// matchEnds sees to it that two columns hold the same ends for their first ticks.
func matchEnds(a, b *column, ticks int) {
	if a.exact != b.exact {
		a.holdBothEnds(ticks)
		b.holdBothEnds(ticks)
	}
}

// fill gives the first ticks the same margin.
func (c *column) fill(m margin, ticks int) {
	r := m.toRange()
	c.exact = r.Lo == r.Hi
	floats.Fill(c.ends[lower][:ticks], r.Lo)
	if !c.exact {
		floats.Fill(c.ends[upper][:ticks], r.Hi)
	}
}

// setAll writes the margins of the first ticks.
func (c *column) setAll(margins []margin) {
	c.exact = true
	for tick, m := range margins {
		r := m.toRange()
		c.ends[lower][tick], c.ends[upper][tick] = floats.ToValue(r.Lo), floats.ToValue(r.Hi)
		c.exact = c.exact && r.Lo == r.Hi
	}
}

// An operand is a column or its negation.
type operand struct {
	*column
	negated bool
}

func (o operand) not() operand { return operand{column: o.column, negated: !o.negated} }

// values returns one end of the margins. Each value is still to be multiplied by the operand's sign.
func (o operand) values(e end) []floats.Value {
	switch {
	case o.exact:
		return o.ends[lower]
	case o.negated:
		return o.ends[upper-e]
	default:
		return o.ends[e]
	}
}

func (o operand) sign() floats.Sign {
	if o.negated {
		return -1
	}
	return 1
}

// at returns the margin of a tick.
func (o operand) at(tick int) margin {
	sign := float64(o.sign())
	return fromRange(Range{Lo: o.values(lower)[tick].Float() * sign, Hi: o.values(upper)[tick].Float() * sign})
}

// andAll returns the "and" of the ticks from one up to another, which is their least margin.
func (o operand) andAll(from, to int) margin {
	lo := floats.Least(o.values(lower)[from:to], o.sign())
	hi := lo
	if !o.exact {
		hi = floats.Least(o.values(upper)[from:to], o.sign())
	}
	return fromRange(Range{Lo: lo, Hi: hi})
}

// orAll returns the "or" of the ticks from one up to another, which is their greatest margin.
func (o operand) orAll(from, to int) margin { return o.not().andAll(from, to).not() }
