// Package cadence measures how often a signal is sampled, in memory that does not grow with the log.
//
// A step is the time from one sample of a signal to the next. Package holes says which steps are holes.
package cadence

import (
	"cmp"
	"math/bits"
	"slices"
	"time"

	"github.com/tristl/tristl/observer/internal/holes"
	"github.com/tristl/tristl/stl/trace"
)

// Steps sums up the steps of one signal. The zero value has seen none.
type Steps struct {
	classes []class // They are sorted by length.
	newest  int     // This is the index of the class of the last step, which is most often that of the next.
	count   int64
}

// A class is the steps whose lengths are within an eighth of each other.
type class struct {
	id    int
	count int64
	total float64 // The sum of the lengths is a float, since under many keys it could overflow a Duration.

	filledCount int64
	firstFilled Filled
}

// A Filled is a step in which some tick has no sample, and got the value of the sample before.
type Filled struct {
	Length time.Duration
	Tick   int64          // This is the first tick that was filled in.
	After  trace.Position // The sample before is here.
}

// classOf returns the id of a step's class. It is made of the step's number of bits, and its four leading bits.
func classOf(step time.Duration) int {
	const leadingBits = 4
	shift := max(0, bits.Len64(uint64(step))-leadingBits)
	return shift<<leadingBits | int(step>>shift)
}

// Add counts a step, which must be above 0.
func (s *Steps) Add(step time.Duration) {
	id := classOf(step)
	if len(s.classes) == 0 || s.classes[s.newest].id != id {
		compareID := func(c class, id int) int { return cmp.Compare(c.id, id) }
		index, found := slices.BinarySearchFunc(s.classes, id, compareID)
		if !found {
			s.classes = slices.Insert(s.classes, index, class{id: id})
		}
		s.newest = index
	}
	s.classes[s.newest].count++
	s.classes[s.newest].total += float64(step)
	s.count++
}

// AddFilled is [Steps.Add] for a step that was filled in.
func (s *Steps) AddFilled(step Filled) {
	s.Add(step.Length)
	c := &s.classes[s.newest]
	if c.filledCount == 0 {
		c.firstFilled = step
	}
	c.filledCount++
}

// Count returns how many steps were added.
func (s *Steps) Count() int64 { return s.count }

// Usual returns about the median step, or 0 if there is none.
func (s *Steps) Usual() time.Duration { return s.ranked((s.count + 1) / 2) }

// ranked returns the mean of the class that has the n-th shortest step, or 0 if there are no steps.
func (s *Steps) ranked(n int64) time.Duration {
	var shorter int64
	for _, c := range s.classes {
		shorter += c.count
		if shorter >= n {
			return time.Duration(c.total / float64(c.count))
		}
	}
	return 0
}

// Holes are the steps of a signal that were filled in, and are much longer than its regular step.
type Holes struct {
	Count   int64
	First   Filled
	Regular time.Duration
}

// Holes returns the holes among the steps so far and the tail, which is the time since the last sample.
// Pass a zero tail if no tick of it was filled in.
//
// The regular step is the lower quartile, which stays right even if most samples are lost.
// With fewer than two steps, it is taken to be the period.
func (s *Steps) Holes(tail Filled, period time.Duration) Holes {
	found := Holes{Regular: period}
	if s.count >= 2 {
		found.Regular = s.ranked((s.count + 3) / 4)
	}
	for _, c := range s.classes {
		found.add(c.firstFilled, c.filledCount)
	}
	found.add(tail, 1)
	return found
}

// add counts some steps like the given one, if that is a hole.
func (h *Holes) add(step Filled, count int64) {
	if !holes.IsHole(step.Length, h.Regular) {
		return
	}
	if h.Count == 0 || step.Tick < h.First.Tick {
		h.First = step
	}
	h.Count += count
}

// Round rounds a step to two significant digits.
func Round(step time.Duration) time.Duration { return step.Round(SecondDigit(step)) }

// SecondDigit returns the place value of the second digit of a step: 10ms for 250ms.
func SecondDigit(step time.Duration) time.Duration {
	unit := time.Duration(1)
	for step/unit >= 100 {
		unit *= 10
	}
	return unit
}
