package encode

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"time"

	"github.com/tristl/tristl/observer/speccheck/internal/circuit"
	"github.com/tristl/tristl/stl"
)

// A value is a term at a tick.
type value struct {
	number *circuit.Sum
	known  circuit.Bit // It is not missing.

	// A mean of a varying number of ticks is a quotient: number/divisor, where the divisor is above 0.
	// Its standIn is an opaque value, for where a quotient is not linear.
	divisor *circuit.Sum
	standIn *value
}

func knownNumber(number *circuit.Sum) value { return value{number: number, known: circuit.True} }

func (v value) constant() (*big.Rat, bool) {
	constant, ok := v.number.Constant()
	return constant, ok && v.divisor == nil
}

// valueAt returns the value of a term, which may be a quotient.
func (e *Encoder) valueAt(t *term, tick int) value {
	if !e.spend(stepsPerTerm) {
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
	case t.Back == 0:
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

// opaque returns the value of a term that cannot be encoded.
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

func (e *Encoder) delta(t *term, tick int) value {
	if tick == 0 {
		return knownNumber(circuit.Zero)
	}
	now, before := e.numberAt(t, tick), e.numberAt(t, tick-1)
	return value{number: now.number.Minus(before.number), known: e.Circuit.And(now.known, before.known)}
}

func seconds(d time.Duration) *big.Rat { return big.NewRat(int64(d), int64(time.Second)) }

// arithmetic applies the operator of an expression. It returns nil if the result is not linear.
func (e *Encoder) arithmetic(expr stl.Expr, operands []*circuit.Sum) *circuit.Sum {
	c := e.Circuit
	switch expr.Op() {
	case stl.OpNumber:
		return decimal(expr.Value())
	case stl.OpNeg:
		return operands[0].Negated()
	case stl.OpAbs:
		return c.Abs(operands[0])
	case stl.OpFloor:
		return c.Floor(operands[0])
	case stl.OpSub:
		return operands[0].Minus(operands[1])
	case stl.OpAdd, stl.OpSumOf:
		return reduce(operands, (*circuit.Sum).Plus)
	case stl.OpMeanOf:
		return reduce(operands, (*circuit.Sum).Plus).Times(big.NewRat(1, int64(len(operands))))
	case stl.OpMin, stl.OpMinOf:
		return reduce(operands, c.Min)
	case stl.OpMax, stl.OpMaxOf:
		return reduce(operands, c.Max)
	case stl.OpMul:
		return product(operands[0], operands[1])
	case stl.OpDiv:
		return quotient(operands[0], operands[1])
	case stl.OpMod:
		times := quotient(operands[0], operands[1])
		if times == nil {
			return nil
		}
		return operands[0].Minus(product(c.Floor(times), operands[1]))
	default:
		return functionOfConstants(expr.Op(), operands)
	}
}

// reduce joins halves, so that a long list takes little more than linear time.
func reduce(operands []*circuit.Sum, join func(x, y *circuit.Sum) *circuit.Sum) *circuit.Sum {
	if len(operands) == 1 {
		return operands[0]
	}
	half := len(operands) / 2
	return join(reduce(operands[:half], join), reduce(operands[half:], join))
}

// maxConstantBits stops a chain of products, each of which may double the digits of a constant.
const maxConstantBits = 4096

func product(x, y *circuit.Sum) *circuit.Sum {
	if _, ok := x.Constant(); ok {
		x, y = y, x
	}
	factor, ok := y.Constant()
	if !ok || factor.Num().BitLen()+factor.Denom().BitLen() > maxConstantBits {
		return nil
	}
	return x.Times(factor)
}

func quotient(x, y *circuit.Sum) *circuit.Sum {
	divisor, ok := y.Constant()
	if !ok || divisor.Sign() == 0 {
		return nil
	}
	return product(x, circuit.Number(new(big.Rat).Inv(divisor)))
}

// decimal returns a number as it is written, so that 0.1 is a tenth. It returns nil unless x is finite.
func decimal(x float64) *circuit.Sum {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	if x == math.Trunc(x) {
		return circuit.Number(new(big.Rat).SetFloat64(x)) // The shortest decimal of 2^62 is not that power.
	}
	number, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
	return circuit.Number(number)
}

// functions are those that are not linear.
var functions = map[stl.Op]func(x []float64) float64{
	stl.OpSqrt:  func(x []float64) float64 { return math.Sqrt(x[0]) },
	stl.OpExp:   func(x []float64) float64 { return math.Exp(x[0]) },
	stl.OpLog:   func(x []float64) float64 { return math.Log(x[0]) },
	stl.OpSin:   func(x []float64) float64 { return math.Sin(x[0]) },
	stl.OpCos:   func(x []float64) float64 { return math.Cos(x[0]) },
	stl.OpPow:   func(x []float64) float64 { return math.Pow(x[0], x[1]) },
	stl.OpAtan2: func(x []float64) float64 { return math.Atan2(x[0], x[1]) },
}

// functionOfConstants returns nil unless all operands are constants.
func functionOfConstants(op stl.Op, operands []*circuit.Sum) *circuit.Sum {
	var arguments []float64
	for _, operand := range operands {
		constant, ok := operand.Constant()
		if !ok {
			return nil
		}
		argument, _ := constant.Float64()
		arguments = append(arguments, argument)
	}
	function, ok := functions[op]
	if !ok {
		return nil
	}
	return decimal(function(arguments))
}
