package explicit

import "github.com/tristl/tristl/stl"

// temporal is the meaning at tick t of an operator that has a window.
func (e *enumeration[V]) temporal(op stl.Op, in stl.Interval, phi, psi series[V], t int) V {
	end := e.ticks
	if op.IsFuture() && in.Unbounded {
		if t >= e.recorded {
			return e.unknown
		}
		end, phi, psi = e.recorded, e.whileRecorded(phi), e.whileRecorded(psi)
	}
	first, last := window(op, in, t, end)
	switch op {
	case stl.OpNext, stl.OpEventually, stl.OpPrev, stl.OpOnce:
		return e.some(first, last, phi)
	case stl.OpAlways, stl.OpHistorically:
		return e.every(first, last, phi)
	case stl.OpUntil, stl.OpUntilExcl:
		return e.witness(phi, psi, t, +1, first-t, last-t, op == stl.OpUntil)
	default: // stl.OpSince, stl.OpSinceExcl
		return e.witness(phi, psi, t, -1, t-last, t-first, op == stl.OpSince)
	}
}

// window returns the ticks that a temporal operator looks at from tick t.
// The ticks from end on are all alike, so the first of them stands for the rest.
func window(op stl.Op, in stl.Interval, t, end int) (first, last int) {
	cut := func(bound int64) int { return int(min(bound, int64(end))) }
	a, b := cut(in.Lo), cut(in.Hi)
	if in.Unbounded {
		b = end
	}
	if op.IsPast() {
		return max(t-b, 0), t - a
	}
	return min(t+a, end), min(t+b, end)
}

// witness says that psi holds at some tick w that is near to far ticks from t in
// the given direction, and phi all the way from t to w, at w too if inclusive.
func (l *logic[V]) witness(phi, psi series[V], t, direction, near, far int, inclusive bool) V {
	found, onTheWay := l.no, l.yes
	for k := 0; k <= far; k++ {
		w := t + direction*k
		if inclusive {
			onTheWay = l.and(onTheWay, phi(w))
		}
		if k >= near {
			found = l.or(found, l.and(psi(w), onTheWay))
		}
		onTheWay = l.and(onTheWay, phi(w))
	}
	return found
}

// whileRecorded is phi, but unknown at every tick to come.
func (e *enumeration[V]) whileRecorded(phi series[V]) series[V] {
	return func(t int) V {
		if t >= e.recorded {
			return e.unknown
		}
		return phi(t)
	}
}
