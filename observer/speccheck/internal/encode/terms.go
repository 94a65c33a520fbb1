package encode

import (
	"math/big"
	"slices"
	"time"

	"github.com/tristl/tristl/observer/speccheck/internal/circuit"
	"github.com/tristl/tristl/stl"
)

// A value is a term at a tick.
type value struct {
	number *circuit.Sum
	known  circuit.Bit // It is not missing.

	// A mean of a varying number of ticks is a quotient: number/divisor, where the divisor is above 0.
	// Only a comparison with a constant can use that. Any other reader gets the standIn, which is
	// opaque. It is filled in when it is first needed, so that an unused one does not count as Opaque.
	divisor *circuit.Sum
	standIn *value
}

func knownNumber(number *circuit.Sum) value { return value{number: number, known: circuit.True} }

// constant returns the value as a number, and whether it is one.
func (v value) constant() (*big.Rat, bool) {
	constant, ok := v.number.Constant()
	return constant, ok && v.divisor == nil
}

// valueAt returns the value of a term, which may be a quotient.
func (e *Encoder) valueAt(t *term, tick int) value {
	e.spend(stepsPerTerm)
	if e.err != nil {
		return knownNumber(circuit.Zero)
	}
	if e.values[t] == nil {
		compute := func(tick int) value { return e.compute(t, tick) }
		if t.expr.Op().IsAggregate() {
			compute = e.aggregate(t)
		}
		e.values[t] = newSeries(compute)
	}
	switch {
	case t.expr.Op() == stl.OpNumber:
		return e.values[t].at(0)
	case t.Back == 0: // It is the same throughout a stretch.
		return e.values[t].at(e.startOf(e.stretchOf(tick)))
	default:
		return e.values[t].at(tick)
	}
}

// numberAt returns the value of a term, which is no quotient.
func (e *Encoder) numberAt(t *term, tick int) value {
	v := e.valueAt(t, tick)
	if v.divisor == nil {
		return v
	}
	if v.standIn.number == nil {
		*v.standIn = e.opaque(t)
	}
	return *v.standIn
}

// opaque returns the value of a term that cannot be encoded. The solver may choose it.
func (e *Encoder) opaque(t *term) value {
	e.isOpaque[t] = true
	if e.Opaque.Op() == 0 {
		e.Opaque = t.expr
	}
	if e.Cautious {
		return knownNumber(e.Circuit.NewVariable().Sum())
	}
	return value{number: e.Circuit.NewVariable().Sum(), known: e.Circuit.NewBit()}
}

// OpaqueSignals returns the signals of numbers that are read by terms which could not be encoded.
func (e *Encoder) OpaqueSignals() []string {
	var names []string
	for t := range e.isOpaque {
		names = append(names, stl.Equal(t.expr, t.expr).Signals()...) // Only a formula lists its signals.
	}
	return slices.DeleteFunc(names, func(name string) bool { return e.graph.uses[name]&asNumber == 0 })
}

// compute returns the value of a term that is no aggregate.
func (e *Encoder) compute(t *term, tick int) value {
	switch t.expr.Op() {
	case stl.OpSignal:
		if number, ok := e.Fixed[t.expr.Name()]; ok {
			return knownNumber(decimal(number))
		}
		s := e.sampleAt(t.expr.Name(), tick)
		return value{number: s.value.Sum(), known: s.present}
	case stl.OpAgo:
		return e.valueAt(t.operands[0], int(max(int64(tick)-t.expr.Ticks(), 0)))
	case stl.OpDelta:
		return e.delta(t.operands[0], tick)
	case stl.OpRate:
		if e.valueAt(t.operands[0], tick).known != circuit.True {
			return e.opaque(t) // It reaches back across missing samples.
		}
		change := e.delta(t.operands[0], tick).number
		return knownNumber(change.Times(new(big.Rat).Inv(seconds(t.expr.Period()))))
	}
	known := circuit.True
	var operands []*circuit.Sum
	for _, operand := range t.operands {
		v := e.numberAt(operand, tick)
		operands = append(operands, v.number)
		known = e.Circuit.And(known, v.known)
	}
	number := e.arithmetic(t.expr, operands)
	if number == nil {
		return e.opaque(t)
	}
	return value{number: number, known: known}
}

// delta returns how much a term has changed since the tick before.
func (e *Encoder) delta(t *term, tick int) value {
	if tick == 0 {
		return knownNumber(circuit.Zero)
	}
	now, before := e.numberAt(t, tick), e.numberAt(t, tick-1)
	return value{number: now.number.Minus(before.number), known: e.Circuit.And(now.known, before.known)}
}

func seconds(d time.Duration) *big.Rat { return big.NewRat(int64(d), int64(time.Second)) }
