package explicit

import "github.com/tristl/tristl/stl"

// A logic is a set of truth values and the operations on them. Each operator is
// defined once, for any logic: Verdicts uses Kleene's values, and Margins uses ranges.
type logic[V any] struct {
	yes, no, unknown V
	not              func(V) V
	and, or          func(V, V) V
	compare          func(op stl.Op, x, y Range) V // x or y may be missing
}

func (l *logic[V]) implies(v, w V) V { return l.or(l.not(v), w) }

// some returns at(first) or ... or at(last). It is no if first is after last.
func (l *logic[V]) some(first, last int, at func(int) V) V {
	result := l.no
	for k := first; k <= last; k++ {
		result = l.or(result, at(k))
	}
	return result
}

// every returns at(first) and ... and at(last). It is yes if first is after last.
func (l *logic[V]) every(first, last int, at func(int) V) V {
	result := l.yes
	for k := first; k <= last; k++ {
		result = l.and(result, at(k))
	}
	return result
}
