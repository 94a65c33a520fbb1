package explicit

import "github.com/tristl/tristl/stl"

// A logic is what a formula is evaluated in: Kleene's values, or margins.
type logic[V any] struct {
	yes, no, unknown V
	not              func(V) V
	and, or          func(V, V) V
	compare          func(op stl.Op, x, y float64) V
}

// A series gives the value of a formula at a tick.
type series[V any] func(tick int) V

// An enumeration evaluates each sub-formula at each tick of a trace, at most once.
type enumeration[V any] struct {
	logic[V]
	arithmetic
	recorded int // how many of the ticks have come; margins look at more
	known    map[stl.Formula]series[V]
}

func enumerate[V any](l logic[V], f stl.Formula, trace Trace, recorded, ticks int) series[V] {
	e := enumeration[V]{l, arithmetic{trace, ticks, map[stl.Expr][]float64{}}, recorded, map[stl.Formula]series[V]{}}
	return e.series(f)
}

func (e *enumeration[V]) series(f stl.Formula) series[V] {
	if e.known[f] == nil {
		define, values, done := e.definition(f), make([]V, e.ticks), make([]bool, e.ticks)
		e.known[f] = func(tick int) V {
			if tick >= e.ticks {
				return e.unknown // it has not come yet
			}
			if !done[tick] {
				values[tick], done[tick] = define(tick), true
			}
			return values[tick]
		}
	}
	return e.known[f]
}

// definition is the meaning of each operator.
func (e *enumeration[V]) definition(f stl.Formula) series[V] {
	var operands []series[V]
	for _, operand := range f.Operands() {
		operands = append(operands, e.series(operand))
	}
	if len(operands) == 0 {
		return e.atom(f)
	}
	phi, psi := operands[0], operands[len(operands)-1]
	return func(t int) V {
		switch op := f.Op(); op {
		case stl.OpNot:
			return e.not(phi(t))
		case stl.OpAnd:
			return e.every(0, len(operands)-1, func(i int) V { return operands[i](t) })
		case stl.OpOr:
			return e.some(0, len(operands)-1, func(i int) V { return operands[i](t) })
		case stl.OpImplies:
			return e.implies(phi(t), psi(t))
		case stl.OpIff:
			return e.and(e.implies(phi(t), psi(t)), e.implies(psi(t), phi(t)))
		case stl.OpRise:
			return e.and(phi(t), e.temporal(stl.OpPrev, f.Interval(), func(k int) V { return e.not(phi(k)) }, nil, t))
		case stl.OpFall:
			return e.and(e.not(phi(t)), e.temporal(stl.OpPrev, f.Interval(), phi, nil, t))
		case stl.OpUnless:
			fromNow := f.Interval()
			fromNow.Lo = 0
			return e.or(e.temporal(stl.OpUntilExcl, f.Interval(), phi, psi, t), e.temporal(stl.OpAlways, fromNow, phi, nil, t))
		default:
			return e.temporal(op, f.Interval(), phi, psi, t)
		}
	}
}

func (l *logic[V]) implies(v, w V) V { return l.or(l.not(v), w) }

// some is the or of at(first), ..., at(last).
func (l *logic[V]) some(first, last int, at func(int) V) V {
	result := l.no
	for k := first; k <= last; k++ {
		result = l.or(result, at(k))
	}
	return result
}

// every is the and of at(first), ..., at(last).
func (l *logic[V]) every(first, last int, at func(int) V) V {
	result := l.yes
	for k := first; k <= last; k++ {
		result = l.and(result, at(k))
	}
	return result
}

func tabulate[V any](ticks int, at func(int) V) []V {
	values := make([]V, ticks)
	for t := range values {
		values[t] = at(t)
	}
	return values
}
