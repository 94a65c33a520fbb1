package explicit_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/stl"
)

type definition interface {
	Offline() bool
	True(now int) bool
	False(now int) bool
	Unknown(now int) bool
	ExplicitTrue(now int) bool
	ExplicitFalse(now int) bool
}

// forEveryCase visits each operator of the paper, for a ≤ b ≤ 3, on every trace of b+2 ticks.
func forEveryCase(visit func(d definition, f stl.Formula, trace explicit.Trace)) {
	for b := range 4 {
		for a := range b + 1 {
			in, ticks := stl.Between(int64(a), int64(b)), b+2
			for bits := range 1 << (2 * ticks) {
				var p, q explicit.Signal
				trace := explicit.Trace{}
				for tick := range ticks {
					x, y := bits>>tick&1, bits>>(ticks+tick)&1
					p, q = append(p, x == 1), append(q, y == 1)
					trace["p"], trace["q"] = append(trace["p"], float64(x)), append(trace["q"], float64(y))
				}
				visit(explicit.Eventually{A: a, B: b, Phi: p}, stl.Eventually(in, stl.Flag("p")), trace)
				visit(explicit.Always{A: a, B: b, Phi: p}, stl.Always(in, stl.Flag("p")), trace)
				visit(explicit.Until{A: a, B: b, Phi1: p, Phi2: q}, stl.Until(in, stl.Flag("p"), stl.Flag("q")), trace)
			}
		}
	}
}

func TestExplicitFormsEqualDefinitions(t *testing.T) {
	forEveryCase(func(d definition, _ stl.Formula, trace explicit.Trace) {
		for now := range trace["p"] {
			if d.ExplicitTrue(now) != d.True(now) || d.ExplicitFalse(now) != d.False(now) {
				t.Fatalf("%+v, step %d", d, now)
			}
		}
	})
}

func TestVerdictsEqualThePapersDefinitions(t *testing.T) {
	forEveryCase(func(d definition, f stl.Formula, trace explicit.Trace) {
		for now := range trace["p"] {
			verdicts, err := explicit.Verdicts(f, trace.Prefix(now+1))
			require.NoError(t, err)
			v := verdicts[0]
			if v.IsTrue() != d.True(now) || v.IsFalse() != d.False(now) || v.IsUnknown() != d.Unknown(now) ||
				int64(now) >= f.Interval().Hi && v.IsTrue() != d.Offline() {
				t.Fatalf("%+v, step %d: got %v", d, now, v)
			}
		}
	})
}

func TestTheSlipInExplicitFalseOfUntil(t *testing.T) {
	u := explicit.Until{A: 1, B: 2, Phi1: explicit.Signal{true, true, false}, Phi2: explicit.Signal{true, false, true}}
	assert.True(t, u.False(2))
	assert.True(t, u.ExplicitFalse(2), "phi2 at tick 0 is before the window, and must not count")
}

func TestEachOperatorOnAWorkedTrace(t *testing.T) {
	trace := explicit.Trace{"p": {1, 1, 0, 1, 1}, "q": {0, 0, 1, 0, 0}, "x": {4, 1, math.NaN(), -9, -9}}
	for text, want := range map[string]string{
		"p <-> not q":                  "[T T T T T]",
		"next true":                    "[T T T T U]",
		"next prev p":                  "[T T F T U]",
		"prev p":                       "[F T T F T]",
		"p until[0,2] q":               "[F F F U U]",
		"p until_excl[0,2] q":          "[T T T U U]",
		"p since[0,1] q":               "[F F F F F]",
		"p since_excl[0,1] q":          "[F F T T F]",
		"once[2,inf] q":                "[F F F F T]",
		"historically[1,2] p":          "[T T T F F]",
		"always p":                     "[F F F U U]",
		"delta(x) == 0":                "[T F U U T]",
		"sqrt(x) > 1":                  "[T F U U U]",
		"sqrt(abs(x)) * 2 / 3 - 1 > 0": "[T F U T T]",
		"min(x, 2) + max(-x, 0) <= 1":  "[F T U T T]",
	} {
		verdicts, err := explicit.Verdicts(stl.MustParse(text), trace)
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprintf("%v", verdicts), text)
	}
}

func TestBadInput(t *testing.T) {
	trace := explicit.Trace{"p": {1}}
	_, err := explicit.Verdicts(stl.Flag("q"), trace)
	assert.ErrorContains(t, err, `unknown signal "q"`)
	_, err = explicit.Verdicts(stl.Flag("p"), explicit.Trace{"p": {1}, "q": {1, 2}})
	assert.ErrorContains(t, err, `signal "q" has 2 samples, but "p" has 1`)
	_, err = explicit.Margins(stl.Formula{}, trace)
	assert.ErrorContains(t, err, "empty formula")
	_, err = explicit.Margins(stl.MustParse("always[0,2000000] p"), trace)
	assert.ErrorContains(t, err, "horizon is over the limit")
}
