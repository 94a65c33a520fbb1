package example

import (
	"maps"
	"slices"
)

// Shortest returns a short start of a run, with at least some ticks, that serves: it still shows what it is to show.
// It doubles the length until one serves, and then bisects. If none does, it returns the run.
func Shortest(run Run, leastTicks int, serves func(Run) bool) Run {
	startOf := func(ticks int) Run { return Run{Ticks: ticks, Signals: run.Signals} }
	tooFew := leastTicks - 1
	enough := leastTicks
	for enough < run.Ticks && !serves(startOf(enough)) {
		tooFew = enough
		enough *= 2
	}
	enough = min(enough, run.Ticks)
	for tooFew+1 < enough {
		middle := (tooFew + enough) / 2
		if serves(startOf(middle)) {
			enough = middle
		} else {
			tooFew = middle
		}
	}
	return startOf(enough)
}

// Simplify returns a run that still serves, with fewer changes and rounder values.
func Simplify(run Run, serves func(Run) bool) Run {
	s := simplifier{run: run, serves: serves}
	names := slices.Sorted(maps.Keys(run.Signals))
	for _, name := range names {
		s.dropChanges(name)
		s.dropFirstValue(name)
	}
	for _, name := range names {
		s.roundValues(name)
	}
	return s.run
}

// A simplifier has the plainest run so far.
type simplifier struct {
	run    Run
	serves func(Run) bool
}

// try gives a signal other changes, if the run still serves with them, and reports whether it did.
func (s *simplifier) try(name string, changes []Change) bool {
	candidate := s.run.with(name, changes)
	if !s.serves(candidate) {
		return false
	}
	s.run = candidate
	return true
}

// dropChanges drops the changes of a signal that are not needed: long stretches of them first, and then ever shorter.
func (s *simplifier) dropChanges(name string) {
	for stretch := len(s.run.Signals[name]) - 1; stretch > 0; stretch /= 2 {
		for from := 1; from < len(s.run.Signals[name]); {
			changes := s.run.Signals[name]
			to := min(from+stretch, len(changes))
			isDropped := s.try(name, slices.Concat(changes[:from], changes[to:]))
			if !isDropped {
				from = to
			}
		}
	}
}

// dropFirstValue starts a signal with its second value, if that will do.
func (s *simplifier) dropFirstValue(name string) {
	if changes := s.run.Signals[name]; len(changes) > 1 {
		s.try(name, slices.Concat([]Change{{Value: changes[1].Value}}, changes[2:]))
	}
}

// roundValues gives each change of a signal the roundest number that serves.
func (s *simplifier) roundValues(name string) {
	for i, change := range s.run.Signals[name] {
		for _, rounder := range rounderThan(change.Value.Number) {
			changes := slices.Clone(s.run.Signals[name])
			changes[i].Value.Number = rounder
			isRounded := s.try(name, changes)
			if isRounded {
				break
			}
		}
	}
}
