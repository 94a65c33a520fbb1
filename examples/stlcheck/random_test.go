package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/stl"
)

var randomSignals = []string{"p", "q", "x"}

// dice give the same formulas and logs for the same seed.
type dice struct{ *rand.Rand }

func newDice(seed uint64) dice { return dice{rand.New(rand.NewPCG(seed, 0))} }

func (d dice) pick(texts ...string) string { return texts[d.IntN(len(texts))] }

// formula returns one with a bounded horizon.
func (d dice) formula(depth int) stl.Formula { return stl.MustParse(d.text(depth)) }

func (d dice) text(depth int) string {
	if depth == 0 {
		return d.pick("p", "q", "p", "q", "x > 0", "x <= 1", "x != 2", "p + q >= x", "delta(x) > 0", "ago[2](x) + p < 2", "true", "false")
	}
	shape := d.pick("not A", "A and B", "A or B", "A -> B", "A <-> B", "next A", "prev A", "rise A", "fall A",
		"eventually[] A", "always[] A", "A until[] B", "A until_excl[] B", "A unless[] B",
		"once[] A", "historically[] A", "once A", "A since[] B", "A since_excl B")
	lo := d.IntN(2) * d.IntN(4)
	return strings.NewReplacer(
		"A", "("+d.text(depth-1)+")", "B", "("+d.text(d.IntN(depth))+")", "[]", fmt.Sprintf("[%d,%d]", lo, lo+d.IntN(5)),
	).Replace(shape)
}

// trace returns signals that change at some pace, and may have gaps.
func (d dice) trace(ticks int) explicit.Trace {
	trace, gaps := explicit.Trace{}, 0.1*float64(d.IntN(2))
	for _, name := range randomSignals {
		value, pace := d.value(name), d.Float64()
		for t := range ticks {
			if d.Float64() < pace {
				value = d.value(name)
			}
			if trace[name] = append(trace[name], value); d.Float64() < gaps {
				trace[name][t] = math.NaN()
			}
		}
	}
	return trace
}

func (d dice) value(signal string) float64 {
	if signal == "x" {
		return float64(d.IntN(4))
	}
	return float64(d.IntN(2))
}
