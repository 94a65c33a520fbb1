package encode

import (
	"github.com/tristl/tristl/observer/speccheck/internal/circuit"
	"github.com/tristl/tristl/stl"
)

// An entry is what one tick gives an aggregate. For min, max, first and last, it is also the pick of several ticks.
type entry struct {
	included circuit.Bit
	number   *circuit.Sum // This is 1 or 0 for a formula.
}

var noEntry = entry{included: circuit.False, number: circuit.Zero}

// An aggregator encodes one aggregate.
type aggregator struct {
	*Encoder
	term   *term
	window stl.Interval

	hasStarted *series[circuit.Bit] // The formula after "from" has held, at this tick or before.
	hasHadGap  *series[circuit.Bit] // It is uncertain what this tick or an earlier one adds.
	entries    *series[entry]
}

// aggregate gives the value of an aggregate at each tick. Once it has had a gap, that may be anything.
func (e *Encoder) aggregate(t *term) func(tick int) value {
	a := &aggregator{Encoder: e, term: t, window: t.expr.Interval()}
	a.hasStarted = newSeries(a.computeStarted)
	a.hasHadGap = newSeries(a.computeGap)
	a.entries = newSeries(a.computeEntry)
	withNoGap := a.statistic()
	return func(tick int) value {
		v := withNoGap(tick)
		gap := a.hasHadGap.at(tick)
		if gap == circuit.False {
			return v
		}
		c := e.Circuit
		v.known = c.And(v.known, gap.Not())
		if !e.Cautious { // The solver chooses the value, and whether there is one.
			v.known = c.Or(v.known, c.And(gap, c.NewBit()))
			v.number = c.If(gap, c.NewVariable().Sum(), v.number)
			if v.divisor != nil {
				v.divisor = c.If(gap, circuit.One, v.divisor)
			}
		}
		return v
	}
}

// statistic gives the value of the aggregate at each tick, if it has had no gap.
func (a *aggregator) statistic() func(tick int) value {
	c := a.Circuit
	switch a.term.expr.Op() {
	case stl.OpCount, stl.OpSum, stl.OpDuration, stl.OpIntegral:
		return a.scaled(a.total(a.addend, a.pastTotal(), 0))
	case stl.OpIncrease:
		// The growth at the first tick of a window comes from a tick outside it.
		return a.scaled(a.total(a.growth, a.pastTotal(), 1))
	case stl.OpMean, stl.OpFraction:
		return a.mean()
	case stl.OpMinOver:
		return a.pick(c.Min)
	case stl.OpMaxOver:
		return a.pick(c.Max)
	case stl.OpFirst:
		return a.pick(func(earlier, _ *circuit.Sum) *circuit.Sum { return earlier })
	case stl.OpLast:
		return a.pick(func(_, later *circuit.Sum) *circuit.Sum { return later })
	default:
		return func(int) value { return a.opaque(a.term) }
	}
}

// condition says whether a formula of the aggregate is True, and whether it is Unknown.
// If the aggregate has no such formula, ifAbsent stands for it.
func (a *aggregator) condition(f edge, ifAbsent bool, tick int) (holds, isUnknown circuit.Bit) {
	if f.node == nil {
		return circuit.Of(ifAbsent), circuit.False
	}
	holds = a.formula(f, leaning{})(tick)
	mayHold := a.formula(f, leaning{openHolds: true, gapHolds: true})(tick)
	return holds, a.Circuit.And(mayHold, holds.Not())
}

// restarts says whether the formula after "from" holds, so that the ticks before no longer count.
func (a *aggregator) restarts(tick int) circuit.Bit {
	restarts, _ := a.condition(a.term.from, false, tick)
	return restarts
}

// isInUnknownPast reports whether the state of the aggregate at a tick may be anything.
func (a *aggregator) isInUnknownPast(tick int) bool {
	return a.UnknownPast && a.window.Unbounded && tick < a.term.Back-int(a.window.Lo)
}

func (a *aggregator) computeStarted(tick int) circuit.Bit {
	switch {
	case a.term.from.node == nil:
		return circuit.True
	case tick < 0:
		return circuit.False
	case a.isInUnknownPast(tick):
		return a.Circuit.NewBit()
	default:
		return a.Circuit.Or(a.hasStarted.at(tick-1), a.restarts(tick))
	}
}

// operand returns what the aggregate is of. A formula is 1 where it is True, and else 0.
func (a *aggregator) operand(tick int) value {
	if a.term.counted.node == nil {
		return a.numberAt(a.term.operands[0], tick)
	}
	holds, isUnknown := a.condition(a.term.counted, false, tick)
	return value{number: a.Circuit.If(holds, circuit.One, circuit.Zero), known: isUnknown.Not()}
}

func (a *aggregator) computeGap(tick int) circuit.Bit {
	if tick < 0 {
		return circuit.False
	}
	c := a.Circuit
	included, whereIsUnknown := a.condition(a.term.where, true, tick)
	_, fromIsUnknown := a.condition(a.term.from, false, tick)
	gap := c.Or(c.Or(whereIsUnknown, fromIsUnknown), c.And(included, a.operand(tick).known.Not()))
	if a.UnknownPast && gap != circuit.False {
		return circuit.True // The past may have had one.
	}
	return c.Or(a.hasHadGap.at(tick-1), gap)
}

func (a *aggregator) computeEntry(tick int) entry {
	if tick < 0 {
		return noEntry
	}
	included, _ := a.condition(a.term.where, true, tick)
	return entry{included: a.Circuit.And(included, a.hasStarted.at(tick)), number: a.operand(tick).number}
}

// addend is what a tick adds to a total.
func (a *aggregator) addend(tick int) *circuit.Sum {
	e := a.entries.at(tick)
	return a.Circuit.If(e.included, e.number, circuit.Zero)
}

// growth is how much a counter has grown since the tick before, if both ticks are included.
func (a *aggregator) growth(tick int) *circuit.Sum {
	c := a.Circuit
	now, before := a.entries.at(tick), a.entries.at(tick-1)
	growth := c.If(c.Less(now.number, before.number), now.number, now.number.Minus(before.number))
	return c.If(c.And(before.included, a.restarts(tick).Not()), growth, circuit.Zero)
}

// pastTotal returns what the aggregate may have added up in an unknown past. A count is never negative.
func (a *aggregator) pastTotal() *circuit.Sum {
	total := a.Circuit.NewVariable().Sum()
	if a.term.counted.node != nil {
		return a.Circuit.Abs(total)
	}
	return total
}

// sums gives a Sum for each tick.
type sums func(tick int) *circuit.Sum

// total adds up the ticks of the window, but for so many at its start. It takes the
// difference of two running totals. The running total of an unknown past is given.
func (a *aggregator) total(addend sums, past *circuit.Sum, leftOut int) sums {
	var running *series[*circuit.Sum]
	running = newSeries(func(tick int) *circuit.Sum {
		a.spend(stepsPerTerm)
		switch {
		case tick < 0 || a.err != nil:
			return circuit.Zero
		case a.isInUnknownPast(tick):
			return past
		default:
			before := a.Circuit.If(a.restarts(tick), circuit.Zero, running.at(tick-1))
			return a.Circuit.Shorten(before.Plus(addend(tick)))
		}
	})
	return func(tick int) *circuit.Sum {
		upToLast := running.at(tick - int(a.window.Lo))
		if a.window.Unbounded {
			return upToLast
		}
		return upToLast.Minus(running.at(tick - int(a.window.Hi) - 1 + leftOut))
	}
}

// scaled multiplies a total by the period, if the aggregate has one.
func (a *aggregator) scaled(total sums) func(tick int) value {
	return func(tick int) value {
		if period := a.term.expr.Period(); period != 0 {
			return knownNumber(total(tick).Times(seconds(period)))
		}
		return knownNumber(total(tick))
	}
}

// mean divides a total by the count of its ticks. If that is no constant, the value is a quotient.
func (a *aggregator) mean() func(tick int) value {
	c := a.Circuit
	pastTotal := a.pastTotal()
	pastCount := c.Abs(c.NewVariable().Sum())
	if a.term.counted.node != nil {
		pastCount = pastCount.Plus(pastTotal) // So a fraction is at most 1.
	}
	total := a.total(a.addend, pastTotal, 0)
	oneIfIncluded := func(tick int) *circuit.Sum { return c.If(a.entries.at(tick).included, circuit.One, circuit.Zero) }
	count := a.total(oneIfIncluded, pastCount, 0)
	return func(tick int) value {
		ticks := count(tick)
		if mean := quotient(total(tick), ticks); mean != nil {
			return knownNumber(mean)
		}
		return value{number: total(tick), known: c.Less(circuit.Zero, ticks), divisor: ticks, standIn: new(value)}
	}
}

// pick encodes an aggregate whose value is that of one of its ticks. The function chooses between two.
func (a *aggregator) pick(choose func(earlier, later *circuit.Sum) *circuit.Sum) func(tick int) value {
	c := a.Circuit
	join := func(earlier, later entry) entry {
		ifEarlier := c.If(later.included, choose(earlier.number, later.number), earlier.number)
		return entry{
			included: c.Or(earlier.included, later.included),
			number:   c.If(earlier.included, ifEarlier, later.number),
		}
	}
	var upTo func(last int) entry
	if a.window.Unbounded {
		upTo = a.pickSoFar(join)
	} else {
		width := int(a.window.Hi-a.window.Lo) + 1
		from := slide(width, a.entries.at, join)
		upTo = func(last int) entry { return from(last - width + 1) }
	}
	return func(tick int) value {
		picked := upTo(tick - int(a.window.Lo))
		return value{number: picked.number, known: picked.included}
	}
}

// pickSoFar gives the pick of all ticks up to a last one, since the aggregate last restarted.
func (a *aggregator) pickSoFar(join func(earlier, later entry) entry) func(last int) entry {
	c := a.Circuit
	var picked *series[entry]
	picked = newSeries(func(tick int) entry {
		switch {
		case tick < 0:
			return noEntry
		case a.isInUnknownPast(tick):
			return entry{included: c.NewBit(), number: c.NewVariable().Sum()}
		default:
			before := picked.at(tick - 1)
			before.included = c.And(before.included, a.restarts(tick).Not())
			return join(before, a.entries.at(tick))
		}
	})
	return picked.at
}
