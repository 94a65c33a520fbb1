package mcap

import (
	"errors"
	"fmt"
	"time"

	"github.com/tristl/tristl/stl/trace"
)

// maxQueued bounds the samples that wait for earlier ones, to about 512 MiB.
const maxQueued = 1 << 23

// A queuedSample is a sample that has been decoded and not yet given.
type queuedSample struct {
	logTime int64
	serial  int64 // of its message, counted through the file
	offset  int64
	sample  trace.Sample
}

// before orders samples by their log time, and those of one time as the file has them.
func (a *queuedSample) before(b *queuedSample) bool {
	return a.logTime < b.logTime || a.logTime == b.logTime && a.serial < b.serial
}

// A queue holds samples until their turn. Most come in order, so they wait in a plain list.
// Only those that are late cost a place in a heap.
type queue struct {
	sorts     bool // otherwise samples leave in the order in which they came
	inOrder   []queuedSample
	head      int            // the first of inOrder that has not been taken
	late      []queuedSample // a binary heap, with the earliest first
	lastTaken int64          // the log time of the last message taken
}

// add queues a sample. The outline has promised that none comes before one that was taken, so that is an error.
func (q *queue) add(entry queuedSample) error {
	waitingCount := len(q.inOrder) - q.head
	if q.sorts && entry.logTime < q.lastTaken {
		return errors.New("it is earlier than the start time of its chunk, so the log is damaged")
	}
	if waitingCount+len(q.late) >= maxQueued {
		return fmt.Errorf("over %d samples wait for earlier ones, which is the limit: sort the log by time", maxQueued)
	}
	if q.sorts && waitingCount > 0 && entry.before(&q.inOrder[len(q.inOrder)-1]) {
		q.pushLate(entry)
		return nil
	}
	if q.head > waitingCount { // Most of the list has been taken, so the rest moves to the front.
		q.inOrder = q.inOrder[:copy(q.inOrder, q.inOrder[q.head:])]
		q.head = 0
	}
	q.inOrder = append(q.inOrder, entry)
	return nil
}

// take fills a record with the samples of the first message, unless that is later than upTo.
// It reports whether it did.
func (q *queue) take(upTo int64, record *trace.Record) bool {
	first, isLate := q.first()
	if first == nil || first.logTime > upTo {
		return false
	}
	q.lastTaken = first.logTime
	record.Time = time.Unix(0, first.logTime).UTC()
	record.Position = trace.Position{Offset: first.offset}
	record.Samples = record.Samples[:0]
	serial := first.serial
	for first != nil && first.serial == serial {
		record.Samples = append(record.Samples, first.sample)
		if isLate {
			q.popLate()
		} else {
			q.head++
		}
		first, isLate = q.first()
	}
	return true
}

// first returns the sample whose turn it is, or nil if there is none.
func (q *queue) first() (entry *queuedSample, isLate bool) {
	if q.head < len(q.inOrder) {
		entry = &q.inOrder[q.head]
	}
	if len(q.late) > 0 && (entry == nil || q.late[0].before(entry)) {
		return &q.late[0], true
	}
	return entry, false
}

// pushLate adds to the heap. Package container/heap would allocate for each entry.
func (q *queue) pushLate(entry queuedSample) {
	q.late = append(q.late, entry)
	for child := len(q.late) - 1; child > 0; {
		parent := (child - 1) / 2
		if !q.late[child].before(&q.late[parent]) {
			return
		}
		q.late[child], q.late[parent] = q.late[parent], q.late[child]
		child = parent
	}
}

// popLate removes the earliest sample from the heap.
func (q *queue) popLate() {
	last := len(q.late) - 1
	q.late[0] = q.late[last]
	q.late = q.late[:last]
	for parent := 0; 2*parent+1 < last; {
		child := 2*parent + 1
		if child+1 < last && q.late[child+1].before(&q.late[child]) {
			child++
		}
		if !q.late[child].before(&q.late[parent]) {
			return
		}
		q.late[child], q.late[parent] = q.late[parent], q.late[child]
		parent = child
	}
}
