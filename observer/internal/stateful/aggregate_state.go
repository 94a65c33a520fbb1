package stateful

import (
	"math"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// An aggregateState turns each tick into an entry, and gives that to an accumulator.
type aggregateState struct {
	aggregate
	operand, where, from *float64 // The last two are nil if there is no such condition.
	value, low, high     *float64 // All three are the same if the aggregate has no range.

	progress
	delayed     ring[entry] // It has the entries that are too new for the lower bound.
	accumulator accumulator
	running     runningAccumulator // It is the accumulator, or nil if that is a window.
}

// progress is what an aggregate remembers besides its entries.
type progress struct {
	began int64 // It is the first tick that was no gap, or noTick.
	// fromHasHeld says whether from held at the newest tick or an earlier one. With no from, it is True.
	fromHasHeld kleene.Value
	// counter is the operand of increase at the newest tick.
	counter float64
	// agreement is kept only for a mean or a stddev that has a where.
	agreement agreement
	// unknownStart is set if the ticks before the first that it was given are unknown.
	unknownStart bool
	// isDirect is set once the operand can go straight to the accumulator. It follows from the other fields.
	isDirect bool
}

func (s *aggregateState) Declare(v *state.Visitor) {
	state.Object(v, s)
	state.Value(v, &s.progress, progress{began: noTick, fromHasHeld: kleene.Of(!s.hasFrom)})
	s.delayed.declare(v, s.nearest, leftOut)
	s.accumulator.Declare(v)
}

func (s *aggregateState) Code(codec state.Codec, taken int64) {
	codec.Int(&s.began, noTick, taken-1)
	codec.Bool(&s.unknownStart)
	if s.hasFrom {
		codec.Verdict(&s.fromHasHeld)
	}
	if s.began == noTick {
		return
	}
	if s.op == stl.OpIncrease {
		codec.Float(&s.counter)
	}
	if s.needsAgreement() {
		s.agreement.code(codec)
	}
	for e := range s.delayed.newest(taken - s.began) {
		e.code(codec)
	}
	s.accumulator.code(codec, taken-s.began)
}

func (s *aggregateState) Bind(row []float64, at Binding) {
	s.operand = &row[at.Operands[0]]
	if s.hasWhere {
		s.where = &row[at.Operands[1]]
	}
	if s.hasFrom {
		s.from = &row[at.Operands[len(at.Operands)-1]]
	}
	s.value = &row[at.Value]
	s.low, s.high = s.value, s.value
	if HasRange(s.op) {
		s.low, s.high = &row[at.Low], &row[at.High]
	}
}

func (s *aggregateState) StartUnknown(int64) {
	s.unknownStart = true
	if s.hasFrom {
		s.fromHasHeld = kleene.Unknown
	}
}

func (s *aggregateState) Began() (tick int64, ok bool) { return s.began, s.began != noTick }

func (s *aggregateState) Take(now int64) {
	operand := *s.operand
	if !s.isDirect || math.IsNaN(operand) {
		s.takeInFull(now)
		return
	}
	s.write(s.accumulator.take(entry{operand: operand, included: kleene.True}))
}

func (s *aggregateState) TakeBlock(operand []float64, out RangeBlock) bool {
	if !s.isDirect {
		return false
	}
	fast, isFast := s.accumulator.(blockAccumulator)
	for i := 0; i < len(operand); i++ {
		if isFast {
			// The last operand is held back, so that one is always left for take.
			start := i
			i += fast.takeUsual(operand[start:len(operand)-1], out.Value[start:])
			copy(out.Low[start:i], out.Value[start:i])
			copy(out.High[start:i], out.Value[start:i])
		}
		r := s.accumulator.take(newEntry(operand[i], kleene.True))
		out.Low[i], out.High[i] = r.Low, r.High
		out.Value[i] = r.value()
	}
	return true
}

// takeInFull is Take for any aggregate at any tick.
func (s *aggregateState) takeInFull(now int64) {
	e, restarts := s.advance(now)
	if s.began == noTick {
		s.write(missing())
		return
	}
	if s.began == now && s.lacksHistory() {
		s.addUnknownTicks(now)
	}
	if s.nearest > 0 {
		e = s.delayed.push(e)
	}
	if restarts {
		s.running.empty()
	}
	s.finish(now, e, restarts, s.accumulator.take(e))
	hasOptions := s.hasWhere || s.hasFrom || s.nearest > 0
	s.isDirect = !hasOptions && s.op != stl.OpIncrease && !restarts && s.isKnown(now)
}

func (s *aggregateState) Try(now int64) {
	before := s.progress
	e, restarts := s.advance(now)
	if s.nearest > 0 {
		e = s.delayed.oldest()
	}
	switch {
	case s.began == noTick:
		s.write(missing())
	case restarts:
		s.finish(now, e, restarts, s.running.alone(e))
	case s.began == now && s.lacksHistory():
		// The accumulator is empty until the aggregate begins, so to empty it again undoes this.
		s.addUnknownTicks(now)
		s.finish(now, e, restarts, s.running.try(e))
		s.running.empty()
	default:
		s.finish(now, e, restarts, s.accumulator.try(e))
	}
	s.progress = before
}

// readEntry reads the operand and where.
func (s *aggregateState) readEntry() entry {
	if s.where == nil {
		return newEntry(*s.operand, kleene.True)
	}
	e := newEntry(*s.operand, VerdictOf(*s.where))
	if e.included.IsFalse() || s.ignoresZeros() && e.operand == 0 {
		return leftOut
	}
	return e
}

// advance takes tick now into the progress. It returns the tick's entry, and whether
// the aggregate restarts there, which drops all earlier entries.
func (s *aggregateState) advance(now int64) (e entry, restarts bool) {
	from := s.fromVerdict()
	// An Unknown from is a part of the start-up, like any other gap before the aggregate begins.
	if from.IsTrue() || from.IsUnknown() && s.began != noTick {
		s.fromHasHeld = from
	}
	e = leftOut
	if s.fromHasHeld.IsTrue() {
		e = s.readEntry()
	}
	if s.began == noTick {
		if e.isGap() || from.IsUnknown() || s.fromHasHeld.IsUnknown() {
			s.missBeginning()
			return e, false
		}
		s.began = now
	}
	if s.op == stl.OpIncrease && s.fromHasHeld.IsTrue() {
		isFirst := from.IsTrue() || s.began == now || s.nearest == s.farthest
		e = newEntry(s.growth(isFirst), kleene.True)
	}
	return e, from.IsTrue() || s.isOneTick()
}

// fromVerdict reads from, which is False if there is none.
func (s *aggregateState) fromVerdict() kleene.Value {
	if s.from == nil {
		return kleene.False
	}
	return VerdictOf(*s.from)
}

// missBeginning takes a gap before the aggregate has begun. If its start is unknown, a run from tick 0
// may have begun, and then counts this gap. So only a later tick at which from holds can make both agree.
func (s *aggregateState) missBeginning() {
	if s.unknownStart && s.hasFrom {
		s.fromHasHeld = kleene.Unknown
	}
}

// growth returns what a counter has grown since the tick before. A tick that is the first to count adds nothing.
func (s *aggregateState) growth(isFirst bool) float64 {
	before := s.counter
	s.counter = *s.operand
	switch {
	case isFirst && !math.IsNaN(s.counter):
		return 0
	case s.counter < before: // It was reset to 0.
		return s.counter
	default:
		return s.counter - before
	}
}

// isOneTick reports whether the bounds take in just one entry.
func (s *aggregateState) isOneTick() bool { return s.running != nil && s.farthest != Forever }

// lacksHistory reports whether the aggregate takes in unknown ticks for ever. It counts them as gaps.
func (s *aggregateState) lacksHistory() bool {
	return s.unknownStart && s.farthest == Forever && !s.hasFrom
}

// addUnknownTicks adds a gap for each tick before now.
func (s *aggregateState) addUnknownTicks(now int64) {
	unknown := entry{operand: math.NaN(), included: kleene.Unknown}
	s.running.add(unknown, now)
	s.agreement.add(unknown, Forever)
}

// isKnown reports whether the accumulator has all that the aggregate takes in at tick now.
func (s *aggregateState) isKnown(now int64) bool {
	switch {
	case s.fromHasHeld.IsUnknown():
		return false
	case !s.unknownStart:
		return true
	case s.farthest == Forever:
		return now >= memory.Sum(s.began, s.nearest)
	default:
		return now >= memory.Sum(s.began, s.farthest)
	}
}

// finish writes the value of tick now, given the range that the accumulator has with an entry.
func (s *aggregateState) finish(now int64, e entry, restarts bool, r Range) {
	if s.needsAgreement() {
		r = s.withAgreement(e, restarts, r)
	}
	if !s.isKnown(now) {
		r = missing()
	}
	s.write(r)
}

// withAgreement adds an entry to the agreement. It fills in a range that is missing if the agreement makes it certain.
func (s *aggregateState) withAgreement(e entry, restarts bool, r Range) Range {
	if restarts {
		s.agreement = agreement{}
	}
	s.agreement.add(e, s.windowTicks())
	common := s.agreement.common()
	switch {
	case !math.IsNaN(r.Low) || math.IsNaN(common):
		return r
	case s.op == stl.OpMean:
		return exactly(common)
	case math.IsInf(common, 0):
		return missing()
	default:
		return exactly(0)
	}
}

func (s *aggregateState) write(r Range) {
	*s.low, *s.high = r.Low, r.High
	*s.value = r.value()
}

func (s *aggregateState) Repeat(_, ticks int64) {
	if s.keepsEntries() {
		s.accumulator.repeat(ticks)
	}
}

func (s *aggregateState) Drift(now int64) Drift {
	switch {
	case !s.keepsEntries() || s.fromHasHeld.IsUnknown():
		return nil
	case !s.isKnown(now - 1): // It may yet become known, which the accumulator cannot tell.
		return unforeseen{}
	case !s.accumulator.drifts():
		return nil
	default:
		return s.accumulator
	}
}

// keepsEntries reports whether another tick with the same operands would add its entry to earlier ones.
func (s *aggregateState) keepsEntries() bool {
	return s.began != noTick && !s.isOneTick() && !s.fromVerdict().IsTrue()
}
