package report

import (
	"os"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
	"github.com/tristl/tristl/stl"
)

// reportOn checks a spec on so many rows, whose columns are its signals in the order of their names.
// It explains the first three violations of each requirement.
func reportOn(specText string, rows int64, row func(tick int64) []float64) (Report, *plot.Signals) {
	spec, err := stl.ParseSpec(specText)
	if err != nil {
		panic(err)
	}
	columns := observer.Columns(spec.Signals()...)
	suite, err := check.New(spec, columns, check.WithMargins(), check.WithRibbons(plot.CellsFor(1)))
	if err != nil {
		panic(err)
	}
	signals := plot.NewSignals(spec.Signals())
	explained := map[string][]Violation{}
	for tick := range rows {
		samples := row(tick)
		for _, v := range suite.Step(samples) {
			if len(explained[v.Requirement]) < 3 && !v.Ongoing {
				violation := Violation{Tick: v.From, Last: v.To, KnownAt: v.KnownAt, Why: suite.Explain(v).Reasons}
				explained[v.Requirement] = append(explained[v.Requirement], violation)
			}
		}
		for i, x := range samples {
			signals.Set(i, tick, tick, x)
		}
	}
	r := Report{Log: "log.csv", Ticks: rows}
	for i, result := range suite.Results() {
		r.Results = append(r.Results, Result{
			Result:    result,
			Source:    spec.Requirements[i].Formula,
			Explained: explained[result.Requirement],
		})
	}
	return r, signals
}

// runOf checks a spec of one signal on some samples, as the run of one key.
func runOf(specText, key string, samples ...float64) Run {
	r, _ := reportOn(specText, int64(len(samples)), func(tick int64) []float64 { return samples[tick : tick+1] })
	for _, result := range r.Results {
		for i := range result.Explained {
			result.Explained[i].Key = key
		}
	}
	return Run{Key: key, Ticks: r.Ticks, Results: r.Results}
}

func Example() {
	r, _ := reportOn("const most = 3 require smooth: always delta(v) <= most", 5, func(tick int64) []float64 {
		return []float64{float64(tick * tick)}
	})
	if err := r.WriteText(os.Stdout, false); err != nil {
		panic(err)
	}
	// Output:
	// smooth: violated
	//   always delta(v) <= most
	//   TTTFF
	//   2 violations in 1 incident; worst margin -4 at tick 4
	//   first at tick 3, known at once:
	//     delta(v) <= most  is false at tick 3: v in [4, 9] at ticks 2–3, delta(v) = 5, most = 3
	//
	// log.csv, 5 ticks: 1 violated
}
