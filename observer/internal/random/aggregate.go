package random

// An observer and the oracle add in different orders. So that tests can still compare their
// margins with ==, only small whole numbers and infinities are summed here, which is exact in any order.

import (
	"cmp"
	"time"

	"github.com/tristl/tristl/stl"
)

// aggregateDepth is how deep aggregates are nested in an atom.
const aggregateDepth = 2

// aggregateAtom returns one of the atoms that [Shape.Aggregates] adds. Aggregates are nested no deeper than depth.
func (m *Maker) aggregateAtom(depth int) stl.Formula {
	compare := m.comparison()
	limit := stl.Number(Pick(m.Rand, 0, 0.5, 1, 1, 2, 3, 7))
	switch m.Intn(16) {
	case 0:
		if m.Text && m.oneIn(3) {
			// The comparison tells an observer that m is text.
			return stl.And(stl.Sampled("m"), stl.NotEqual(stl.Signal("m"), stl.Text("never")))
		}
		return stl.Sampled(Pick(m.Rand, Names...))
	case 1:
		return stl.Bit(Pick(m.Rand, stl.Signal("x"), m.whole(depth)), Pick(m.Rand, 0, 0, 1, 2, 63))
	case 2:
		return compare(stl.Rate(Pick(m.Rand, Names...), m.period()), limit)
	case 3:
		across := Pick(m.Rand, stl.MinOf, stl.MaxOf, stl.SumOf, stl.MeanOf)
		return compare(across(m.whole(depth), m.whole(0), m.whole(0)), limit)
	case 4:
		return compare(m.Aggregate(depth), m.Aggregate(depth))
	case 5:
		return compare(m.Expr(1), m.Aggregate(depth))
	case 6:
		around := Pick(m.Rand, stl.Neg, stl.Abs, stl.Delta, m.ago)
		return compare(around(m.Aggregate(depth)), limit)
	case 7:
		return compare(limit, m.Aggregate(depth))
	default:
		return compare(m.Aggregate(depth), limit)
	}
}

// Aggregate returns an aggregate whose value every engine must give to the bit. With its own,
// aggregates are nested no deeper than depth, which must be at least 1.
func (m *Maker) Aggregate(depth int) stl.Expr {
	inner := depth - 1
	switch m.Intn(12) {
	case 0:
		return m.withConditions(stl.Duration(m.window(), m.inside(inner), m.period()), inner)
	case 1, 2:
		return m.withConditions(stl.Fraction(m.window(), m.inside(inner)), inner)
	case 3:
		return m.withConditions(stl.Integral(m.window(), m.whole(inner), m.period()), inner)
	case 4:
		return m.withConditions(stl.Mean(m.window(), m.whole(inner)), inner)
	case 5:
		// A root is not exact, so this rounds it down, at places where no simple fraction lies.
		deviation := m.withConditions(stl.Stddev(m.window(), m.whole(inner)), inner)
		return stl.Floor(stl.Add(stl.Mul(deviation, stl.Number(4)), stl.Number(0.318309886)))
	case 6:
		extreme := Pick(m.Rand, stl.MinOver, stl.MaxOver)
		return m.withConditions(extreme(m.window(), m.Expr(1)), inner)
	default:
		return m.wholeAggregate(depth)
	}
}

// wholeAggregate is like Aggregate, but the value is a whole number or an infinity.
func (m *Maker) wholeAggregate(depth int) stl.Expr {
	inner := depth - 1
	switch m.Intn(5) {
	case 0, 1:
		return m.withConditions(stl.Count(m.window(), m.inside(inner)), inner)
	case 2:
		end := Pick(m.Rand, stl.First, stl.Last)
		return m.withConditions(end(m.whole(inner)), inner)
	default:
		build := Pick(m.Rand, stl.Sum, stl.Increase, stl.MinOver, stl.MaxOver)
		return m.withConditions(build(m.window(), m.whole(inner)), inner)
	}
}

// whole returns an expression whose value is a whole number or an infinity.
func (m *Maker) whole(depth int) stl.Expr {
	if depth > 0 && m.oneIn(4) {
		return m.wholeAggregate(depth)
	}
	p, q, x := stl.Signal("p"), stl.Signal("q"), stl.Floor(stl.Signal("x"))
	finite := stl.Max(stl.Min(x, stl.Number(9)), stl.Number(-9))
	return Pick(m.Rand, p, q, x, x, stl.Sub(p, q), stl.Delta(p), m.ago(q), finite)
}

// inside returns a formula that does not look ahead, for use inside an aggregate.
func (m *Maker) inside(depth int) stl.Formula {
	atom := func() stl.Formula {
		if depth > 0 && m.oneIn(5) {
			return m.aggregateAtom(depth)
		}
		return m.plainAtom()
	}
	switch m.Intn(10) {
	case 0, 1:
		return Pick(m.Rand, stl.Not, stl.Prev, stl.Rise, stl.Fall)(atom())
	case 2:
		return Pick(m.Rand, stl.And, stl.Or)(atom(), atom())
	case 3:
		return Pick(m.Rand, stl.Implies, stl.Iff)(atom(), atom())
	case 4:
		return Pick(m.Rand, stl.Once, stl.Historically)(m.Interval(true), atom())
	case 5:
		return Pick(m.Rand, stl.Since, stl.SinceExcl)(m.Interval(true), atom(), atom())
	default:
		return atom()
	}
}

// withConditions may give an aggregate a where and a from, if it can take them.
func (m *Maker) withConditions(aggregate stl.Expr, depth int) stl.Expr {
	if aggregate.Op() != stl.OpIncrease && m.oneIn(2) {
		aggregate = aggregate.Where(m.inside(depth))
	}
	if aggregate.Interval() == stl.From(0) && m.oneIn(2) {
		aggregate = aggregate.From(m.inside(depth))
	}
	return aggregate
}

// window returns the bounds of an aggregate, which often takes every tick so far.
func (m *Maker) window() stl.Interval {
	if m.oneIn(3) {
		return stl.From(0)
	}
	return m.Interval(true)
}

func (m *Maker) period() time.Duration { return cmp.Or(m.Period, time.Second) }
