package explicit

import "github.com/tristl/tristl/stl"

// defineFuture gives the meaning of each operator that looks at later ticks.
func (e *evaluator[V]) defineFuture(op stl.Op, in stl.Interval, operands ...series[V]) series[V] {
	phi, psi := operands[0], operands[len(operands)-1]
	if !in.Unbounded {
		return e.futureUpTo(e.ticks, op, in, phi, psi)
	}
	// No padding is long enough for a window with no upper bound. So such an
	// operator ignores the padding, and takes its operands as unknown there.
	return e.whileRecorded(e.futureUpTo(e.recorded, op, in, e.whileRecorded(phi), e.whileRecorded(psi)))
}

// futureUpTo defines a future operator whose operands are unknown from the tick
// end on. Those ticks are all alike, so a window stops at end, which stands for them all.
func (e *evaluator[V]) futureUpTo(end int, op stl.Op, in stl.Interval, phi, psi series[V]) series[V] {
	a, b := clampBounds(in, end)
	first := func(t int) int { return min(t+a, end) }
	last := func(t int) int { return min(t+b, end) }
	switch op {
	case stl.OpNext, stl.OpEventually:
		return func(t int) V { return e.some(first(t), last(t), phi) }
	case stl.OpAlways:
		return func(t int) V { return e.every(first(t), last(t), phi) }
	case stl.OpUntil, stl.OpUntilExcl:
		return func(t int) V {
			search := witnessSearch{from: t, direction: +1, nearest: first(t) - t, farthest: last(t) - t}
			return e.witness(search, phi, psi, op == stl.OpUntil)
		}
	case stl.OpUnless:
		until := e.futureUpTo(end, stl.OpUntilExcl, in, phi, psi)
		return func(t int) V { return e.or(until(t), e.every(t, last(t), phi)) }
	default:
		panic(noDefinition(op))
	}
}

// definePast gives the meaning of each operator that looks at earlier ticks. A window stops at tick 0.
func (e *evaluator[V]) definePast(op stl.Op, in stl.Interval, operands ...series[V]) series[V] {
	phi, psi := operands[0], operands[len(operands)-1]
	a, b := clampBounds(in, e.ticks)
	first := func(t int) int { return max(t-b, 0) }
	last := func(t int) int { return t - a }
	switch op {
	case stl.OpPrev, stl.OpOnce:
		return func(t int) V { return e.some(first(t), last(t), phi) }
	case stl.OpHistorically:
		return func(t int) V { return e.every(first(t), last(t), phi) }
	case stl.OpSince, stl.OpSinceExcl:
		return func(t int) V {
			search := witnessSearch{from: t, direction: -1, nearest: t - last(t), farthest: t - first(t)}
			return e.witness(search, phi, psi, op == stl.OpSince)
		}
	case stl.OpRise:
		notPhi := e.defineConnective(stl.OpNot, phi)
		return e.defineConnective(stl.OpAnd, phi, e.definePast(stl.OpPrev, in, notPhi))
	case stl.OpFall:
		notPhi := e.defineConnective(stl.OpNot, phi)
		return e.defineConnective(stl.OpAnd, notPhi, e.definePast(stl.OpPrev, in, phi))
	default:
		panic(noDefinition(op))
	}
}

// clampBounds returns the bounds of a window, with none above limit, so that adding a tick cannot overflow.
func clampBounds(in stl.Interval, limit int) (a, b int) {
	a = int(min(in.Lo, int64(limit)))
	if in.Unbounded {
		return a, limit
	}
	return a, int(min(in.Hi, int64(limit)))
}

// A witnessSearch says where until or since looks for its witness: the tick at which its right side holds.
type witnessSearch struct {
	from              int // the tick that is judged
	direction         int // +1 for later ticks, and -1 for earlier ones
	nearest, farthest int // the distances at which a witness counts
}

// witness says that psi holds at some tick w of the search, and that phi holds
// at every tick on the way there. If inclusive is set, phi must hold at w too.
func (l *logic[V]) witness(search witnessSearch, phi, psi series[V], inclusive bool) V {
	found := l.no
	phiBefore := l.yes // phi at every tick on the way to w, but not at w
	for distance := 0; distance <= search.farthest; distance++ {
		w := search.from + search.direction*distance
		phiThrough := l.and(phiBefore, phi(w))
		if distance >= search.nearest {
			phiOnTheWay := phiBefore
			if inclusive {
				phiOnTheWay = phiThrough
			}
			found = l.or(found, l.and(psi(w), phiOnTheWay))
		}
		phiBefore = phiThrough
	}
	return found
}
