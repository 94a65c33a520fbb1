package observer_test

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/allocs"
	"github.com/tristl/tristl/stl"
)

func newMargin(t require.TestingT, f stl.Formula) *observer.Margin[[]float64] {
	m, err := observer.NewMargin(f, columns)
	require.NoError(t, err)
	return m
}

func oracleMargins(t require.TestingT, f stl.Formula, trace explicit.Trace) []observer.Range {
	margins, err := explicit.Margins(f, trace)
	require.NoError(t, err)
	ranges := make([]observer.Range, len(margins))
	for tick, r := range margins {
		ranges[tick] = observer.Range(r)
	}
	return ranges
}

// marginsOf returns what Step gives, and calls after at each step.
func marginsOf(t failer, m *observer.Margin[[]float64], f stl.Formula, trace explicit.Trace, after func(now int)) []observer.Range {
	horizon, _ := f.Horizon()
	ranges := []observer.Range{}
	for now := range trace["p"] {
		tick, r, ok := m.Step(rowOf(trace, now))
		if ok != (int64(now) >= horizon) || ok && tick != int64(now)-horizon || !(r.Lo <= r.Hi) {
			t.Fatalf("%v, step %d: got tick %d, %v, %v", f, now, tick, r, ok)
		}
		if ok {
			ranges = append(ranges, r)
		}
		after(now)
	}
	return ranges
}

func within(inner, outer observer.Range) bool { return outer.Lo <= inner.Lo && inner.Hi <= outer.Hi }

func TestMarginEqualsOracleAtEveryTick(t *testing.T) {
	for name, s := range map[string]shape{"narrow": narrow.withText(), "wide": wide.withText()} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			f := s.draw(t)
			horizon, _ := f.Horizon()
			m, r := newMargin(t, f), dice(t, "at")
			marginsOf(t, m, f, drawTrace(t, 50), func(int) {})
			m.Reset()

			trace := withText(drawTrace(t, int(horizon)+270))
			got := marginsOf(t, m, f, trace, func(now int) { m.At(int64(now - r.Intn(int(horizon)+1))) })
			require.Equal(t, oracleMargins(t, f, trace)[:len(got)], got)
		}))
	}
}

func TestAtEqualsOracleAndOnlyNarrows(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, trace := narrow.withText().draw(t), withText(drawTrace(t, 50))
		horizon, _ := f.Horizon()
		m, latest := newMargin(t, f), map[int64]observer.Range{}
		final := marginsOf(t, m, f, trace, func(now int) {
			want := oracleMargins(t, f, trace.Prefix(now+1))
			for tick := int64(-1); tick <= int64(now)+1; tick++ {
				r, ok := m.At(tick)
				if ok != (0 <= tick && int64(now)-horizon <= tick && tick <= int64(now)) {
					t.Fatalf("step %d: At(%d) gives ok = %v", now, tick, ok)
				}
				if !ok {
					continue
				}
				if before, seen := latest[tick]; r != want[tick] || seen && !within(r, before) {
					t.Fatalf("step %d: At(%d) = %v after %v, want %v", now, tick, r, before, want[tick])
				}
				latest[tick] = r
			}
		})
		for tick, r := range final {
			require.Equal(t, r, latest[int64(tick)])
		}
	})
}

func TestSignOfMarginAgreesWithVerdict(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, trace := narrow.draw(t), drawTrace(t, 200)
		s, l := newStream(t, f), newLedger(f)
		ranges := marginsOf(t, newMargin(t, f), f, trace, func(now int) { l.record(t, s.Step(rowOf(trace, now))) })
		for tick, r := range ranges {
			if v := l.verdicts[tick]; r.Lo > 0 && !v.IsTrue() || r.Hi < 0 && !v.IsFalse() {
				t.Fatalf("tick %d: margin %v, verdict %v", tick, r, v)
			}
		}
	})
}

func TestFillingAGapLandsInsideTheRange(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, trace, r := narrow.draw(t), drawTrace(t, 100), dice(t, "gaps")
		if strings.Contains(f.String(), "missing") {
			t.Skip("the formula sees the gap itself")
		}
		holed := explicit.Trace{}
		for _, name := range names {
			holed[name] = slices.Clone(trace[name])
			for range 8 {
				holed[name][r.Intn(100)] = math.NaN()
			}
		}
		wide := marginsOf(t, newMargin(t, f), f, holed, func(int) {})
		for tick, filled := range marginsOf(t, newMargin(t, f), f, trace, func(int) {}) {
			require.True(t, within(filled, wide[tick]), "tick %d: %v is outside %v", tick, filled, wide[tick])
		}
	})
}

func TestMarginOfExtremeSamples(t *testing.T) {
	inf, tiny := math.Inf(1), math.SmallestNonzeroFloat64
	for _, c := range []struct {
		formula string
		p, q    float64
		want    observer.Range
	}{
		{"p > q", inf, inf, observer.Range{}},
		{"p <= q", -inf, -inf, observer.Range{}},
		{"p < q", inf, 0, observer.Range{Lo: -inf, Hi: -inf}},
		{"p > q", math.MaxFloat64, -math.MaxFloat64, observer.Range{Lo: inf, Hi: inf}},
		{"p > q", tiny, 0, observer.Range{Lo: tiny, Hi: tiny}},
		{"p - q > 0", inf, inf, observer.Range{Lo: -inf, Hi: inf}},
		{"p > 0 and q > 0", 3, math.NaN(), observer.Range{Lo: -inf, Hi: 3}},
	} {
		_, r, _ := newMargin(t, stl.MustParse(c.formula)).Step([]float64{c.p, c.q})
		assert.Equal(t, c.want, r, "%+v", c)
	}
	_, r, _ := newMargin(t, stl.MustParse("p < 0")).Step([]float64{0})
	assert.False(t, math.Signbit(r.Lo) || math.Signbit(r.Hi), "a margin of 0 prints as 0, not -0")
}

func TestAtKnowsNothingOfTicksToCome(t *testing.T) {
	inf := math.Inf(1)
	for formula, want := range map[string]observer.Range{
		"next missing(p)":               {Lo: -inf, Hi: inf},
		"eventually[2,2] ago[2](p) > 1": {Lo: 4, Hi: 4},
		"eventually[3,3] ago[2](p) > 1": {Lo: -inf, Hi: inf},
		"always[0,3] ago[2](p) > 1":     {Lo: -inf, Hi: 4},
	} {
		m := newMargin(t, stl.MustParse(formula))
		m.Step([]float64{5, 0, 0})
		got, ok := m.At(0)
		assert.True(t, ok)
		assert.Equal(t, want, got, formula)
	}
}

func TestCopyingAMarginAllocatesNothing(t *testing.T) {
	f := stl.MustParse("x > ago[3](x) until[2,50] once[1,9] p")
	m, other := newMargin(t, f), newMargin(t, f)
	assert.Zero(t, allocs.Count(func() func() {
		clone := m.Clone()
		return func() { _ = clone.CopyFrom(other) }
	}))
	assert.Less(t, m.Clone().Memory(), m.Memory())
}

// BenchmarkMarginCopyFrom sets CopyFrom against a copy of as many bytes as the windows remember.
func BenchmarkMarginCopyFrom(b *testing.B) {
	for _, window := range []float64{10, 1000, 100_000} {
		b.Run(fmt.Sprint(window), func(b *testing.B) {
			const copies = 100
			m := must(observer.NewMargin(calm(window).parse(marginWorkload.formula), sampleSignals))
			other, from, to := m.Clone(), bytes.Repeat([]byte{1}, 16*int(window+10)), make([]byte, 16*int(window+10))
			ours, plain := math.Inf(1), math.Inf(1)
			for range b.N {
				start := time.Now()
				for range copies {
					_ = other.CopyFrom(m)
				}
				between := time.Now()
				for range copies {
					copy(to, from)
				}
				ours, plain = min(ours, float64(between.Sub(start))/copies), min(plain, float64(time.Since(between))/copies)
			}
			b.ReportMetric(ours, "ns/op")
			b.ReportMetric(plain, "ns/copy")
		})
	}
}
