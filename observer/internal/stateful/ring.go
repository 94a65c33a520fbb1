package stateful

import (
	"iter"

	"github.com/tristl/tristl/observer/internal/state"
)

// A ring has an element for each of the last so many ticks. It is full from the start.
type ring[T any] struct {
	elements []T
	next     int // The oldest element is here.
}

// declare lists the fields. The initial element stands for each tick before the first.
func (r *ring[T]) declare(v *state.Visitor, ticks int64, initial T) {
	state.Filled(v, &r.elements, ticks, initial)
	state.Value(v, &r.next, 0)
}

func (r *ring[T]) oldest() T { return r.elements[r.next] }

// push replaces the oldest element, and returns it.
func (r *ring[T]) push(newest T) (oldest T) {
	next := r.next
	oldest = r.elements[next]
	r.elements[next] = newest
	next++
	if next == len(r.elements) {
		next = 0
	}
	r.next = next
	return oldest
}

// newest yields at most so many of the newest elements, in the order of their ticks.
func (r *ring[T]) newest(count int64) iter.Seq[*T] {
	return func(yield func(*T) bool) {
		size := len(r.elements)
		for age := int(min(count, int64(size))); age > 0; age-- {
			if !yield(&r.elements[(r.next-age+size)%size]) {
				return
			}
		}
	}
}
