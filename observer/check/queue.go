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

// mostSamples returns how many may wait in a queue of so many bytes, which may be twice as long.
func mostSamples(bytes int64) int64 { return bytes / memory.Of[sample](2) }

func (q *queue) add(s sample) {
	if len(q.samples) == cap(q.samples) {
		q.makeRoom()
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
}

func (q *queue) makeRoom() {
	room := q.samples[:0]
	if waiting := len(q.waiting()); 4*q.taken <= waiting {
		room = make([]sample, 0, 2*waiting+1)
	}
	room = append(room, q.waiting()...)
	q.samples, q.taken = room, 0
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
