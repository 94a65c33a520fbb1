package resample

import (
	"cmp"
	"slices"

	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/state"
)

// mostShifted is how many samples may be moved aside for one that is out of order.
const mostShifted = 16

// A queue has the samples that wait for their ticks. They leave in the order of
// their times, and those of one time in the order in which they came.
//
// Samples mostly come in order or nearly so, and then the queue keeps them sorted. Once one is
// far out of order, it keeps them as a binary heap until it is empty. A sorted slice is a heap already.
type queue struct {
	waiting []Sample
	// storage is the array that waiting lies in, from its start. It is not
	// declared, since waiting gets a new array if a copy does not fit.
	storage []Sample
	queueOrder
}

// queueOrder is what a queue knows of the order of its samples.
type queueOrder struct {
	isHeap   bool
	arrivals int32 // This counts the samples that were added. It may wrap around.
}

func (q *queue) declare(v *state.Visitor, size int) {
	state.Queue(v, &q.waiting, size)
	state.Value(v, &q.queueOrder, queueOrder{})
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
	q.isHeap = false
}

func (q *queue) add(sample *Sample) {
	if len(q.waiting) == cap(q.waiting) {
		q.makeRoom()
	}
	last := len(q.waiting)
	q.waiting = append(q.waiting, *sample)
	q.waiting[last].rank = q.arrivals
	q.arrivals++
	if q.isHeap || last > 0 && q.waiting[last-1].At > sample.At {
		q.placeLast()
	}
}

// placeLast moves the sample that has just been appended to its place.
func (q *queue) placeLast() {
	last := len(q.waiting) - 1
	sample := q.waiting[last]
	if last > mostShifted && q.waiting[last-mostShifted-1].At > sample.At {
		q.isHeap = true
	}
	if q.isHeap {
		siftUp(q.waiting)
		return
	}
	place := last
	for ; place > 0 && q.waiting[place-1].At > sample.At; place-- {
		q.waiting[place] = q.waiting[place-1]
	}
	q.waiting[place] = sample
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
	var samples []Sample
	if q.isHeap {
		samples = q.takeFromHeap(tick)
	} else {
		count := 0
		for count < len(q.waiting) && q.waiting[count].Tick == tick {
			count++
		}
		samples = q.waiting[:count]
		q.waiting = q.waiting[count:]
	}
	if len(q.waiting) == 0 {
		q.clear()
	}
	return samples
}

// takeFromHeap moves each sample of the tick to the place that the shrinking heap gives up, as heapsort does.
func (q *queue) takeFromHeap(tick int64) []Sample {
	all := q.waiting
	for q.firstTick() == tick {
		last := len(q.waiting) - 1
		q.waiting[0], q.waiting[last] = q.waiting[last], q.waiting[0]
		q.waiting = q.waiting[:last]
		siftDown(q.waiting)
	}
	samples := all[len(q.waiting):]
	slices.Reverse(samples)
	return samples
}

// inOrder returns the samples in the order in which they will leave. The caller must not change them.
func (q *queue) inOrder() []Sample {
	if !q.isHeap {
		return q.waiting
	}
	return slices.SortedFunc(slices.Values(q.waiting), compareSamples)
}

// compareSamples orders samples by their times, and then by their ranks.
// It subtracts the ranks, so that it is still right after they have wrapped around.
func compareSamples(x, y Sample) int { return cmp.Or(cmp.Compare(x.At, y.At), int(x.rank-y.rank)) }
