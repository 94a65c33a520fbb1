package plan

import (
	"encoding/binary"
	"math"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/stateful"
	"github.com/tristl/tristl/stl"
)

// A Term is a numeric expression: a signal, a number, a function or a stateful operator.
// It may also be an end of another term's range, or be supplied. Neither is computed by itself.
// Within a plan, equal expressions are one Term.
type Term struct {
	Op       stl.Op
	Name     string        // It is set for a signal.
	Number   float64       // It is set for a number.
	Function *Function     // It is set for a function.
	Kind     stateful.Kind // It is set for a stateful operator.
	Index    int           // It is the term's place in [Plan.Terms].

	operands []*Term
	signal   *Signal // It is set for a signal.
	own      string  // It is the operator and its parameters, as [stl.Expr.Key] writes them.
	key      lazyKey
	origin   stl.Origin

	formula   Ref   // It is set for a truth term.
	low, high *Term // They are set for a term that has a range.
	supplied  bool

	// These three include what the operands add.
	lookBack, settles, stateBytes int64
}

// Operands returns the terms from which this one is computed. Those of an aggregate
// are its operand, its where and its from, with a truth term for each formula. The caller must not change the slice.
func (t *Term) Operands() []*Term { return t.operands }

// Arguments returns the x and y of a [Function]. One that has a single operand gets it as both.
func (t *Term) Arguments() (x, y *Term) { return t.operands[0], t.operands[len(t.operands)-1] }

// IsStateful reports whether the term is computed by a Kind, as all are that remember earlier ticks.
func (t *Term) IsStateful() bool { return t.Kind != nil }

// IsAggregate reports whether the term is an aggregate.
func (t *Term) IsAggregate() bool { return t.Op.IsAggregate() && t.IsStateful() }

// IsSupplied reports whether the term comes with the samples, because it depends on their times.
// It is then a sampled, which is 1 or 0, or a rate. Its one operand is the signal.
func (t *Term) IsSupplied() bool { return t.supplied }

// HasRange reports whether a gap may leave the term known only to lie in a range. Its value is missing then.
func (t *Term) HasRange() bool { return t.low != nil }

// Range returns the terms that have the ends of the range. If there is no range, both are the term itself.
func (t *Term) Range() (low, high *Term) {
	if !t.HasRange() {
		return t, t
	}
	return t.low, t.high
}

// NeedsItsTick reports whether the term is missing at a tick that has not come. A margin may ask about such
// a tick, and takes its samples for missing. But a missing sample and one that is still to come differ to these terms.
func (t *Term) NeedsItsTick() bool { return t.Op.IsAggregate() || t.IsSupplied() }

// Timing returns how the term's own operator depends on the past. It is all zeros for a function.
func (t *Term) Timing() stateful.Timing {
	switch {
	case t.IsStateful():
		return t.Kind.Timing()
	case t.IsSupplied():
		return stateful.Timing{Settles: 1} // The tick after a sample differs, since it has none.
	default:
		return stateful.Timing{}
	}
}

// Reads says that the value at tick n comes from the operands at the ticks from n-farthest to n-nearest.
func (t *Term) Reads() (nearest, farthest int64) {
	timing := t.Timing()
	return timing.Nearest, timing.Farthest
}

// LookBack returns the age, in ticks, of the oldest sample that the value can depend on. It may be [Forever].
func (t *Term) LookBack() int64 { return t.lookBack }

// Settles returns how long the value can go on changing. If the signals are the same from tick n on,
// the value is the same from tick n+Settles on. That leaves out drift: see [Term.MayDrift].
func (t *Term) Settles() int64 { return t.settles }

// StateBytes returns the memory that a run keeps for the term and for its most costly chain of operands.
// It serves to name the requirement that takes the most.
func (t *Term) StateBytes() int64 { return t.stateBytes }

// LargestAggregate returns the place of the aggregate that needs the most memory, and about how much that is.
func (p *Plan) LargestAggregate() (at stl.Origin, bytes int64) {
	for _, t := range p.Terms {
		if t.IsAggregate() && t.stateBytes > bytes {
			at, bytes = t.origin, t.stateBytes
		}
	}
	return at, bytes
}

// TermOf returns the term of an expression in a formula that has been added. It changes nothing.
func (p *Plan) TermOf(e stl.Expr) *Term {
	if e.Op() == stl.OpSignal {
		return p.signals[e.Name()].Term
	}
	return p.exprs[e]
}

// term returns the term of an expression that is used as a number. It reduces each expression only once.
func (p *Plan) term(e stl.Expr) *Term {
	t, ok := p.exprs[e]
	if !ok {
		t = p.reduceExpr(e)
		p.exprs[e] = t
	}
	return t
}

func (p *Plan) reduceExpr(e stl.Expr) *Term {
	var operands []*Term
	for _, operand := range e.Operands() {
		operands = append(operands, p.term(operand))
	}
	for _, f := range e.Formulas() {
		operands = append(operands, p.truth(p.Add(f)))
	}
	switch {
	case e.Op() == stl.OpSignal:
		return p.numberSignal(e).Term
	case e.Op() == stl.OpRate && p.SampleTimesKnown:
		return p.derived(stl.OpRate, "rate", operands...)
	case e.Op() == stl.OpAgo && e.Ticks() == 0 && operands[0].HasRange():
		// Like any ago, this has no range. The max of one operand is its value alone.
		return p.derived(stl.OpMax, "value", operands[0])
	case e.Op() == stl.OpAgo && e.Ticks() == 0:
		return operands[0]
	default:
		return p.intern(e, operands)
	}
}

// A termIdentity is all that tells one term of a plan from another.
type termIdentity struct {
	own      string // It is the operator and its parameters.
	operands string // It has the Index of each, since a slice cannot be the key of a map.
}

func identify(own string, operands []*Term) termIdentity {
	var indices []byte
	for _, operand := range operands {
		indices = binary.AppendUvarint(indices, uint64(operand.Index))
	}
	return termIdentity{own: own, operands: string(indices)}
}

// intern returns the plan's one Term for the outermost operator of e on these operands.
func (p *Plan) intern(e stl.Expr, operands []*Term) *Term {
	identity := identify(e.Key(), operands)
	if known, ok := p.terms[identity]; ok {
		return known
	}
	t := &Term{Op: e.Op(), operands: operands, own: identity.own, origin: e.Origin()}
	if !t.define(e) {
		p.refuseOperator(e.Op(), e.Origin())
		t.Op = stl.OpNumber // A missing number stands in for it, until the caller asks for Err.
		t.Number = math.NaN()
		t.operands = nil
	}
	p.terms[identity] = t
	p.addTerm(t)
	if stateful.HasRange(t.Op) {
		t.low = p.derived(t.Op, "low end", t)
		t.high = p.derived(t.Op, "high end", t)
	}
	return t
}

// derived returns the plan's one Term of some that no expression describes: the value
// behind a bit or a range, one that is supplied, or an end of a range. The name tells them apart.
func (p *Plan) derived(op stl.Op, name string, operands ...*Term) *Term {
	identity := identify(name, operands)
	if known, ok := p.terms[identity]; ok {
		return known
	}
	t := &Term{Op: op, Function: functions[op], operands: operands, own: name}
	t.supplied = op == stl.OpSampled || op == stl.OpRate
	p.terms[identity] = t
	p.addTerm(t)
	return t
}

// addTerm lists a new term.
func (p *Plan) addTerm(t *Term) {
	t.Index = len(p.Terms)
	t.measure()
	p.Terms = append(p.Terms, t)
}

// define sets what the term computes. It reports whether any engine can compute that.
func (t *Term) define(e stl.Expr) bool {
	switch {
	case e.Op() == stl.OpSignal:
		t.Name = e.Name()
	case e.Op() == stl.OpNumber:
		t.Number = e.Value()
	case functions[e.Op()] != nil && len(t.operands) <= 2:
		t.Function = functions[e.Op()]
	default:
		t.Kind = stateful.KindOf(e)
		return t.Kind != nil
	}
	return true
}

// measure adds the term's own timing and memory to the most that any operand has.
func (t *Term) measure() {
	for _, operand := range t.operands {
		t.lookBack = max(t.lookBack, operand.lookBack)
		t.settles = max(t.settles, operand.settles)
		t.stateBytes = max(t.stateBytes, operand.stateBytes)
	}
	timing := t.Timing()
	t.lookBack = memory.Sum(t.lookBack, timing.Farthest)
	t.settles = memory.Sum(t.settles, timing.Settles)
	if t.IsStateful() {
		t.stateBytes = memory.Sum(t.stateBytes, state.Size(t.Kind.NewState()))
	}
}
