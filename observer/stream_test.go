package observer_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

type failer interface {
	require.TestingT
	Fatalf(format string, args ...any)
}

// A ledger records what a Stream reports, and holds it to the rules of reporting.
type ledger struct {
	formula  stl.Formula
	horizon  int
	verdicts []kleene.Value
	steps    []int // at which each tick was reported, or -1
}

func newLedger(f stl.Formula) *ledger {
	horizon, _ := f.Horizon()
	return &ledger{formula: f, horizon: int(horizon)}
}

func (l *ledger) record(t failer, spans []observer.Span) {
	now := len(l.steps)
	l.verdicts, l.steps = append(l.verdicts, kleene.Unknown), append(l.steps, -1)
	after := int64(-1)
	for i, s := range spans {
		if s.From <= after || s.To < s.From || s.To > int64(now) {
			t.Fatalf("%v, step %d: spans out of order: %v", l.formula, now, spans)
		}
		if i > 0 && s.From == after+1 && s.Verdict == spans[i-1].Verdict {
			t.Fatalf("%v, step %d: spans not joined: %v", l.formula, now, spans)
		}
		after = s.To
		for tick := int(s.From); tick <= int(s.To); tick++ {
			if l.steps[tick] >= 0 || s.Verdict.IsUnknown() && tick+l.horizon != now {
				t.Fatalf("%v, step %d: tick %d is reported twice, or Unknown out of turn", l.formula, now, tick)
			}
			l.verdicts[tick], l.steps[tick] = s.Verdict, now
		}
	}
	if due := now - l.horizon; due >= 0 && l.steps[due] < 0 {
		t.Fatalf("%v, step %d: tick %d is overdue", l.formula, now, due)
	}
}

// compare checks the ticks from first on. The oracle sees the trace from tick cut on.
func (l *ledger) compare(t failer, trace explicit.Trace, cut, first int) {
	seen := explicit.Trace{}
	for name, samples := range trace {
		seen[name] = samples[cut:len(l.steps)]
	}
	want, err := explicit.Verdicts(l.formula, seen)
	require.NoError(t, err)
	for tick := first; tick < len(l.steps); tick++ {
		if l.verdicts[tick] != want[tick-cut] {
			t.Fatalf("%v, step %d, tick %d: got %v, want %v\n%v", l.formula, len(l.steps)-1, tick, l.verdicts[tick], want[tick-cut], seen)
		}
	}
}

func (l *ledger) pending() (spans []observer.Span) {
	for tick, step := range l.steps {
		switch n := len(spans) - 1; {
		case step >= 0:
		case n >= 0 && spans[n].To == int64(tick-1):
			spans[n].To++
		default:
			spans = append(spans, observer.Span{From: int64(tick), To: int64(tick)})
		}
	}
	return spans
}

func newStream(t require.TestingT, f stl.Formula) *observer.Stream[[]float64] {
	s, err := observer.NewStream(f, columns)
	require.NoError(t, err)
	return s
}

func checkEveryStep(t failer, s *observer.Stream[[]float64], f stl.Formula, trace explicit.Trace) {
	l := newLedger(f)
	for now := range trace["p"] {
		l.record(t, s.Step(rowOf(trace, now)))
		l.compare(t, trace, 0, 0)
	}
	require.Equal(t, l.pending(), s.Pending())
}

func TestStreamEqualsOracleAtEveryStep(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := narrow.withText().draw(t)
		checkEveryStep(t, newStream(t, f), f, withText(drawTrace(t, 80)))
		checkEveryStep(t, newStream(t, f), f, withText(drawCalmTrace(t, 120, 40)))
	})
}

// lookback returns how many earlier ticks a verdict can depend on, if that is bounded.
func lookback(f stl.Formula) int {
	ticks := random.MostLag
	for _, operand := range f.Operands() {
		ticks = max(ticks, lookback(operand))
	}
	if f.Op().IsPast() && f.Interval().Unbounded {
		return 1 << 20
	} else if f.Op().IsPast() {
		ticks += int(f.Interval().Hi)
	}
	return ticks
}

// checkLongRun compares every tick at the end, and every open tick at each
// step of one stretch. The oracle is too slow for all the steps.
func checkLongRun(t *rapid.T, f stl.Formula, ticks, stretch int) {
	trace, s, l := drawTrace(t, ticks), newStream(t, f), newLedger(f)
	start := dice(t, "stretch").Intn(ticks - stretch)
	for now := range ticks {
		l.record(t, s.Step(rowOf(trace, now)))
		if start <= now && now < start+stretch {
			oldest := max(now-l.horizon, 0)
			l.compare(t, trace, max(oldest-lookback(f), 0), oldest)
			require.Equal(t, l.pending(), s.Pending())
		}
	}
	l.compare(t, trace, 0, 0)
}

func TestStreamWithWideWindows(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { checkLongRun(t, wide.draw(t), 1100, 4) })
}

func TestStreamWrapsItsRingsManyTimes(t *testing.T) {
	bounded := narrow
	bounded.endlessPast = false
	rapid.Check(t, func(t *rapid.T) { checkLongRun(t, bounded.draw(t), 3000, 130) })
}

// The oracle is too slow for rings this long, so the verdicts are held to a Batch, which is held to it.
func TestStreamWithLongRings(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := shape{depth: 3, bounds: []int64{0, 0, 0, 1, 2014, 2015, 2047, 2048, 2500}, endlessPast: true}.draw(t)
		const ticks = 25_000
		trace, s, l := drawCalmTrace(t, ticks, pick(dice(t, "calm"), 8, 300, 6000)), newStream(t, f), newLedger(f)
		for now := range ticks {
			if now%6001 == 6000 {
				require.NoError(t, s.UnmarshalBinary(must(s.MarshalBinary())))
			}
			l.record(t, s.Step(rowOf(trace, now)))
		}
		require.True(t, slices.Equal(must(must(observer.NewBatch(f, names...)).Verdicts(trace["p"], trace["q"], trace["x"])), l.verdicts))
	})
}

// A past formula sleeps while its inputs are calm, and waits for a longer calm after noise.
func TestStreamSleepsThroughNoChange(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := shape{depth: 2, bounds: []int64{0, 0, 0, 0, 2, 7, 20}, onlyPast: true}.draw(t)
		trace, r := explicit.Trace{}, dice(t, "pace")
		for _, name := range names {
			value := 0.0
			for now := range 5000 {
				if noisy := 200 < now && now < 250; noisy || r.Intn(30) == 0 {
					value = pick(r, 0, 0, 1, 1, math.NaN())
				}
				trace[name] = append(trace[name], value)
			}
		}
		s, l := newStream(t, f), newLedger(f)
		for now := range 5000 {
			l.record(t, s.Step(rowOf(trace, now)))
		}
		l.compare(t, trace, 0, 0)
	})
}

func TestStreamReadsAnyNumberOfSignals(t *testing.T) {
	names := strings.Split("a b c d e f g h", " ")
	for n := range len(names) + 1 {
		f := stl.MustParse(strings.Join(append([]string{"false"}, names[:n]...), " or "))
		s := must(observer.NewStream(f, observer.Columns(names...)))
		for i := range names {
			row := make([]float64, len(names))
			assert.Equal(t, kleene.False, s.Step(row)[0].Verdict)
			row[i] = 1
			assert.Equal(t, kleene.Of(i < n), s.Step(row)[0].Verdict, "%v with %s set", f, names[i])
		}
	}
}

func TestStreamOnEverySmallFormulaAndTrace(t *testing.T) {
	flat, nested := smallFormulas()
	exhaust := func(formulas []stl.Formula, ticks int, values ...float64) {
		for _, f := range formulas {
			s := newStream(t, f)
			everyTrace(ticks, values, func(trace explicit.Trace) {
				s.Reset()
				checkEveryStep(t, s, f, trace)
			})
		}
	}
	exhaust(flat, 3, 0, 1, math.NaN())
	exhaust(nested, 4, 0, 1)
}

func TestStreamResetIsNew(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := wide.draw(t)
		used, fresh, trace := newStream(t, f), newStream(t, f), drawTrace(t, 1500)
		for now := range dice(t, "before").Intn(900) {
			used.Step(rowOf(trace, now))
		}
		used.Reset()
		require.Empty(t, used.Pending())
		for now := 900; now < 1500; now++ {
			require.Equal(t, fresh.Step(rowOf(trace, now)), used.Step(rowOf(trace, now)))
		}
	})
}

func TestOneSampleDecidesAWholeWindow(t *testing.T) {
	const window = 1000
	s := newStream(t, stl.MustParse("p <-> eventually[0,W] q", stl.WithConst("W", window)))
	for now := range window {
		require.Empty(t, s.Step([]float64{float64(now % 2), 0}))
	}
	assert.Len(t, s.Step([]float64{0, 1}), window+1)

	s = newStream(t, stl.MustParse("eventually[0,W] q", stl.WithConst("W", window)))
	for range window {
		s.Step([]float64{0, 0})
	}
	assert.Equal(t, []observer.Span{{From: 0, To: window, Verdict: kleene.True}}, s.Step([]float64{0, 1}))
}
