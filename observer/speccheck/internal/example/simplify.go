package example

import (
	"maps"
	"math"
	"slices"
	"strconv"
)

// maxDigits is the most significant digits that a float64 needs.
const maxDigits = 17

// Roundest returns a number from least to greatest that has few digits and is near 0. The ends may be infinite.
func Roundest(least, greatest float64) float64 {
	switch {
	case least <= 0 && 0 <= greatest:
		return 0
	case greatest < 0:
		return -Roundest(-greatest, -least)
	case least <= 1 && 1 <= greatest:
		return 1
	}
	for digits := 1; digits < maxDigits; digits++ {
		// Below 1, the least number may be as small as a float can be, so the search starts at the other end.
		start := least
		if greatest < 1 {
			start = greatest
		}
		for _, candidate := range neighbours(start, digits) {
			if least <= candidate && candidate <= greatest {
				return candidate
			}
		}
	}
	return least
}

// neighbours returns x rounded to some significant digits, and the two such numbers beside that.
func neighbours(x float64, digits int) []float64 {
	round := func(x float64) float64 {
		rounded, err := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
		if err != nil {
			return x // It was rounded up past the greatest float.
		}
		return rounded
	}
	step := math.Pow(10, math.Floor(math.Log10(math.Abs(x)))+1-float64(digits))
	return []float64{round(x), round(x + step), round(x - step)}
}

// Shortest returns a short start of a run that still serves, with at least some ticks.
// It doubles the length until one serves, and then bisects. If none does, it returns the run.
func Shortest(run Run, leastTicks int, serves func(Run) bool) Run {
	startOf := func(ticks int) Run { return Run{Ticks: ticks, Signals: run.Signals} }
	tooFew, enough := leastTicks-1, leastTicks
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

// try gives a signal other changes, if the run still serves with them.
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
			if !s.try(name, slices.Concat(changes[:from], changes[to:])) {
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

func (s *simplifier) roundValues(name string) {
	for i, change := range s.run.Signals[name] {
		for _, rounder := range rounderThan(change.Value.Number) {
			changes := slices.Clone(s.run.Signals[name])
			changes[i].Value.Number = rounder
			if s.try(name, changes) {
				break
			}
		}
	}
}

// rounderThan returns the numbers to try in place of x, with the roundest first.
func rounderThan(x float64) []float64 {
	const mostDigits = 4
	candidates := []float64{0, 1}
	for digits := 1; digits <= mostDigits && x != 0; digits++ {
		candidates = append(candidates, neighbours(x, digits)...)
	}
	if i := slices.Index(candidates, x); i >= 0 {
		return candidates[:i]
	}
	return candidates
}
