package observer_test

import (
	"flag"
	"hash/crc32"
	"math"
	"math/rand"
	"os"
	"testing"

	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

// TestMain fixes the seed. Pass -rapid.seed=0 -rapid.checks=N to search afresh.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

var (
	names   = []string{"p", "q", "x"}
	columns = observer.Columns(names...)
)

// A shape says which formulas to draw.
type shape struct {
	depth       int
	bounds      []int64
	endlessPast bool
	onlyPast    bool
}

var (
	narrow = shape{depth: 4, bounds: []int64{0, 0, 1, 1, 2, 3, 5, 9}, endlessPast: true}
	wide   = shape{depth: 3, bounds: []int64{0, 0, 0, 1, 3, 20, 62, 63, 64, 65, 127, 128, 130, 200}, endlessPast: true}
)

// dice turns one drawn seed into many rolls. Drawing each would favour the
// small and the simple, where the faults of an engine are not.
func dice(t *rapid.T, label string) *rand.Rand {
	seed := crc32.ChecksumIEEE(rapid.SliceOfN(rapid.Byte(), 8, 8).Draw(t, label))
	return rand.New(rand.NewSource(int64(seed)))
}

func pick[T any](r *rand.Rand, from ...T) T { return from[r.Intn(len(from))] }

func (s shape) draw(t *rapid.T) stl.Formula {
	g := formulaMaker{shape: s, Rand: dice(t, "formula")}
	f := g.formula(s.depth - rapid.IntRange(0, s.depth-1).Draw(t, "shallower"))
	t.Logf("formula: %v", f)
	return f
}

type formulaMaker struct {
	shape
	*rand.Rand
	made []stl.Formula
}

func (g *formulaMaker) formula(depth int) stl.Formula {
	if len(g.made) > 0 && g.Intn(10) == 0 {
		return pick(g.Rand, g.made...)
	}
	if depth == 0 || g.Intn(8) == 0 {
		return g.atom()
	}
	var f stl.Formula
	kind := g.Intn(12)
	if g.onlyPast {
		kind = pick(g.Rand, 1, 2, 9, 10)
	}
	switch sub := func() stl.Formula { return g.formula(depth - 1) }; kind {
	case 0:
		f = pick(g.Rand, stl.Not, stl.Not, stl.Next, stl.Prev)(sub())
	case 1:
		f = pick(g.Rand, stl.And, stl.Or)(sub(), sub(), g.atom())
	case 2, 3:
		f = pick(g.Rand, stl.Implies, stl.Implies, stl.Iff)(sub(), sub())
	case 4, 5, 6:
		f = pick(g.Rand, stl.Eventually, stl.Always)(g.interval(false), sub())
	case 7, 8:
		f = pick(g.Rand, stl.Until, stl.UntilExcl)(g.interval(false), sub(), sub())
	case 9:
		f = pick(g.Rand, stl.Once, stl.Historically)(g.interval(g.endlessPast), sub())
	default:
		f = pick(g.Rand, stl.Since, stl.SinceExcl)(g.interval(g.endlessPast), sub(), sub())
	}
	g.made = append(g.made, f)
	return f
}

func (g *formulaMaker) interval(mayBeEndless bool) stl.Interval {
	a, b := pick(g.Rand, g.bounds...), pick(g.Rand, g.bounds...)
	if mayBeEndless && g.Intn(4) == 0 {
		return stl.From(min(a, b))
	}
	return stl.Between(min(a, b), max(a, b))
}

func (g *formulaMaker) atom() stl.Formula {
	compare := pick(g.Rand, stl.Less, stl.LessEqual, stl.Greater, stl.GreaterEqual, stl.Equal, stl.NotEqual)
	switch g.Intn(16) {
	case 0:
		return pick(g.Rand, stl.True(), stl.False())
	case 1, 2:
		return compare(g.expr(2), g.expr(1))
	case 3, 4, 5, 6, 7:
		return compare(stl.Signal(pick(g.Rand, "x", "x", "p")), stl.Number(pick(g.Rand, 0, 0.5, 1)))
	case 8, 9:
		return stl.Not(stl.Flag(pick(g.Rand, "p", "q")))
	default:
		return stl.Flag(pick(g.Rand, "p", "q"))
	}
}

func (g *formulaMaker) expr(depth int) stl.Expr {
	switch roll := g.Intn(6); {
	case depth > 0 && roll < 2:
		return pick(g.Rand, stl.Neg, stl.Abs, stl.Sqrt, stl.Delta, stl.Delta)(g.expr(depth - 1))
	case depth > 0 && roll < 4:
		return pick(g.Rand, stl.Add, stl.Sub, stl.Mul, stl.Div, stl.Min, stl.Max)(g.expr(depth-1), g.expr(depth-1))
	case g.Intn(3) == 0:
		return stl.Number(pick(g.Rand, -1, 0, 0.5, 2))
	default:
		return stl.Signal(pick(g.Rand, names...))
	}
}

// drawTrace gives each signal its own pace, its own bias and its own share of gaps.
func drawTrace(t *rapid.T, ticks int) explicit.Trace {
	r := dice(t, "trace")
	trace := explicit.Trace{}
	for _, name := range names {
		rise, fall := pick(r, 0.005, 0.03, 0.5, 0.9), pick(r, 0.005, 0.03, 0.5, 0.9)
		gaps, high := pick(r, 0, 0, 0, 0.004, 0.1), r.Intn(2) == 0
		for range ticks {
			if high {
				high = r.Float64() >= fall
			} else {
				high = r.Float64() < rise
			}
			trace[name] = append(trace[name], sampleOf(r, name, high, gaps))
		}
	}
	return trace
}

func sampleOf(r *rand.Rand, name string, high bool, gaps float64) float64 {
	switch {
	case r.Float64() < gaps:
		return math.NaN()
	case name != "x" && high:
		return 1
	case name != "x":
		return 0
	case high:
		return pick(r, 1, 2, 1+r.Float64(), 1+9*r.Float64(), 1+99*r.Float64(), math.Inf(1))
	default:
		return pick(r, 0, -1, -r.Float64(), -9*r.Float64(), -99*r.Float64(), math.Inf(-1))
	}
}

func rowOf(trace explicit.Trace, tick int) []float64 {
	return []float64{trace["p"][tick], trace["q"][tick], trace["x"][tick]}
}

// everyTrace visits each trace of p and q with the given values.
func everyTrace(ticks int, values []float64, visit func(explicit.Trace)) {
	cells := make([]float64, 3*ticks)
	trace := explicit.Trace{"p": cells[:ticks], "q": cells[ticks : 2*ticks], "x": cells[2*ticks:]}
	var fill func(i int)
	fill = func(i int) {
		if i == 2*ticks {
			visit(trace)
			return
		}
		for _, cells[i] = range values {
			fill(i + 1)
		}
	}
	fill(0)
}

// smallFormulas returns each operator over atoms, and each over each of those.
func smallFormulas() (flat, nested []stl.Formula) {
	over := func(f, g stl.Formula) []stl.Formula {
		all := []stl.Formula{stl.And(f, g), stl.Iff(f, g), stl.Once(stl.From(0), g), stl.SinceExcl(stl.From(1), f, g)}
		for _, in := range []stl.Interval{stl.Between(0, 1), stl.Between(1, 2)} {
			all = append(all, stl.Eventually(in, g), stl.Always(in, g), stl.Once(in, g), stl.Historically(in, g),
				stl.Until(in, f, g), stl.UntilExcl(in, f, g), stl.Since(in, f, g), stl.SinceExcl(in, f, g))
		}
		return all
	}
	p, q := stl.Flag("p"), stl.Flag("q")
	flat = over(p, q)
	for _, f := range flat {
		nested = append(nested, over(p, f)...)
		for _, g := range over(f, q) {
			if len(g.Operands()) == 2 {
				nested = append(nested, g)
			}
		}
	}
	return flat, nested
}
