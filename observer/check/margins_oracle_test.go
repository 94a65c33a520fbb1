package check_test

import (
	"fmt"
	"math"
	"math/rand"
	"strings"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

// A marginCase is a spec whose requirements share parts and all compare sizes.
type marginCase struct {
	*rand.Rand
	spec *stl.Spec
}

func drawMarginCase(t *rapid.T) marginCase {
	seed := int64(0)
	for _, b := range rapid.SliceOfN(rapid.Byte(), 8, 8).Draw(t, "seed") {
		seed = 257*seed + int64(b)
	}
	r := rand.New(rand.NewSource(seed))
	bounds := random.Pick(r, []int64{0, 0, 1, 2, 3, 9}, []int64{0, 0, 1, 5, 20, 63, 64, 65})
	maker := random.Maker{Shape: random.Shape{Bounds: bounds, EndlessPast: true}, Rand: r}
	sized := func() stl.Formula {
		return random.Pick(r, stl.And, stl.Or)(maker.Formula(r.Intn(4)), stl.Greater(stl.Signal("x"), stl.Number(float64(r.Intn(3)))))
	}
	outer := func() stl.Formula {
		in := random.Pick(r, stl.From(0), stl.From(0), stl.From(70), maker.Interval(false), stl.Between(100, 300))
		return random.Pick(r, stl.Always, stl.Always, stl.Eventually)(in, sized())
	}
	c := marginCase{r, &stl.Spec{Period: time.Millisecond, Declarations: map[string]stl.Declaration{}}}
	for i := range 1 + r.Intn(4) {
		f := random.Pick(r, outer, outer, outer, sized, func() stl.Formula {
			return random.Pick(r, stl.Implies, stl.Iff)(outer(), stl.Or(stl.Not(outer()), stl.Next(sized())))
		})()
		c.spec.Requirements = append(c.spec.Requirements, stl.Requirement{Name: fmt.Sprint("r", i), Formula: f})
		t.Logf("r%d: %v", i, f)
	}
	for _, name := range c.spec.Signals() {
		c.spec.Declarations[name] = stl.Declaration{Forever: true}
	}
	return c
}

// require compares the results with the oracle's, after the ticks of a trace.
func (c marginCase) require(t require.TestingT, results []check.Result, trace explicit.Trace) {
	for i, result := range results {
		f := c.spec.Requirements[i].Formula
		want := check.Margin{Tick: -1}
		switch {
		case f.Op() == stl.OpAlways:
			want = oracleWorst(t, f.Operands()[0], f.Interval(), f.Interval().Unbounded, trace)
		case result.EveryTick:
			continue // it counts as an always, which the examples cover
		default:
			want.Range = oracleMarginAtZero(t, f, trace)
		}
		require.Equal(t, &want, result.Margin, "r%d after %d ticks: %v", i, len(trace["x"]),
			strings.Join(result.Warnings, "; "))
	}
}

// oracleWorst is the least margin of f in a window. If that is so far, and one
// tick's margin is final, then open ticks count only if they are sure to be worse.
func oracleWorst(t require.TestingT, f stl.Formula, in stl.Interval, soFar bool, trace explicit.Trace) check.Margin {
	margins, err := explicit.Margins(f, trace)
	require.NoError(t, err)
	horizon, _ := f.Horizon()
	ticks, worst := int64(len(margins)), check.Margin{Range: observer.Range{Lo: math.Inf(1), Hi: math.Inf(1)}, Tick: -1}
	soFar = soFar && ticks-horizon > in.Lo
	for tick := in.Lo; tick < ticks && (in.Unbounded || tick <= in.Hi); tick++ {
		r := margins[tick]
		if r.Hi < worst.Hi {
			worst.Tick = tick
		} else if soFar && tick >= ticks-horizon {
			continue
		}
		worst.Lo, worst.Hi = min(worst.Lo, r.Lo), min(worst.Hi, r.Hi)
	}
	if !soFar && (in.Unbounded || in.Hi >= ticks) {
		worst.Lo = math.Inf(-1)
	}
	return worst
}

func oracleMarginAtZero(t require.TestingT, f stl.Formula, trace explicit.Trace) observer.Range {
	not := func(r observer.Range) observer.Range { return observer.Range{Lo: -r.Hi, Hi: -r.Lo} }
	of := func(g stl.Formula) observer.Range { return oracleMarginAtZero(t, g, trace) }
	switch operands := f.Operands(); f.Op() {
	case stl.OpAlways:
		return oracleWorst(t, operands[0], f.Interval(), false, trace).Range
	case stl.OpEventually:
		return not(of(stl.Always(f.Interval(), stl.Not(operands[0]))))
	case stl.OpNot:
		return not(of(operands[0]))
	case stl.OpImplies:
		return of(stl.Or(stl.Not(operands[0]), operands[1]))
	case stl.OpIff:
		return of(stl.And(stl.Implies(operands[0], operands[1]), stl.Implies(operands[1], operands[0])))
	case stl.OpAnd, stl.OpOr:
		r := of(operands[0])
		for _, operand := range operands[1:] {
			if s := of(operand); f.Op() == stl.OpAnd {
				r = observer.Range{Lo: min(r.Lo, s.Lo), Hi: min(r.Hi, s.Hi)}
			} else {
				r = observer.Range{Lo: max(r.Lo, s.Lo), Hi: max(r.Hi, s.Hi)}
			}
		}
		return r
	default:
		return oracleWorst(t, f, stl.Between(0, 0), false, trace).Range
	}
}
