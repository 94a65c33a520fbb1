package observer_test

import (
	"flag"
	"hash/crc32"
	"math/rand"
	"os"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/random"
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
	names   = random.Names
	columns = func() observer.Signals[[]float64] {
		signals := observer.Columns(names...)
		signals.SetText("m", func(row []float64) string { return random.TextOf(row[2]) })
		return signals
	}()
)

// A shape says which formulas to draw.
type shape struct {
	depth       int
	bounds      []int64
	endlessPast bool
	onlyPast    bool
	text        bool
	aggregates  bool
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

func (s shape) maker(r *rand.Rand) *random.Maker {
	shape := random.Shape{
		Bounds: s.bounds, EndlessPast: s.endlessPast, OnlyPast: s.onlyPast, Text: s.text,
		Aggregates: s.aggregates, Period: 100 * time.Millisecond,
	}
	return &random.Maker{Shape: shape, Rand: r}
}

func (s shape) draw(t *rapid.T) stl.Formula {
	f := s.maker(dice(t, "formula")).Formula(s.depth - rapid.IntRange(0, s.depth-1).Draw(t, "shallower"))
	t.Logf("formula: %v", f)
	return f
}

// withText also draws formulas that read the text signal m, which a trace has after withText.
func (s shape) withText() shape {
	s.text = true
	return s
}

func withText(trace explicit.Trace) explicit.Trace {
	return trace.WithText("m", random.Texts(trace["x"]))
}

func drawTrace(t *rapid.T, ticks int) explicit.Trace { return random.Lively(dice(t, "trace"), ticks) }

// drawCalmTrace has quiet stretches, in which an observer sleeps.
func drawCalmTrace(t *rapid.T, ticks, longest int) explicit.Trace {
	return random.Calm(dice(t, "trace"), ticks, longest)
}

func rowOf(trace explicit.Trace, tick int) []float64 { return random.Row(trace, tick) }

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
	if !thorough {
		nested = everyNth(nested, 5)
	}
	return flat, nested
}

// thorough is set in CI, which runs the long searches in full.
var thorough = os.Getenv("TRISTL_THOROUGH") != ""

func everyNth[T any](all []T, n int) (some []T) {
	for i := 0; i < len(all); i += n {
		some = append(some, all[i])
	}
	return some
}
