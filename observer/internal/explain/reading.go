package explain

import (
	"math"
	"slices"

	"github.com/tristl/tristl/observer/internal/stateful"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// A reading follows a formula down to its signals, and finds the ticks at which each of its parts is read.
type reading struct {
	*evidence
	read map[part]ticks.Set

	signals     map[string]ticks.Set
	aggregates  map[stl.Expr]Aggregate
	beforeStart bool // An ago or a delta looks back to before tick 0.
}

func (e *evidence) newReading() *reading {
	return &reading{
		evidence:   e,
		read:       map[part]ticks.Set{},
		signals:    map[string]ticks.Set{},
		aggregates: map[stl.Expr]Aggregate{},
	}
}

// readFormula finds all that the verdicts of f at some ticks can depend on.
func (e *evidence) readFormula(f stl.Formula, at ticks.Set) *reading {
	r := e.newReading()
	r.add(part{formula: f}, at)
	r.follow(f)
	return r
}

// readAtom finds what is enough for a fact about an atom. That can be less than all that the atom read.
func (e *evidence) readAtom(f fact) *reading {
	r := e.newReading()
	for i, side := range f.formula.Terms() {
		if side.Op().IsAggregate() {
			r.followAggregate(side, f.ticks, decidingEnd(f.claim, i))
		} else {
			r.add(part{expr: side}, f.ticks)
		}
	}
	r.follow(f.formula)
	return r
}

func (r *reading) add(p part, at ticks.Set) { r.read[p] = r.read[p].Union(at.Intersect(r.elapsed)) }

// follow passes the ticks of each part of f on to its operands. A shared part is visited once, after all its users.
func (r *reading) follow(f stl.Formula) {
	for _, p := range Walk(part{formula: f}) {
		at := r.read[p]
		switch {
		case len(at) == 0:
		case p.isFormula():
			for i, operand := range p.Operands() {
				r.add(operand, at.Plus(operandOffsets(p.formula, i)))
			}
		case p.expr.Op().IsAggregate():
			r.followAggregate(p.expr, at, bothEnds)
		case p.expr.Op() == stl.OpSignal:
			r.signals[p.expr.Name()] = r.signals[p.expr.Name()].Union(at)
		case p.expr.Op() == stl.OpRate:
			r.followRate(p.expr, at)
		default:
			r.followOperands(p, at)
		}
	}
}

// followOperands follows any other expression. Each term says which ticks
// of its operands it reads, so a new kind of term needs nothing here.
func (r *reading) followOperands(p part, at ticks.Set) {
	if kind := stateful.KindOf(p.expr); kind != nil {
		timing := kind.Timing()
		at = at.Plus(ticks.Window(timing.Nearest, timing.Farthest).Mirror())
	}
	if at[0].From < 0 {
		// A term that looks back past the start reads tick 0 instead.
		r.beforeStart = true
		at = at.Union(ticks.Of(0, 0))
	}
	for _, operand := range p.Operands() {
		r.add(operand, at)
	}
}

// followAggregate describes an aggregate at some ticks, and reads its inputs at the ticks that are needed as evidence.
func (r *reading) followAggregate(x stl.Expr, at ticks.Set, deciding rangeEnd) {
	record := r.recordOfAggregate(x)
	described, needed := r.describeAggregate(record, at, deciding)
	// A side of the comparison has been described already, with its deciding end.
	if _, isSide := r.aggregates[x]; !isSide {
		r.aggregates[x] = described
	}
	for _, operand := range (part{expr: x}).Operands() {
		r.add(operand, needed)
	}
	if _, from := x.Conditions(); record.hasFrom {
		r.add(part{formula: from}, record.sinceRestart(at))
	}
}

// followRate reads the signal of a rate at some ticks, and at the sample before each stretch of them.
func (r *reading) followRate(rate stl.Expr, at ticks.Set) {
	var read ticks.Set
	for _, stretch := range at {
		read = read.Union(r.sampleBefore(rate, stretch.From))
	}
	r.add(part{expr: rate.Operands()[0]}, read.Union(at))
}

// sampleBefore finds the older of the two samples from which a rate was computed at a tick. It returns the last
// tick that has that sample's value. If the rows show no such sample, it returns all ticks up to the given one.
func (e *evidence) sampleBefore(rate stl.Expr, tick int64) ticks.Set {
	p := e.history.explainer.plan
	signal := p.TermOf(rate.Operands()[0])
	rows := e.rowsAt(ticks.Of(0, tick))
	if len(rows) == 0 {
		return ticks.Of(0, tick)
	}
	newest := rows[len(rows)-1]
	// The rows do not mark samples. But unless the rate is 0, the older sample has another value than the newer.
	hasChanged := math.Abs(e.valueIn(newest, p.TermOf(rate))) > 0
	for _, row := range slices.Backward(rows) {
		value := e.valueIn(row, signal)
		if hasChanged && value == e.valueIn(newest, signal) {
			continue // This is still the value of the newer sample.
		}
		if !math.IsNaN(value) && (hasChanged || row.ticks.From < tick) {
			last := min(row.ticks.To, max(tick-1, row.ticks.From))
			return ticks.Of(last, last)
		}
	}
	return ticks.Of(0, tick)
}
