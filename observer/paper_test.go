package observer_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

// A run has the two predicates at each tick. Its observers take the tick as their sample.
type run struct{ phi1, phi2 explicit.Signal }

func (r run) first(tick int) bool  { return r.phi1[tick] }
func (r run) second(tick int) bool { return r.phi2[tick] }

func (r run) verdicts(o observer.Observer[int]) []kleene.Value {
	verdicts := make([]kleene.Value, len(r.phi1))
	for now := range verdicts {
		verdicts[now] = o.Step(now)
	}
	return verdicts
}

// pAtK is the paper's node: tick k has come, and the signal had that value there.
func pAtK(k, now int, p explicit.Signal, value bool) bool { return k <= now && p[k] == value }

func (r run) heldTo(k, now int) bool {
	return k < 0 || pAtK(k, now, r.phi1, true) && r.heldTo(k-1, now)
}

type definition interface {
	Offline() bool
	True(now int) bool
	False(now int) bool
	Unknown(now int) bool
	ExplicitTrue(now int) bool
	ExplicitFalse(now int) bool
}

type operator struct {
	text    string
	observe func(a, b int, r run) observer.Observer[int]
	define  func(a, b int, r run) definition
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var (
	eventually = operator{
		"eventually[%d,%d] q",
		func(a, b int, r run) observer.Observer[int] { return must(observer.NewEventually(a, b, r.second)) },
		func(a, b int, r run) definition { return explicit.Eventually{A: a, B: b, Phi: r.phi2} },
	}
	always = operator{
		"always[%d,%d] p",
		func(a, b int, r run) observer.Observer[int] { return must(observer.NewAlways(a, b, r.first)) },
		func(a, b int, r run) definition { return explicit.Always{A: a, B: b, Phi: r.phi1} },
	}
	until = operator{
		"p until[%d,%d] q",
		func(a, b int, r run) observer.Observer[int] { return must(observer.NewUntil(a, b, r.first, r.second)) },
		func(a, b int, r run) definition { return explicit.Until{A: a, B: b, Phi1: r.phi1, Phi2: r.phi2} },
	}
	operators = []operator{eventually, always, until}
)

// forRuns checks a property on random windows, with runs that go past b+1.
func forRuns(t *testing.T, property func(t *rapid.T, a, b int, r run)) {
	rapid.Check(t, func(t *rapid.T) {
		a := rapid.IntRange(0, 12).Draw(t, "a")
		b := a + rapid.IntRange(0, 20).Draw(t, "b-a")
		random := dice(t, "run")
		for range 20 {
			var r run
			often, seldom := pick(random, 0.6, 0.9, 0.98), pick(random, 0.03, 0.1, 0.5)
			for range b + 4 {
				r.phi1, r.phi2 = append(r.phi1, random.Float64() < often), append(r.phi2, random.Float64() < seldom)
			}
			property(t, a, b, r)
		}
	})
}

// baseCase checks one logic of an operator on [a, a+1] against its explicit form.
func baseCase(t *testing.T, op operator, logic func(kleene.Value) bool, form func(definition, int) bool) {
	forRuns(t, func(t *rapid.T, a, _ int, r run) {
		for now, v := range r.verdicts(op.observe(a, a+1, r)) {
			require.Equal(t, form(op.define(a, a+1, r), now), logic(v), "step %d", now)
		}
	})
}

// inductiveCase checks that one logic on [a, b+1] follows from that on [a, b], as widen says.
func inductiveCase(t *testing.T, op operator, logic func(kleene.Value) bool, widen func(before bool, a, k, now int, r run) bool) {
	forRuns(t, func(t *rapid.T, a, b int, r run) {
		before := r.verdicts(op.observe(a, b, r))
		for now, v := range r.verdicts(op.observe(a, b+1, r)) {
			require.Equal(t, widen(logic(before[now]), a, b+1, now, r), logic(v), "step %d", now)
		}
	})
}

func TestEventuallyTrueBaseCase(t *testing.T) {
	baseCase(t, eventually, kleene.Value.IsTrue, definition.ExplicitTrue)
}

func TestEventuallyTrueInductiveCase(t *testing.T) {
	inductiveCase(t, eventually, kleene.Value.IsTrue, func(before bool, _, k, now int, r run) bool {
		return before || pAtK(k, now, r.phi2, true)
	})
}

func TestEventuallyFalseBaseCase(t *testing.T) {
	baseCase(t, eventually, kleene.Value.IsFalse, definition.ExplicitFalse)
}

func TestEventuallyFalseInductiveCase(t *testing.T) {
	inductiveCase(t, eventually, kleene.Value.IsFalse, func(before bool, _, k, now int, r run) bool {
		return before && pAtK(k, now, r.phi2, false)
	})
}

func TestAlwaysTrueBaseCase(t *testing.T) {
	baseCase(t, always, kleene.Value.IsTrue, definition.ExplicitTrue)
}

func TestAlwaysTrueInductiveCase(t *testing.T) {
	inductiveCase(t, always, kleene.Value.IsTrue, func(before bool, _, k, now int, r run) bool {
		return before && pAtK(k, now, r.phi1, true)
	})
}

func TestAlwaysFalseBaseCase(t *testing.T) {
	baseCase(t, always, kleene.Value.IsFalse, definition.ExplicitFalse)
}

func TestAlwaysFalseInductiveCase(t *testing.T) {
	inductiveCase(t, always, kleene.Value.IsFalse, func(before bool, _, k, now int, r run) bool {
		return before || pAtK(k, now, r.phi1, false)
	})
}

func TestUntilTrueBaseCase(t *testing.T) {
	baseCase(t, until, kleene.Value.IsTrue, definition.ExplicitTrue)
}

func TestUntilTrueInductiveCase(t *testing.T) {
	inductiveCase(t, until, kleene.Value.IsTrue, func(before bool, _, k, now int, r run) bool {
		return before || pAtK(k, now, r.phi2, true) && r.heldTo(k, now)
	})
}

func TestUntilFalseBaseCase(t *testing.T) {
	baseCase(t, until, kleene.Value.IsFalse, definition.ExplicitFalse)
}

// The wider until is False when the narrower is, and tick b+1 is ruled out as a witness.
func TestUntilFalseInductiveCase(t *testing.T) {
	inductiveCase(t, until, kleene.Value.IsFalse, func(before bool, _, k, now int, r run) bool {
		return before && (pAtK(k, now, r.phi2, false) || !r.heldTo(min(k, now), now))
	})
}

// forVerdicts checks a property of every operator at every step.
func forVerdicts(t *testing.T, holds func(d definition, b, now int, verdicts []kleene.Value) bool) {
	forRuns(t, func(t *rapid.T, a, b int, r run) {
		for _, op := range operators {
			verdicts := r.verdicts(op.observe(a, b, r))
			for now := range verdicts {
				require.True(t, holds(op.define(a, b, r), b, now, verdicts), "%s, step %d", op.text, now)
			}
		}
	})
}

func TestCompleteAndDisjoint(t *testing.T) {
	exactlyOne := func(a, b, c bool) bool { return a != b != c && (!a || !b) }
	forVerdicts(t, func(d definition, _, now int, v []kleene.Value) bool {
		return exactlyOne(d.True(now), d.False(now), d.Unknown(now)) &&
			exactlyOne(v[now].IsTrue(), v[now].IsFalse(), v[now].IsUnknown())
	})
}

func TestDecidedByB(t *testing.T) {
	forVerdicts(t, func(_ definition, b, now int, v []kleene.Value) bool { return now < b || !v[now].IsUnknown() })
}

func TestOnlineEqualsOfflineFromB(t *testing.T) {
	forVerdicts(t, func(d definition, b, now int, v []kleene.Value) bool {
		return now < b || v[now] == kleene.Of(d.Offline())
	})
}

func TestImmutable(t *testing.T) {
	forVerdicts(t, func(_ definition, _, now int, v []kleene.Value) bool {
		return now == 0 || v[now-1].IsUnknown() || v[now] == v[now-1]
	})
}

func TestEventuallyIsTrueUntil(t *testing.T) {
	forRuns(t, func(t *rapid.T, a, b int, r run) {
		trueUntil := must(observer.NewUntil(a, b, func(int) bool { return true }, r.second))
		require.Equal(t, r.verdicts(trueUntil), r.verdicts(eventually.observe(a, b, r)))
	})
}

func TestAlwaysIsNotEventuallyNot(t *testing.T) {
	forRuns(t, func(t *rapid.T, a, b int, r run) {
		dual := observer.Not(must(observer.NewEventually(a, b, func(tick int) bool { return !r.first(tick) })))
		require.Equal(t, r.verdicts(dual), r.verdicts(always.observe(a, b, r)))
	})
}

func TestResetIsNew(t *testing.T) {
	forRuns(t, func(t *rapid.T, a, b int, r run) {
		for _, op := range operators {
			o := op.observe(a, b, r)
			for now := range b/2 + a/2 + 1 {
				o.Step(len(r.phi1) - 1 - now)
			}
			o.Reset()
			require.Equal(t, kleene.Unknown, o.Verdict())
			require.Equal(t, r.verdicts(op.observe(a, b, r)), r.verdicts(o))
		}
	})
}

func checkDefinitions(t failer, a, b int, r run) {
	for _, op := range operators {
		o, d := op.observe(a, b, r), op.define(a, b, r)
		for now := range r.phi1 {
			v := o.Step(now)
			if v != o.Verdict() || v.IsTrue() != d.True(now) || v.IsFalse() != d.False(now) || v.IsUnknown() != d.Unknown(now) {
				t.Fatalf(op.text+" on %v, step %d: got %v", a, b, r, now, v)
			}
		}
	}
}

func TestObserverEqualsOracleExhaustively(t *testing.T) {
	for b := range 6 {
		for a := range b + 1 {
			everyTrace(b+2, []float64{0, 1}, func(trace explicit.Trace) {
				var r run
				for now := range b + 2 {
					r.phi1, r.phi2 = append(r.phi1, trace["p"][now] == 1), append(r.phi2, trace["q"][now] == 1)
				}
				checkDefinitions(t, a, b, r)
			})
		}
	}
}

func TestObserverEqualsOracleAtRandom(t *testing.T) {
	forRuns(t, func(t *rapid.T, a, b int, r run) {
		checkDefinitions(t, a, b, r)
		checkDefinitions(t, a, math.MaxInt-(b-a), r)
		checkDefinitions(t, math.MaxInt-b, math.MaxInt-a, r)
	})
}

func TestMonitorEqualsThePapersObservers(t *testing.T) {
	forRuns(t, func(t *rapid.T, a, b int, r run) {
		number := map[bool]float64{true: 1}
		signals := observer.Signals[int]{
			"p": func(tick int) float64 { return number[r.first(tick)] },
			"q": func(tick int) float64 { return number[r.second(tick)] },
		}
		for _, op := range operators {
			for _, b := range []int{b, math.MaxInt} {
				m := must(observer.NewMonitor(stl.MustParse(fmt.Sprintf(op.text, a, b)), signals))
				require.Equal(t, r.verdicts(op.observe(a, b, r)), r.verdicts(m))
			}
		}
	})
}
