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
	known map[stl.Formula]series[V]
}

func enumerate[V any](l logic[V], f stl.Formula, trace Trace, ticks int) series[V] {
	e := enumeration[V]{l, arithmetic{trace, ticks, map[stl.Expr][]float64{}}, map[stl.Formula]series[V]{}}
	return e.series(f)
}

func (e enumeration[V]) series(f stl.Formula) series[V] {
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
func (e enumeration[V]) definition(f stl.Formula) series[V] {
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
		default:
			first, last := e.window(op, f.Interval(), t)
			return e.temporal(op, phi, psi, t, first, last)
		}
	}
}

// temporal is the meaning at tick t of an operator whose window is [first, last].
func (e enumeration[V]) temporal(op stl.Op, phi, psi series[V], t, first, last int) V {
	switch op {
	case stl.OpNext, stl.OpEventually, stl.OpPrev, stl.OpOnce:
		return e.some(first, last, phi)
	case stl.OpAlways, stl.OpHistorically:
		return e.every(first, last, phi)
	case stl.OpUntil:
		return e.some(first, last, func(w int) V { return e.and(psi(w), e.every(t, w, phi)) })
	case stl.OpUntilExcl:
		return e.some(first, last, func(w int) V { return e.and(psi(w), e.every(t, w-1, phi)) })
	case stl.OpSince:
		return e.some(first, last, func(w int) V { return e.and(psi(w), e.every(w, t, phi)) })
	default: // stl.OpSinceExcl
		return e.some(first, last, func(w int) V { return e.and(psi(w), e.every(w+1, t, phi)) })
	}
}

// window returns the ticks that a temporal operator looks at from tick t.
// The ticks to come are all alike, so the first of them stands for the rest.
func (e enumeration[V]) window(op stl.Op, in stl.Interval, t int) (first, last int) {
	cut := func(bound int64) int { return int(min(bound, int64(e.ticks))) }
	a, b := cut(in.Lo), cut(in.Hi)
	if in.Unbounded {
		b = e.ticks
	}
	if op.IsPast() {
		return max(t-b, 0), t - a
	}
	return min(t+a, e.ticks), min(t+b, e.ticks)
}

func (e enumeration[V]) atom(f stl.Formula) series[V] {
	switch terms := f.Terms(); f.Op() {
	case stl.OpTrue:
		return func(int) V { return e.yes }
	case stl.OpFalse:
		return func(int) V { return e.no }
	case stl.OpFlag:
		x := e.column(terms[0])
		return func(t int) V { return e.compare(stl.OpNotEqual, x[t], 0) }
	default:
		x, y := e.column(terms[0]), e.column(terms[1])
		return func(t int) V { return e.compare(f.Op(), x[t], y[t]) }
	}
}

func (l logic[V]) implies(v, w V) V { return l.or(l.not(v), w) }

// some is the or of at(first), ..., at(last).
func (l logic[V]) some(first, last int, at func(int) V) V {
	result := l.no
	for k := first; k <= last; k++ {
		result = l.or(result, at(k))
	}
	return result
}

// every is the and of at(first), ..., at(last).
func (l logic[V]) every(first, last int, at func(int) V) V {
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
