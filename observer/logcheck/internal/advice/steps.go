package advice

import (
	"math/bits"

	"github.com/tristl/tristl/stl/trace"
)

// Steps sums up how a signal was sampled, under all keys. A step is the ticks from one sample to the next.
// The zero value has seen no sample.
type Steps struct {
	Sampled bool  // The signal has a sample.
	Repeats bool  // A sample equalled the one before, so the signal is not logged on change.
	Varies  bool  // A sample was other than 1, so the signal is not logged only when something happens.
	Single  int64 // So many steps were of one tick.

	// classes has the longer steps by their number of bits, so class n has those from 2^(n-1) to 2^n - 1.
	classes []stepClass

	// longest counts the ticks before a run's first sample and after its last as steps too.
	longest      int64
	longestAfter Place

	// longestHeld leaves out those before the first sample, which no hold could fill.
	longestHeld int64
}

// A Place is where a sample stands in its log. The zero Place is the start of a run, before any sample.
type Place struct {
	Position trace.Position
	Tick     int64
	IsSample bool
}

// A stepClass is the steps whose lengths are within a factor of two.
type stepClass struct{ count, shortest, longest int64 }

// AddStep notes a step of more than one tick, which follows the sample at a place.
func (s *Steps) AddStep(ticks int64, after Place) {
	n := bits.Len64(uint64(ticks))
	for len(s.classes) <= n {
		s.classes = append(s.classes, stepClass{})
	}
	if s.classes[n].count == 0 || ticks < s.classes[n].shortest {
		s.classes[n].shortest = ticks
	}
	s.classes[n].count++
	s.classes[n].longest = max(s.classes[n].longest, ticks)
	s.AddEdge(ticks, after)
}

// AddEdge notes the ticks before the first sample of a run, or after its last.
// They may be an outage, but say nothing of the usual step.
func (s *Steps) AddEdge(ticks int64, after Place) {
	if ticks > s.longest {
		s.longest = ticks
		s.longestAfter = after
	}
	if after.IsSample {
		s.longestHeld = max(s.longestHeld, ticks)
	}
}

// A usualStep sums up the steps that are no outage: those of the median's class and the two beside it.
type usualStep struct {
	shortest, longest int64
	steady            bool // There are at least three such steps, and they are three quarters of all.
}

// isRegular reports whether the signal is sampled by a clock. Then its usual steps hardly differ.
func (u usualStep) isRegular() bool {
	return u.steady && u.longest-u.shortest <= max(1, u.shortest/4)
}

func (s *Steps) usual() usualStep {
	// Class 0 is empty, and class 1 has the steps of one tick, which are counted apart.
	classes := []stepClass{{}, {count: s.Single, shortest: 1, longest: min(s.Single, 1)}}
	if len(s.classes) > len(classes) {
		classes = append(classes, s.classes[len(classes):]...)
	}
	var all int64
	for _, class := range classes {
		all += class.count
	}

	median := 1
	upToMedian := classes[median].count
	for 2*upToMedian < all {
		median++
		upToMedian += classes[median].count
	}
	var usual usualStep
	var near int64
	for _, class := range classes[median-1 : min(median+2, len(classes))] {
		if near == 0 {
			usual.shortest = class.shortest
		}
		usual.longest = max(usual.longest, class.longest)
		near += class.count
	}
	usual.steady = near >= 3 && 4*near >= 3*all
	return usual
}
