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

// A group is some tasks, as the parts of a set that have any. A part has several
// words, so that the loop over them seldom ends where the processor does not expect it.
type group []part

type part struct {
	start int
	words [perPart]uint64
}

const perPart = 4

// add takes a task that is later than all the others.
func (g *group) add(i int) {
	if start := i / perWord / perPart * perPart; len(*g) == 0 || (*g)[len(*g)-1].start != start {
		*g = append(*g, part{start: start})
	}
	set((*g)[len(*g)-1].words[:]).add(i % (perWord * perPart))
}

// join adds a group to a set whose capacity is whole parts.
func (s set) join(g group) {
	for i := range g {
		to, from := (*[perPart]uint64)(s[g[i].start:][:perPart]), &g[i].words
		to[0], to[1], to[2], to[3] = to[0]|from[0], to[1]|from[1], to[2]|from[2], to[3]|from[3]
	}
}

// An agenda says which tasks take a step, and which have something to report.
type agenda struct {
	awake   set
	stirred set // a comparison that they read has changed
	loud    set // they sleep, and find a False tick at every step
	shown   set // they have a Violation for this call

	alarms  []int64 // for each word of tasks: no alarm of theirs is earlier
	soonest int64   // the least of those
}

func newAgenda(tasks int) agenda {
	n := wordsFor(tasks)
	w := make([]uint64, 4*n, 4*n+perPart-1)
	return agenda{awake: w[:n], loud: w[n : 2*n], shown: w[2*n : 3*n], stirred: w[3*n:], alarms: make([]int64, n)}
}

// sets returns the four together, which are one block.
func (a *agenda) sets() []uint64 { return a.awake[:4*len(a.awake)] }

// reset has every task step next, since its alarm is then 0.
func (a *agenda) reset() {
	clear(a.sets())
	clear(a.alarms)
	a.soonest = 0
}

func (a *agenda) copyFrom(other *agenda) {
	copy(a.sets(), other.sets())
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
