package report

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/examples/stlcheck/internal/check"
	"github.com/tristl/tristl/stl"
)

// reportOn checks a spec on rows that have its signals in the order of their names.
func reportOn(text string, rows int, row func(tick int) []float64) (Report, *Signals) {
	spec, err := stl.ParseSpec(text)
	if err != nil {
		panic(err)
	}
	checker, err := check.New(spec, check.Options{Further: 2})
	if err != nil {
		panic(err)
	}
	signals := NewSignals(spec.Signals())
	for tick := range rows {
		samples := row(tick)
		checker.Step(samples, int64(tick)+2)
		signals.Add(samples)
	}
	return Report{Log: "log.csv", Ticks: int64(rows), Results: checker.Finish()}, signals
}

func Example() {
	r, _ := reportOn("const most = 3 require smooth: always delta(v) <= most", 5, func(tick int) []float64 {
		return []float64{float64(tick * tick)}
	})
	if err := r.WriteText(os.Stdout, false); err != nil {
		panic(err)
	}
	// Output:
	// smooth: violated
	//   always delta(v) <= most
	//   TTTFF
	//   2 violations; worst margin -4 at tick 4
	//   first at tick 3 (line 5), known at once:
	//     delta(v) <= most  is false at tick 3 (line 5): v in [4, 9] at ticks 2–3, delta(v) = 5, most = 3
	//
	// log.csv, 5 ticks: 1 violated
}

func textOf(t *testing.T, r Report) string {
	var b strings.Builder
	require.NoError(t, r.WriteText(&b, false))
	return b.String()
}

func TestTheTreeOfReasons(t *testing.T) {
	r, _ := reportOn("let on = p and q\nrequire r: (prev p or on) or next on", 2, func(int) []float64 { return []float64{1, 0} })
	assert.Contains(t, textOf(t, r), `
    (prev p or on) or next on  is false at tick 0
    ├ prev p or on  is false at tick 0
    │ ├ prev p  is false at tick 0: its window lies before the start of the log
    │ └ on  is false at ticks 0–1
    │   └ q  is false at ticks 0–1 (lines 2–3): q = 0
    └ next on  is false at tick 0
      └ on  is false at tick 1: see above
`)
}

func TestALongWindowStaysReadable(t *testing.T) {
	r, _ := reportOn("require r: eventually[0,9999] (p and q)", 10_000, func(tick int) []float64 {
		return []float64{float64(tick % 2), float64(1 - tick%2)}
	})
	assert.Contains(t, textOf(t, r), "├ p  is false at 5000 of ticks 0–9998 (lines 2–10000): p = 0\n")
}

func TestNamesCannotSteerTheTerminal(t *testing.T) {
	assert.NotContains(t, textOf(t, Report{Log: "\x1b[2J"}), "\x1b")
}
