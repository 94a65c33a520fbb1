package explicit_test

import (
	"fmt"
	"math"
	"math/rand"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/stl"
)

var worked = explicit.Trace{"p": {1, 1, 0, 1, 1}, "q": {0, 0, 1, 0, 0}, "x": {4, 1, math.NaN(), -9, -9}}.
	WithText("m", []string{"7", "007", "", "7", "a`b"})

func TestEachAdditionOnAWorkedTrace(t *testing.T) {
	for text, want := range map[string]string{
		`m == "7"`:                         "[T F U T F]",
		`"never" != m`:                     "[T T U T T]",
		"missing(m) and missing(x)":        "[F F T F F]",
		"next missing(x)":                  "[F T F F U]",
		"rise(p)":                          "[F F F T F]",
		"fall(p)":                          "[F F T F F]",
		"fall(x > 0)":                      "[F F U U F]",
		"p unless[0,1] q":                  "[T T T T U]",
		"p unless[2,2] q":                  "[T F F U U]",
		"ago[2](x) == 4":                   "[T T T F U]",
		"ago[9223372036854775807](x) == 4": "[T T T T T]",
		"pow(x, 2) == 81":                  "[F F U T T]",
		"pow(x, 0) == 1 or pow(1, x) == 1": "[T T U T T]",
		"log(x) > 1 and exp(x) > 54":       "[T F U F F]",
		"floor(x / 2) == -5":               "[F F U T T]",
		"sin(x) > 0 and cos(x) > 0.5":      "[F T U F F]",
		"atan2(x, -1) > 2":                 "[F T U F F]",
		"mod(x, 4) == 3":                   "[F F U T T]",
		"mod(x, -4) == -3":                 "[F T U F F]",
		"mod(x, 0) == 0":                   "[U U U U U]",
	} {
		verdicts, err := explicit.Verdicts(stl.MustParse(text), worked)
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprintf("%v", verdicts), text)
	}
}

func TestMarginsPastTheLastTick(t *testing.T) {
	for text, want := range map[string]string{
		"always y < 5":            "[{-Inf 1} {-Inf 3}]",
		"eventually[1,inf] y > 0": "[{2 +Inf} {-Inf +Inf}]",
		"y > 1 until y > 3":       "[{1 1} {-1 1}]",
		"always next prev y > 1":  "[{-Inf 1} {-Inf 1}]",
		"always ago[1](y) > 1":    "[{-Inf 3} {-Inf 3}]",
		"next ago[1](y) > 1":      "[{3 3} {1 1}]",
		"next always false":       "[{-Inf -Inf} {-Inf +Inf}]",
		"next missing(y)":         "[{-Inf -Inf} {-Inf +Inf}]",
		`next m == "a"`:           "[{+Inf +Inf} {-Inf +Inf}]",
	} {
		margins, err := explicit.Margins(stl.MustParse(text), explicit.Trace{"y": {4, 2}}.WithText("m", []string{"b", "a"}))
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprint(margins), text)
	}
}

func TestTextIsCutAndReplacedLikeANumber(t *testing.T) {
	f := stl.MustParse(`m == "007"`)
	for want, trace := range map[string]explicit.Trace{
		"[F T]":       worked.Prefix(2),
		"[T F F F F]": worked.WithText("m", strings.Fields("007 a b c d")),
		"[F T U F F]": worked,
	} {
		verdicts, err := explicit.Verdicts(f, trace)
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprintf("%v", verdicts))
	}
	for text, want := range map[string]string{"m > 0": "is text", `x == "a"`: "is a number", "missing(z)": "unknown signal"} {
		_, err := explicit.Verdicts(stl.MustParse(text), worked)
		assert.ErrorContains(t, err, want)
	}
	_, err := explicit.Verdicts(f, worked.WithText("m", []string{"a"}))
	assert.ErrorContains(t, err, `but "m" has 1`)
}

// shifted returns f, shifted by so many ticks into the future (+1) or the past (-1).
func shifted(f stl.Formula, direction, ticks int64) stl.Formula {
	if direction > 0 {
		return stl.Eventually(stl.Between(ticks, ticks), f)
	}
	return stl.Once(stl.Between(ticks, ticks), f)
}

// writtenOut is an until or a since as an or of ands, with psi at each w and phi on the way.
// If inclusive is 1 and not 0, phi must hold at w too.
func writtenOut(in stl.Interval, phi, psi stl.Formula, direction, inclusive int64) stl.Formula {
	var witnesses []stl.Formula
	for w := in.Lo; w <= in.Hi; w++ {
		all := []stl.Formula{shifted(psi, direction, w)}
		for k := range w + inclusive {
			all = append(all, shifted(phi, direction, k))
		}
		witnesses = append(witnesses, stl.And(all...))
	}
	return stl.Or(witnesses...)
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.Intn(len(choices))] }

// randomTrace returns up to 8 ticks of the numbers x and y and the text m, with some samples missing.
func randomTrace(random *rand.Rand) explicit.Trace {
	trace := explicit.Trace{}
	texts := make([]string, 1+random.Intn(8))
	for i := range texts {
		texts[i] = pick(random, "", "a", "b")
		for _, name := range []string{"x", "y"} {
			trace[name] = append(trace[name], pick(random, math.NaN(), -2, -1, 1, 2, 3))
		}
	}
	return trace.WithText("m", texts)
}

func TestOperatorsEqualTheirDefinitionsOnRandomTraces(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	operands := []string{"x > 0", "y <= 0", "next x < y", "missing(x)", `m != "a"`, "ago[1](y) > x", "once[1,2] y > 0", "true"}
	for range 300 {
		trace := randomTrace(random)
		phi := stl.MustParse(pick(random, operands...))
		psi := stl.MustParse(pick(random, operands...))
		a := random.Int63n(4)
		in := stl.Between(a, a+random.Int63n(4))
		for f, definition := range map[stl.Formula]stl.Formula{
			stl.Until(in, phi, psi):     writtenOut(in, phi, psi, +1, 1),
			stl.UntilExcl(in, phi, psi): writtenOut(in, phi, psi, +1, 0),
			stl.Since(in, phi, psi):     writtenOut(in, phi, psi, -1, 1),
			stl.SinceExcl(in, phi, psi): writtenOut(in, phi, psi, -1, 0),
			stl.Unless(in, phi, psi):    stl.Or(writtenOut(in, phi, psi, +1, 0), stl.Always(stl.Between(0, in.Hi), phi)),
			stl.Rise(phi):               stl.And(phi, stl.Prev(stl.Not(phi))),
			stl.Fall(phi):               stl.And(stl.Not(phi), stl.Prev(phi)),
		} {
			require.Equal(t, judge(t, definition, trace), judge(t, f, trace), "%v on %v", f, trace)
		}
		// No upper bound gives the same verdicts as one past the end of the trace.
		far := judge(t, stl.Unless(stl.Between(a, 20), phi, psi), trace)
		unbounded := judge(t, stl.Unless(stl.From(a), phi, psi), trace)
		require.Equal(t, far.verdicts, unbounded.verdicts)
	}
}

type judgement struct {
	verdicts []kleene.Value
	margins  []explicit.Range
}

func judge(t *testing.T, f stl.Formula, trace explicit.Trace) judgement {
	verdicts, err := explicit.Verdicts(f, trace)
	require.NoError(t, err)
	margins, err := explicit.Margins(f, trace)
	require.NoError(t, err)
	return judgement{verdicts: verdicts, margins: margins}
}
