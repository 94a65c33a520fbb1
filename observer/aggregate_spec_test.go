package observer_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

// A Timed skips the ticks between samples, and a Suite takes each.
func TestSkippingAggregatesChangesNoCountAndNoMargin(t *testing.T) {
	const declarations = "period 100ms\nsignal p: hold 1h\nsignal q: hold 1h\nsignal x: hold 1h\n"
	checkSeveral(t, func(t *rapid.T, _ stl.Formula) {
		r := dice(t, "rows")
		maker := withAggregates.maker(r)
		maker.Bounds = pick(r, maker.Bounds, []int64{0, 0, 260})
		maker.Aggregates = false // Sampled and rate differ between the two.
		body := stl.Less(maker.Aggregate(1), stl.Number(pick(r, 0.3, 5, 70)))
		body = pick(r, body, stl.Implies(maker.Formula(1), body), stl.Or(body, stl.Not(stl.Less(maker.Aggregate(1), stl.Number(9)))))
		spec := must(stl.ParseSpec(fmt.Sprintf("%srequire r: always (%v)\n", declarations, body)))
		suite := must(check.New(spec, columns, check.WithMargins()))
		timed := must(check.NewTimed(spec, time.Unix(0, 0), check.WithMargins()))
		trace := drawGappyTrace(t, 5)
		for tick := range trace["p"] {
			row := rowOf(trace, tick)
			for i, name := range names {
				must(timed.Put(timed.Time(suite.Ticks()), name, row[i]))
			}
			for range 1 + r.Intn(200) {
				suite.Step(row)
			}
		}
		timed.Advance(timed.Time(suite.Ticks()))
		want, got := suite.Results()[0], timed.Results()[0]
		require.Equal(t, []any{want.Violations, want.GapTicks, want.Margin}, []any{got.Violations, got.GapTicks, got.Margin}, "%v", body)
	})
}

func TestAWindowPastTheLimitIsRefusedWithItsPlace(t *testing.T) {
	for _, aggregate := range []string{
		"mean[0,100000000](x)", "count[0,1000000000000](p)", "max[0,9223372036854775806](x)",
		"sum[900000000,inf](x)", "count(once[900000000,900000000] p)",
	} {
		f := stl.MustParse("p and " + aggregate + " > 1")
		for _, err := range append(refusals(f, columns), errorOf(observer.NewBatch(f, names...))) {
			assert.ErrorIs(t, err, observer.ErrMemoryLimit, aggregate)
			assert.ErrorContains(t, err, "column 7,", aggregate)
			assert.ErrorContains(t, err, "narrow", aggregate)
		}
	}
}

// BenchmarkSilentDay gives a Timed one sample, and then lets a day pass at a period of 1 ms.
func BenchmarkSilentDay(b *testing.B) {
	for _, formula := range []string{
		"duration(x > 8) <= 30min", "mean(x) < 5", "fraction(x > 8) < 0.5", "stddev(x) < 3", "integral(x) < 1000",
		"count[0,1min](x > 8) < 500", "mean[0,1min](x) < 5", "max[0,1min](x) < 5",
		"count[0,1h](x > 8) < 500", "mean[0,1h](x) < 5", "max[0,1h](x) < 5", "ago[1h](x) < 5",
	} {
		b.Run(formula, func(b *testing.B) {
			spec := must(stl.ParseSpec("period 1ms\nsignal x: hold 48h\nrequire r: always " + formula))
			start := time.Unix(0, 0)
			timed := must(check.NewTimed(spec, start, check.WithMargins()))
			best := time.Hour
			for range b.N {
				timed.Reset()
				must(timed.Put(start, "x", 1))
				must(timed.Put(start.Add(time.Second), "x", 9))
				began := time.Now()
				timed.Advance(start.Add(24 * time.Hour))
				best = min(best, time.Since(began))
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(best.Seconds()*1000, "ms/day")
		})
	}
}
