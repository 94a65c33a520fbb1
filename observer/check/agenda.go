package check

import (
	"iter"
	"math/bits"
)

// A set has a bit for each task.
type set []uint64

const perWord = 64

func wordsFor(tasks int) int { return (tasks + perWord - 1) / perWord }

func (s set) add(i int)      { s[uint(i)/perWord] |= 1 << (uint(i) % perWord) }
func (s set) remove(i int)   { s[uint(i)/perWord] &^= 1 << (uint(i) % perWord) }
func (s set) has(i int) bool { return s[uint(i)/perWord]>>(uint(i)%perWord)&1 != 0 }

// all yields the members in order. One may be removed as it is yielded.
func (s set) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for k, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(k*perWord + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// An agenda says which tasks take a step, and which have something to report.
type agenda struct {
	words   []uint64 // of the four sets, so that they are one block to copy
	awake   set
	stirred set // a comparison that they read has changed
	loud    set // they sleep, and find a False tick at every step
	shown   set // they have a Violation for this call

	alarms  []int64 // for each word of tasks: no alarm of theirs is earlier
	soonest int64   // the least of those
}

func newAgenda(tasks int) agenda {
	n := wordsFor(tasks)
	w := make([]uint64, 4*n)
	return agenda{words: w, awake: w[:n], stirred: w[n : 2*n], loud: w[2*n : 3*n], shown: w[3*n:], alarms: make([]int64, n)}
}

// reset has every task step next, since its alarm is then 0.
func (a *agenda) reset() {
	clear(a.words)
	clear(a.alarms)
	a.soonest = 0
}

func (a *agenda) copyFrom(other *agenda) {
	copy(a.words, other.words)
	copy(a.alarms, other.alarms)
	a.soonest = other.soonest
}

// sleep takes a task off the agenda until its alarm.
func (a *agenda) sleep(i int, alarm int64) {
	a.awake.remove(i)
	a.alarms[i/perWord], a.soonest = min(a.alarms[i/perWord], alarm), min(a.soonest, alarm)
}

// ring wakes the tasks whose alarm has come.
func (a *agenda) ring(now int64, tasks []progress) {
	a.soonest = never
	for k := range a.alarms {
		if a.alarms[k] <= now {
			a.alarms[k] = never
			for i := k * perWord; i < min((k+1)*perWord, len(tasks)); i++ {
				if alarm := tasks[i].sleep.Alarm; alarm <= now {
					a.awake.add(i)
				} else {
					a.alarms[k] = min(a.alarms[k], alarm)
				}
			}
		}
		a.soonest = min(a.soonest, a.alarms[k])
	}
}

// next returns the first step after now that some task must take, if no comparison changes.
func (a *agenda) next(now int64) int64 {
	for range a.awake.all() {
		return now + 1
	}
	return a.soonest
}
