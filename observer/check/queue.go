package check

import (
	"slices"
	"time"

	"github.com/tristl/tristl/observer/internal/memory"
)

type sample struct {
	at    time.Duration // since the start
	tick  int64
	value float64
	text  string
	slot  int32
	rank  int32 // among those of its signal at its very time
}

// A queue has the samples that wait for their ticks, in the order of their times.
type queue struct {
	samples []sample
	taken   int
}

func (q *queue) waiting() []sample { return q.samples[q.taken:] }

func (q *queue) reset() { q.samples, q.taken = q.samples[:0], 0 }

func (q *queue) copyFrom(other *queue) {
	q.samples, q.taken = append(q.samples[:0], other.waiting()...), 0
}

// add reports whether there was room, if the queue may grow by so many bytes.
func (q *queue) add(s sample, spare int64) bool {
	if len(q.samples) == cap(q.samples) && !q.makeRoom(spare) {
		return false
	}
	i := len(q.samples)
	for i > q.taken && q.samples[i-1].at > s.at {
		i--
	}
	if i == len(q.samples) {
		q.samples = append(q.samples, s)
	} else {
		q.samples = slices.Insert(q.samples, i, s)
	}
	return true
}

func (q *queue) makeRoom(spare int64) bool {
	room := q.samples[:0]
	if size := 2*len(q.samples) + 1; 2*q.taken <= len(q.samples) && memory.Of[sample](size) <= spare {
		room = make([]sample, 0, size)
	}
	q.samples, q.taken = append(room, q.waiting()...), 0
	return len(q.samples) < cap(q.samples)
}

// next returns the tick of the first sample.
func (q *queue) next() int64 {
	if q.taken == len(q.samples) {
		return never
	}
	return q.samples[q.taken].tick
}

// take removes the samples of a tick, which none may be before. They are valid until the next add.
func (q *queue) take(tick int64) []sample {
	first := q.taken
	for q.next() == tick {
		q.taken++
	}
	samples := q.samples[first:q.taken]
	if q.taken == len(q.samples) {
		q.reset()
	}
	return samples
}
