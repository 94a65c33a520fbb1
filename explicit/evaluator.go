package explicit

import (
	"fmt"

	"github.com/tristl/tristl/stl"
)

// A series gives the value of a formula or an expression at each tick.
type series[V any] func(tick int) V

// tabulate returns the values of a series at its first ticks.
func tabulate[V any](ticks int, at series[V]) []V {
	values := make([]V, ticks)
	for t := range values {
		values[t] = at(t)
	}
	return values
}

// An evaluator evaluates formulas on one trace, in one logic.
type evaluator[V any] struct {
	logic[V]
	arithmetic

	known map[stl.Formula]series[V] // the results so far, since formulas are shared
}

// evaluate returns the value of f at each recorded tick. Each column of the trace has the recorded
// samples, and then the padding: missing samples that stand for the ticks to come.
func evaluate[V any](l logic[V], f stl.Formula, trace Trace, recorded, padding int) []V {
	a := arithmetic{
		trace:    trace,
		ticks:    recorded + padding,
		recorded: recorded,
		columns:  map[stl.Expr][]float64{},
		ranges:   map[stl.Expr][]Range{},
	}
	// An aggregate reads the verdicts of its formulas, whatever the logic around it is.
	inside := newEvaluator(kleeneLogic, a)
	a.verdictsOf = inside.seriesOf
	inside.verdictsOf = inside.seriesOf // It has its own copy of a, and aggregates may be nested.
	return tabulate(recorded, newEvaluator(l, a).seriesOf(f))
}

func newEvaluator[V any](l logic[V], a arithmetic) *evaluator[V] {
	return &evaluator[V]{logic: l, arithmetic: a, known: map[stl.Formula]series[V]{}}
}

// seriesOf returns the series of f. That computes each tick when it is first
// asked for, and is unknown past the end of the trace.
func (e *evaluator[V]) seriesOf(f stl.Formula) series[V] {
	if known, ok := e.known[f]; ok {
		return known
	}
	definition := e.define(f)
	values := make([]V, e.ticks)
	computed := make([]bool, e.ticks)
	e.known[f] = func(t int) V {
		if t >= e.ticks {
			return e.unknown
		}
		if !computed[t] {
			values[t] = definition(t)
			computed[t] = true
		}
		return values[t]
	}
	return e.known[f]
}

// define gives the meaning of the outermost operator of f.
func (e *evaluator[V]) define(f stl.Formula) series[V] {
	var operands []series[V]
	for _, operand := range f.Operands() {
		operands = append(operands, e.seriesOf(operand))
	}
	switch {
	case len(operands) == 0:
		return e.defineAtom(f)
	case f.Op().IsFuture():
		return e.defineFuture(f.Op(), f.Interval(), operands...)
	case f.Op().IsPast():
		return e.definePast(f.Op(), f.Interval(), operands...)
	default:
		return e.defineConnective(f.Op(), operands...)
	}
}

// defineConnective gives the meaning of each operator that looks at one tick alone.
func (e *evaluator[V]) defineConnective(op stl.Op, operands ...series[V]) series[V] {
	last := len(operands) - 1
	phi, psi := operands[0], operands[last]
	switch op {
	case stl.OpNot:
		return func(t int) V { return e.not(phi(t)) }
	case stl.OpAnd:
		return func(t int) V {
			return e.every(0, last, func(i int) V { return operands[i](t) })
		}
	case stl.OpOr:
		return func(t int) V {
			return e.some(0, last, func(i int) V { return operands[i](t) })
		}
	case stl.OpImplies:
		return func(t int) V { return e.implies(phi(t), psi(t)) }
	case stl.OpIff:
		return func(t int) V { return e.and(e.implies(phi(t), psi(t)), e.implies(psi(t), phi(t))) }
	default:
		panic(noDefinition(op))
	}
}

// whileRecorded returns a series that is phi at the ticks that have come, and unknown at the others.
func (e *evaluator[V]) whileRecorded(phi series[V]) series[V] {
	return func(t int) V {
		if t >= e.recorded {
			return e.unknown
		}
		return phi(t)
	}
}

// noDefinition is the message of the panic for an operator that was added to
// package stl but not to the oracle. No input can cause it. To guess a meaning
// would be worse, since an observer might make the same guess and pass its tests.
func noDefinition(op stl.Op) string {
	return fmt.Sprintf("explicit: the oracle has no definition of the operator %v", op)
}
