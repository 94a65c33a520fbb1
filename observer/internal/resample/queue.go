package resample

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/state"
)

// A queue has the samples that wait for their ticks, in the order of their times.
// Samples of one time stay in the order in which they came.
type queue struct {
	waiting []Sample
	// storage is the array that waiting lies in, from its start. It is not
	// declared, since waiting gets a new array if a copy does not fit.
	storage []Sample
}

func (q *queue) declare(v *state.Visitor, size int) {
	state.Queue(v, &q.waiting, size)
	if v.Resetting() {
		q.clear()
	}
}

// capacity returns how many samples the queue has memory for.
func (q *queue) capacity() int { return max(cap(q.storage), cap(q.waiting)) }

// keepStorage remembers a new array. It must be called before samples leave the front.
func (q *queue) keepStorage() {
	if cap(q.waiting) > cap(q.storage) {
		q.storage = q.waiting[:0]
	}
}

// clear drops all samples, which makes the whole storage available again.
func (q *queue) clear() {
	q.keepStorage()
	q.waiting = q.storage
}

func (q *queue) add(sample Sample) {
	if len(q.waiting) == cap(q.waiting) {
		q.makeRoom()
	}
	i := len(q.waiting)
	for i > 0 && q.waiting[i-1].At > sample.At {
		i--
	}
	if i == len(q.waiting) {
		q.waiting = append(q.waiting, sample)
	} else {
		q.waiting = slices.Insert(q.waiting, i, sample)
	}
}

// makeRoom moves the samples to the start of the storage. If that would free too
// little to pay for the move, it moves them to new storage of twice their number.
func (q *queue) makeRoom() {
	count := len(q.waiting)
	freed := q.capacity() - count
	if 4*freed <= count {
		q.storage = make([]Sample, 0, 2*count+1)
	}
	q.waiting = append(q.storage, q.waiting...)
}

// firstTick returns the tick of the first sample, or machine.Never if none waits.
func (q *queue) firstTick() int64 {
	if len(q.waiting) == 0 {
		return machine.Never
	}
	return q.waiting[0].Tick
}

// take removes the samples of a tick. None may wait for an earlier one. They are valid until the next add.
func (q *queue) take(tick int64) []Sample {
	q.keepStorage()
	count := 0
	for count < len(q.waiting) && q.waiting[count].Tick == tick {
		count++
	}
	samples := q.waiting[:count]
	q.waiting = q.waiting[count:]
	if len(q.waiting) == 0 {
		q.waiting = q.storage
	}
	return samples
}
