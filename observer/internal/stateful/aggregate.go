package stateful

// An aggregate is computed in two parts.
//
// Its aggregateState turns each tick into an entry. That deals with all that the twelve aggregates
// have in common: start-up, where, from and the lower bound.
//
// Its accumulator then sums up the entries. A window has the last so many, and a running accumulator has all.
// Most accumulators work on summaries, and a measure says how one aggregate makes and reads those.

import (
	"math"
	"time"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// An Aggregate is the [State] of an aggregate.
type Aggregate interface {
	State
	// Began returns the tick at which the aggregate began, if it has.
	Began() (tick int64, ok bool)
	// Drift returns how the value goes on changing from tick now if the operands stay as they are, or nil if it does not.
	// They must have been the same for the ticks of [Timing.DriftsAfter].
	Drift(now int64) Drift
	// TakeBlock is a faster Take for many ticks, given the only operand at each. It does nothing and
	// returns false if there are other operands, if the aggregate has not begun, and in some other cases.
	TakeBlock(operand []float64, out RangeBlock) bool
}

// A RangeBlock is where a term writes a block of ticks. If it has no range, all three are the same memory.
type RangeBlock struct{ Value, Low, High []float64 }

// HasRange reports whether a gap leaves the value of an operator within a range, and not simply missing.
func HasRange(op stl.Op) bool {
	switch op {
	case stl.OpCount, stl.OpDuration, stl.OpFraction, stl.OpMinOver, stl.OpMaxOver:
		return true
	default:
		return false
	}
}

// A Range has all the values that an aggregate could have. Both ends are NaN if it is missing.
type Range struct{ Low, High float64 }

func exactly(x float64) Range { return Range{Low: x, High: x} }

func missing() Range { return exactly(math.NaN()) }

// value returns the only number in the range, or NaN.
func (r Range) value() float64 {
	if r.Low == r.High {
		return r.High
	}
	return math.NaN()
}

// An entry is what one tick adds to an aggregate.
type entry struct {
	operand  float64      // It is a truth if the operand is a formula.
	included kleene.Value // It is the verdict of where, which is True if there is none.
}

// newEntry gives every missing operand the same bits, as a saved state does.
func newEntry(operand float64, included kleene.Value) entry {
	if math.IsNaN(operand) {
		operand = math.NaN()
	}
	return entry{operand: operand, included: included}
}

// leftOut is the entry of a tick that adds nothing.
var leftOut = entry{included: kleene.False}

// isGap reports whether it is uncertain what the tick adds.
func (e entry) isGap() bool { return e.included.IsUnknown() || math.IsNaN(e.operand) }

// equals goes by the bits, so a gap equals itself, and 0 differs from -0.
func (e entry) equals(other entry) bool {
	return math.Float64bits(e.operand) == math.Float64bits(other.operand) && e.included == other.included
}

func (e *entry) code(codec state.Codec) {
	codec.Verdict(&e.included)
	codec.Float(&e.operand)
}

// An accumulator sums up entries. It starts as if all earlier ticks had been left out.
type accumulator interface {
	state.Declarer
	code(codec state.Codec, taken int64)
	// try returns what take would, and remembers nothing.
	try(entry) Range
	// take adds the entry of the next tick, and returns the range of the aggregate.
	take(entry) Range
	// repeat adds the newest entry so many more times. That takes no longer than to fill a window with it.
	repeat(ticks int64)
	// drifts reports whether repeats of the newest entry may change the range. If so, the Drift says how.
	drifts() bool
	Drift
}

// A blockAccumulator has a faster loop for the usual ticks of a trace, which gives the same bits as take.
type blockAccumulator interface {
	// takeUsual takes the first so many operands, which are all included, and writes a value for each.
	// It may stop at any tick, and returns how many it took. The next tick must go through take.
	takeUsual(operands, values []float64) int
}

// A runningAccumulator keeps every entry since it was last emptied.
type runningAccumulator interface {
	accumulator
	// alone returns the range that it would have with just one entry.
	alone(entry) Range
	empty()
	// add adds an entry so many times.
	add(e entry, ticks int64)
}

// aggregate is the Kind of all twelve. Its operands are what it sums up, then
// the truth of where if it has one, and then the truth of from if it has one.
type aggregate struct {
	op                stl.Op
	nearest, farthest int64 // These are its bounds.
	period            time.Duration
	hasWhere, hasFrom bool
}

func newAggregate(e stl.Expr) Kind {
	where, from := e.Conditions()
	a := &aggregate{
		op:       e.Op(),
		nearest:  e.Interval().Lo,
		farthest: e.Interval().Hi,
		period:   e.Period(),
		hasWhere: where.Op() != 0,
		hasFrom:  from.Op() != 0,
	}
	if e.Interval().Unbounded {
		a.farthest = Forever
	}
	return a
}

func (a *aggregate) Timing() Timing {
	timing := Timing{Nearest: a.nearest, Farthest: a.farthest, Settles: a.farthest, StartUp: a.nearest}
	// Once the operands stay the same, so do the entries after this many ticks. The lower bound
	// delays them, and the entry of increase is the same only from the second of the equal ticks.
	ticksToSameEntries := memory.Sum(a.nearest, 1)
	if a.farthest == Forever {
		timing.Settles = ticksToSameEntries
	}
	if a.mayDrift() {
		timing.DriftsAfter = ticksToSameEntries
	}
	return timing
}

// longWindow is how many ticks make it worth skipping through a window, and not waiting for it to settle.
const longWindow = 256

// mayDrift reports whether the aggregate has a [Drift]. One with no upper bound needs it if its value
// can go on changing while its operands do not. For a window it is only the faster way.
func (a *aggregate) mayDrift() bool {
	switch {
	case a.farthest != Forever:
		return a.windowTicks() >= longWindow && !a.needsAgreement()
	case a.op == stl.OpMinOver, a.op == stl.OpMaxOver, a.op == stl.OpFirst, a.op == stl.OpLast, a.op == stl.OpIncrease:
		return false
	default:
		return true
	}
}

func (a *aggregate) NewState() State {
	s := &aggregateState{aggregate: *a}
	if ticks := a.windowTicks(); ticks > 1 && a.farthest != Forever {
		s.accumulator = a.newWindow(ticks)
	} else {
		// A window of one tick is a running accumulator that is emptied at each tick.
		s.running = a.newRunning()
		s.accumulator = s.running
	}
	return s
}

// ignoresZeros reports whether it makes no difference if a tick whose operand is 0, or False, is left out.
func (a *aggregate) ignoresZeros() bool {
	return a.op == stl.OpCount || a.op == stl.OpDuration || a.op == stl.OpSum || a.op == stl.OpIntegral
}

// needsAgreement reports whether the aggregate keeps an [agreement].
func (a *aggregate) needsAgreement() bool {
	return a.hasWhere && (a.op == stl.OpMean || a.op == stl.OpStddev)
}

// windowTicks returns how many entries lie between the bounds, or Forever.
func (a *aggregate) windowTicks() int64 {
	if a.farthest == Forever {
		return Forever
	}
	if a.op == stl.OpIncrease {
		// The entry of the oldest tick is its growth from a tick outside of the bounds, so it does not count.
		return a.farthest - a.nearest
	}
	return memory.Sum(a.farthest-a.nearest, 1)
}

func (a *aggregate) newWindow(ticks int64) accumulator {
	switch a.op {
	case stl.OpCount, stl.OpDuration, stl.OpFraction:
		return &tallyWindow{measure: tallyMeasure{op: a.op, period: a.period}, ticks: ticks}
	case stl.OpMinOver, stl.OpMaxOver:
		return newExtremeWindow(newExtremeMeasure(a.op), ticks)
	case stl.OpStddev:
		return newWindow(spreadMeasure{}, ticks)
	default:
		return newTotalWindow(totalMeasure{op: a.op, period: a.period}, ticks)
	}
}

func (a *aggregate) newRunning() runningAccumulator {
	switch a.op {
	case stl.OpCount, stl.OpDuration, stl.OpFraction:
		return newRunning(tallyMeasure{op: a.op, period: a.period})
	case stl.OpMinOver, stl.OpMaxOver:
		return newRunning(newExtremeMeasure(a.op))
	case stl.OpStddev:
		return newRunning(spreadMeasure{})
	case stl.OpFirst, stl.OpLast:
		return newRunning(endsMeasure{first: a.op == stl.OpFirst})
	default:
		return newRunning(totalMeasure{op: a.op, period: a.period})
	}
}
