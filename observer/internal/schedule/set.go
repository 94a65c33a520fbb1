package schedule

import (
	"iter"
	"math/bits"
)

// A Set is a set of tasks, with one bit for each.
type Set []uint64

// TasksPerWord is the number of tasks in one word of a Set.
const TasksPerWord = 64

// Words returns the length of a Set for so many tasks.
func Words(tasks int) int { return (tasks + TasksPerWord - 1) / TasksPerWord }

// Add puts a task into the set.
func (s Set) Add(task int) { s[uint(task)/TasksPerWord] |= bit(task) }

// Remove takes a task out of the set.
func (s Set) Remove(task int) { s[uint(task)/TasksPerWord] &^= bit(task) }

// Has reports whether a task is in the set.
func (s Set) Has(task int) bool { return s[uint(task)/TasksPerWord]&bit(task) != 0 }

// Any reports whether the set has a task.
func (s Set) Any() bool {
	var all uint64
	for _, word := range s {
		all |= word
	}
	return all != 0
}

// bit returns the bit of a task within its word.
func bit(task int) uint64 { return 1 << (uint(task) % TasksPerWord) }

// All yields the tasks of the set in order. A task may be removed as it is yielded.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for k, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(k*TasksPerWord + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
