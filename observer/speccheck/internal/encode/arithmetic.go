package encode

import (
	"math"
	"math/big"
	"strconv"

	"github.com/tristl/tristl/observer/speccheck/internal/circuit"
	"github.com/tristl/tristl/stl"
)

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
		return e.remainder(operands[0], operands[1])
	default:
		return functionOfConstants(expr.Op(), operands)
	}
}

// remainder returns mod(x, y), or nil where quotient does.
func (e *Encoder) remainder(x, y *circuit.Sum) *circuit.Sum {
	times := quotient(x, y)
	if times == nil {
		return nil
	}
	divisor, _ := y.Constant() // There is a quotient, so it is one.
	return x.Minus(e.Circuit.Floor(times).Times(divisor))
}

// reduce joins some operands into one. It joins halves, so that a long list takes little more than linear time.
func reduce(operands []*circuit.Sum, join func(x, y *circuit.Sum) *circuit.Sum) *circuit.Sum {
	if len(operands) == 1 {
		return operands[0]
	}
	half := len(operands) / 2
	return join(reduce(operands[:half], join), reduce(operands[half:], join))
}

// maxConstantBits stops a chain of products, each of which may double the digits of a constant.
const maxConstantBits = 4096

// product returns nil unless one of its factors is a constant, and not too long a one.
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

// quotient returns nil unless y is a constant other than 0, and product takes its inverse.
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

// nonlinear has the functions that can be encoded only where their operands are constants.
var nonlinear = map[stl.Op]func(x []float64) float64{
	stl.OpSqrt:  func(x []float64) float64 { return math.Sqrt(x[0]) },
	stl.OpExp:   func(x []float64) float64 { return math.Exp(x[0]) },
	stl.OpLog:   func(x []float64) float64 { return math.Log(x[0]) },
	stl.OpSin:   func(x []float64) float64 { return math.Sin(x[0]) },
	stl.OpCos:   func(x []float64) float64 { return math.Cos(x[0]) },
	stl.OpPow:   func(x []float64) float64 { return math.Pow(x[0], x[1]) },
	stl.OpAtan2: func(x []float64) float64 { return math.Atan2(x[0], x[1]) },
}

// functionOfConstants computes a function that is not linear. It returns nil unless all operands are constants.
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
	function, ok := nonlinear[op]
	if !ok {
		return nil
	}
	return decimal(function(arguments))
}
