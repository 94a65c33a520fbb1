package logcheck

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/stl"
)

var randomSignals = []string{"p", "q", "x"}

// A generator gives the same formulas and logs for the same seeg.
type generator struct{ *rand.Rand }

func newGenerator(seed uint64) generator { return generator{rand.New(rand.NewPCG(seed, 0))} }

func (g generator) pick(texts ...string) string { return texts[g.IntN(len(texts))] }

// formula returns one with a bounded horizon.
func (g generator) formula(depth int) stl.Formula { return stl.MustParse(g.text(depth)) }

func (g generator) text(depth int) string {
	if depth == 0 {
		return g.pick("p", "q", "p", "q", "x > 0", "x <= 1", "x != 2", "p + q >= x", "delta(x) > 0", "ago[2](x) + p < 2", "true", "false")
	}
	shape := g.pick("not A", "A and B", "A or B", "A -> B", "A <-> B", "next A", "prev A", "rise A", "fall A",
		"eventually[] A", "always[] A", "A until[] B", "A until_excl[] B", "A unless[] B",
		"once[] A", "historically[] A", "once A", "A since[] B", "A since_excl B")
	lo := g.IntN(2) * g.IntN(4)
	return strings.NewReplacer(
		"A", "("+g.text(depth-1)+")", "B", "("+g.text(g.IntN(depth))+")", "[]", fmt.Sprintf("[%d,%d]", lo, lo+g.IntN(5)),
	).Replace(shape)
}

// trace returns signals that change at some pace, and may have gaps.
func (g generator) trace(ticks int) explicit.Trace {
	trace, gaps := explicit.Trace{}, 0.1*float64(g.IntN(2))
	for _, name := range randomSignals {
		value, pace := g.value(name), g.Float64()
		for t := range ticks {
			if g.Float64() < pace {
				value = g.value(name)
			}
			trace[name] = append(trace[name], value)
			if g.Float64() < gaps {
				trace[name][t] = math.NaN()
			}
		}
	}
	return trace
}

func (g generator) value(signal string) float64 {
	if signal == "x" {
		return float64(g.IntN(4))
	}
	return float64(g.IntN(2))
}
