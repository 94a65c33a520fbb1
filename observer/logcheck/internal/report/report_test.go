package report

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

// reportOn checks a spec on rows that have its signals in the order of their names.
func reportOn(text string, rows int, row func(tick int) []float64) (Report, *Signals) {
	spec, err := stl.ParseSpec(text)
	if err != nil {
		panic(err)
	}
	suite, err := check.New(spec, observer.Columns(spec.Signals()...), check.WithMargins(), check.WithRibbons(mostCells))
	if err != nil {
		panic(err)
	}
	signals, stories := NewSignals(spec.Signals()), map[string][]Violation{}
	for tick := range int64(rows) {
		samples := row(int(tick))
		for _, v := range suite.Step(samples) {
			if told := stories[v.Requirement]; len(told) < 3 && !v.Ongoing {
				stories[v.Requirement] = append(told, Violation{Tick: v.From, Last: v.To, KnownAt: v.KnownAt, Why: suite.Explain(v).Reasons})
			}
		}
		for i, x := range samples {
			signals.Set(i, tick, tick, x)
		}
	}
	r := Report{Log: "log.csv", Ticks: int64(rows)}
	for i, result := range suite.Results() {
		r.Results = append(r.Results, Result{Result: result, Source: spec.Requirements[i].Formula, Explained: stories[result.Requirement]})
	}
	return r, signals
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
	//   first at tick 3, known at once:
	//     delta(v) <= most  is false at tick 3: v in [4, 9] at ticks 2–3, delta(v) = 5, most = 3
	//
	// log.csv, 5 ticks: 1 violated
}

func TestRibbonsOfKeysAreOverlaid(t *testing.T) {
	const T, U, F = check.MarkTrue, check.MarkGap, check.MarkFalse
	fine, coarse := check.Ribbon{Width: 1, Cells: []check.Marks{T, T, F}}, check.Ribbon{Width: 2, Cells: []check.Marks{U, T, T}}
	want := check.Ribbon{Width: 2, Cells: []check.Marks{T | U, T | F, T}}
	assert.Equal(t, want, overlay(fine, coarse))
	assert.Equal(t, want, overlay(coarse, fine))
	assert.Equal(t, []check.Marks{U, T, T}, coarse.Cells, "the ribbon of a key is left as it is")
}
