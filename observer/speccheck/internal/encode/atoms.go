package encode

import (
	"math/big"

	"github.com/tristl/tristl/observer/speccheck/internal/circuit"
	"github.com/tristl/tristl/stl"
)

// clearance is how far a cautious run keeps arithmetic from a limit. It is far more than floats round by.
var clearance = circuit.Number(big.NewRat(1, 1024))

// atom says at which ticks an atom holds. Where it is not known, the leaning decides.
func (e *Encoder) atom(n *node, lean leaning) bits {
	return func(tick int) circuit.Bit {
		holds, known := e.truthOf(n, lean, tick)
		if lean.gapHolds {
			return e.Circuit.Or(known.Not(), holds)
		}
		return e.Circuit.And(known, holds)
	}
}

// truthOf says whether an atom holds, which counts only where it is known.
func (e *Encoder) truthOf(n *node, lean leaning, tick int) (holds, known circuit.Bit) {
	c := e.Circuit
	op := n.formula.Op()
	if name, text, ok := textComparison(n.formula); ok {
		s := e.sampleAt(name, tick)
		matches := c.Equal(s.value.Sum(), wholeNumber(e.graph.textCodes[name][text]))
		if op == stl.OpNotEqual {
			return matches.Not(), s.present
		}
		return matches, s.present
	}
	switch op {
	case stl.OpTrue, stl.OpFalse:
		return circuit.Of(op == stl.OpTrue), circuit.True
	case stl.OpMissing:
		return e.sampleAt(n.terms[0].expr.Name(), tick).present.Not(), circuit.True
	case stl.OpSampled:
		return e.sampleAt(n.terms[0].expr.Name(), tick).isNew, circuit.True
	case stl.OpFlag:
		x := e.valueAt(n.terms[0], tick)
		if e.graph.uses[n.terms[0].expr.Name()] == asFlag {
			return c.Less(circuit.Zero, x.number), x.known // Nothing else reads it, so one inequality will do.
		}
		return c.Equal(x.number, circuit.Zero).Not(), x.known
	case stl.OpBit:
		name := n.terms[0].expr.Name()
		digit := uint(n.terms[1].expr.Value())
		if e.graph.uses[name] == asBits {
			s := e.sampleAt(name, tick)
			return e.digitOfSample(s, digit), s.present
		}
		return e.digitOfNumber(e.numberAt(n.terms[0], tick), digit)
	default:
		return e.comparison(n, lean, tick)
	}
}

func wholeNumber(n int) *circuit.Sum { return circuit.Number(big.NewRat(int64(n), 1)) }

// digitOfNumber says whether a binary digit of x is 1. That is known if x is whole.
func (e *Encoder) digitOfNumber(x value, digit uint) (holds, known circuit.Bit) {
	c := e.Circuit
	whole := c.Floor(x.number)
	shifted := func(by uint) *circuit.Sum {
		divisor := new(big.Int).Lsh(big.NewInt(1), by)
		return c.Floor(whole.Times(new(big.Rat).SetFrac(big.NewInt(1), divisor)))
	}
	isOdd := c.Less(shifted(digit+1).Times(big.NewRat(2, 1)), shifted(digit))
	return isOdd, c.And(x.known, c.LessEqual(x.number, whole))
}

// comparison is truthOf for a comparison of two numbers.
func (e *Encoder) comparison(n *node, lean leaning, tick int) (holds, known circuit.Bit) {
	c := e.Circuit
	x, y := e.sides(n, tick)
	known = c.And(x.known, y.known)
	difference := x.number.Minus(y.number)

	// Near its limit, a cautious comparison is as good as Unknown, so the leaning says whether it holds there.
	_, isConstant := difference.Constant()
	needsRoom := e.Cautious && !isConstant && (n.terms[0].rounds || n.terms[1].rounds)
	limit := circuit.Zero
	if needsRoom && lean.gapHolds {
		limit = clearance
	} else if needsRoom {
		limit = clearance.Negated()
	}
	switch n.formula.Op() {
	case stl.OpLess:
		return c.Less(difference, limit), known
	case stl.OpLessEqual:
		return c.LessEqual(difference, limit), known
	case stl.OpGreater:
		return c.Less(difference.Negated(), limit), known
	case stl.OpGreaterEqual:
		return c.LessEqual(difference.Negated(), limit), known
	case stl.OpEqual:
		return e.isZero(difference, needsRoom, lean), known
	default: // It is stl.OpNotEqual.
		return e.isZero(difference, needsRoom, lean.opposite()).Not(), known
	}
}

// isZero says whether the sides of a comparison are equal. If they need room,
// floats may round their difference, so the leaning says whether sides that are nearly equal count.
func (e *Encoder) isZero(difference *circuit.Sum, needsRoom bool, lean leaning) circuit.Bit {
	c := e.Circuit
	if needsRoom && lean.gapHolds {
		return c.And(c.LessEqual(difference, clearance), c.LessEqual(clearance.Negated(), difference))
	}
	isEqual := c.Equal(difference, circuit.Zero)
	constant, _ := difference.Constant()
	if needsRoom && !constant.IsInt() {
		// Floats seldom add up to a fraction such as 0.3, unless all of them but one are 0.
		return c.And(isEqual, c.AtMostOneNonzero(difference))
	}
	return isEqual
}

// sides returns two numbers that compare as the sides of a comparison do.
// A quotient is linear if the other side is a constant: that is multiplied by the divisor.
func (e *Encoder) sides(n *node, tick int) (x, y value) {
	x, y = e.valueAt(n.terms[0], tick), e.valueAt(n.terms[1], tick)
	if constant, ok := y.constant(); ok && x.divisor != nil {
		return x, value{number: x.divisor.Times(constant), known: y.known}
	}
	if constant, ok := x.constant(); ok && y.divisor != nil {
		return value{number: y.divisor.Times(constant), known: x.known}, y
	}
	return e.numberAt(n.terms[0], tick), e.numberAt(n.terms[1], tick)
}
