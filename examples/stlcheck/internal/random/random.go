// Package random makes formulas and logs for the property tests of stlcheck.
package random

import (
	"math"
	"math/rand/v2"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/stl"
)

// Signals are the signals of every formula and log, sorted.
var Signals = []string{"p", "q", "x"}

var atoms = []string{
	"p", "q", "p", "q", "x > 0", "x <= 1", "x != 2", "p + q >= x",
	"delta(x) > 0", "delta(delta(x) + p) < 1", "true", "false",
}

// A Source gives the same formulas and logs for the same seed.
type Source struct {
	*rand.Rand
	made []stl.Formula
}

// New returns a Source.
func New(seed uint64) *Source { return &Source{Rand: rand.New(rand.NewPCG(seed, 0))} }

// Formula returns a formula with a bounded horizon, which may share operands
// with itself and with earlier ones.
func (s *Source) Formula(depth int) stl.Formula {
	if depth == 0 {
		return stl.MustParse(atoms[s.IntN(len(atoms))])
	}
	if len(s.made) > 0 && s.IntN(6) == 0 {
		return s.made[s.IntN(len(s.made))]
	}
	f, g := s.Formula(depth-1), s.Formula(s.IntN(depth))
	if s.IntN(2) == 0 {
		f, g = g, f
	}
	future, past := s.Interval(false), s.Interval(true)
	choices := []stl.Formula{
		stl.Not(f), stl.And(f, g), stl.Or(f, g), stl.Or(g, s.Formula(0), f), stl.Implies(f, g), stl.Iff(f, g),
		stl.Next(f), stl.Eventually(future, f), stl.Always(future, f), stl.Until(future, f, g), stl.UntilExcl(future, f, g),
		stl.Prev(f), stl.Once(past, f), stl.Historically(past, f), stl.Since(past, f, g), stl.SinceExcl(past, f, g),
	}
	s.made = append(s.made, choices[s.IntN(len(choices))])
	return s.made[len(s.made)-1]
}

// Interval returns small bounds.
func (s *Source) Interval(mayBeUnbounded bool) stl.Interval {
	lo := s.Int64N(2) * s.Int64N(4)
	if mayBeUnbounded && s.IntN(3) == 0 {
		return stl.From(lo)
	}
	return stl.Between(lo, lo+s.Int64N(5))
}

// Trace returns a log whose signals change at some pace, and which may have gaps.
func (s *Source) Trace(ticks int) explicit.Trace {
	trace, gaps := explicit.Trace{}, 0.1*float64(s.IntN(2))
	for _, name := range Signals {
		value, pace, levels := 0, s.Float64(), 2
		if name == "x" {
			levels = 4
		}
		for t := range ticks {
			if t == 0 || s.Float64() < pace {
				value = s.IntN(levels)
			}
			trace[name] = append(trace[name], float64(value))
			if s.Float64() < gaps {
				trace[name][t] = math.NaN()
			}
		}
	}
	return trace
}

// Row returns the samples of some signals at a tick.
func Row(trace explicit.Trace, signals []string, tick int) []float64 {
	row := make([]float64, len(signals))
	for i, name := range signals {
		row[i] = trace[name][tick]
	}
	return row
}
