package check_test

import (
	"flag"
	"fmt"
	"hash/crc32"
	"math/rand"
	"os"
	"testing"

	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

// randomCases returns how many cases each random search tries. CI sets TRISTL_THOROUGH, and so runs them all.
func randomCases() int {
	if os.Getenv("TRISTL_THOROUGH") != "" {
		return 100
	}
	return 20
}

// TestMain fixes the seed. Pass -rapid.seed=0 -rapid.checks=N to search afresh.
func TestMain(m *testing.M) {
	for name, value := range map[string]int{"rapid.seed": 1, "rapid.checks": randomCases()} {
		if err := flag.Set(name, fmt.Sprint(value)); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// roll returns a source of random numbers from one drawn seed. Drawing each number would favour small cases.
func roll(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewSource(int64(crc32.ChecksumIEEE(rapid.SliceOfN(rapid.Byte(), 8, 8).Draw(t, "seed")))))
}

var rowSignals = func() observer.Signals[[]float64] {
	signals := observer.Columns(random.Names...)
	signals.SetText("m", func(row []float64) string { return random.TextOf(row[2]) })
	return signals
}()

// textual adds the text signal m, which follows x.
func textual(trace explicit.Trace) explicit.Trace {
	return trace.WithText("m", random.Texts(trace["x"]))
}

// A drawn requirement comes with how the design says it is to be judged.
type drawn struct {
	body      stl.Formula
	everyTick bool
	window    stl.Interval
}

// counts reports whether a tick is in the window of the requirement.
func (d drawn) counts(tick int) bool {
	return int64(tick) >= d.window.Lo && (d.window.Unbounded || int64(tick) <= d.window.Hi)
}

// drawRequirements makes a spec whose requirements share parts.
func drawRequirements(t *rapid.T, r *rand.Rand, bounds ...int64) (*stl.Spec, []drawn) {
	return drawRequirementsOf(t, r, random.Shape{Bounds: bounds, EndlessPast: true, Text: true})
}

func drawRequirementsOf(t *rapid.T, r *rand.Rand, shape random.Shape) (*stl.Spec, []drawn) {
	maker := random.Maker{Shape: shape, Rand: r}
	spec, all := &stl.Spec{}, []drawn{}
	for i := range 1 + r.Intn(5) {
		f, g := maker.Formula(r.Intn(4)), maker.Formula(r.Intn(2))
		a := random.Pick[int64](r, 0, 0, 0, 1, 25)
		in := random.Pick(r, stl.From(a), stl.From(a), stl.Between(a, a+r.Int63n(50)))
		var whole stl.Formula
		d := drawn{body: f, everyTick: true, window: in}
		switch r.Intn(8) {
		case 0:
			whole = stl.And(stl.Always(in, f), stl.Not(stl.Eventually(in, g)))
			d.body = stl.And(f, stl.Not(g))
		case 1:
			whole = stl.Eventually(in, f)
			d = drawn{body: whole}
		case 2:
			whole = stl.Implies(g, random.Pick(r, f, stl.Always(in, f)))
			d = drawn{body: whole}
		default:
			whole = stl.Always(in, f)
		}
		t.Logf("require r%d: %v", i, whole)
		spec.Requirements = append(spec.Requirements, stl.Requirement{Name: fmt.Sprint("r", i), Formula: whole})
		all = append(all, d)
	}
	return spec, all
}

func drawSamples(r *rand.Rand, ticks int) explicit.Trace {
	if r.Intn(4) == 0 {
		return textual(random.Lively(r, ticks))
	}
	return textual(random.Calm(r, ticks, random.Pick(r, 15, 50)))
}
