package legacy

import (
	"math"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/stl"
)

// A Term is a signal, a number or a piece of arithmetic.
type Term struct {
	gauge           // with the Value at the newest tick
	Missing float64 // what Value would be, after tick 0, with every sample missing
	termKey
	last float64 // of a delta: the operand at the tick before
}

// A termKey is all that tells one Term from another.
type termKey struct {
	op     stl.Op
	x, y   *Term
	name   string
	number uint64 // as bits, since 1/0 is not 1/-0
}

func (p *Plan) term(e stl.Expr) *Term {
	if t, ok := p.exprs[e]; ok {
		return t
	}
	key := termKey{op: e.Op(), name: e.Name(), number: math.Float64bits(e.Value())}
	if operands := e.Operands(); len(operands) > 0 {
		key.x, key.y = p.term(operands[0]), p.term(operands[len(operands)-1])
	}
	if p.terms[key] == nil {
		t := memory.New(p.budget, Term{gauge: gauge{Value: e.Value()}, termKey: key})
		t.Missing = t.withSamplesMissing()
		p.terms[key], p.inOrder = t, append(p.inOrder, t)
		if e.Op() == stl.OpSignal {
			p.Signals = append(p.Signals, e)
		}
	}
	p.exprs[e] = p.terms[key]
	return p.exprs[e]
}

func (t *Term) withSamplesMissing() float64 {
	switch t.op {
	case stl.OpNumber:
		return t.Value
	case stl.OpSignal:
		return math.NaN()
	default:
		return apply(t.op, t.x.Missing, t.y.Missing)
	}
}

// compute takes one tick of arithmetic.
func (t *Term) compute(now int64) {
	switch {
	case t.op != stl.OpDelta:
		t.Value = apply(t.op, t.x.Value, t.y.Value)
	case now == 0:
		t.Value, t.last = 0, t.x.Value
	default:
		t.Value, t.last = apply(t.op, t.x.Value, t.last), t.x.Value
	}
}

// apply gives NaN whenever an operand is NaN.
func apply(op stl.Op, x, y float64) float64 {
	switch op {
	case stl.OpNeg:
		return -x
	case stl.OpAdd:
		return x + y
	case stl.OpMul:
		return x * y
	case stl.OpDiv:
		return x / y
	case stl.OpAbs:
		return math.Abs(x)
	case stl.OpSqrt:
		return math.Sqrt(x)
	case stl.OpMin:
		return min(x, y)
	case stl.OpMax:
		return max(x, y)
	default: // stl.OpSub, stl.OpDelta
		return x - y
	}
}
