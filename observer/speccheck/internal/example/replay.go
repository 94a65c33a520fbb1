package example

import (
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

// A Replayer judges runs with a Suite, which shares no code with the search that made them.
type Replayer struct {
	suite   *check.Suite[int] // A sample is the number of its tick.
	names   []string
	columns [][]Change // These have the changes of each name in the run that is being judged.
}

// NewReplayer returns a Replayer for some requirements. It fails if a Suite refuses them.
func NewReplayer(requirements []stl.Requirement) (*Replayer, error) {
	spec := &stl.Spec{Requirements: requirements}
	r := &Replayer{names: spec.Signals()}
	r.columns = make([][]Change, len(r.names))
	signals := observer.Signals[int]{}
	columnOf := map[string]int{}
	for i, name := range r.names {
		columnOf[name] = i
		signals[name] = func(tick int) float64 { return valueAt(r.columns[i], tick).number() }
	}
	for _, name := range spec.TextSignals() {
		i := columnOf[name]
		delete(signals, name)
		signals.SetText(name, func(tick int) string { return valueAt(r.columns[i], tick).Text })
	}
	suite, err := check.New(spec, signals, check.WithoutExplanations())
	if err != nil {
		return nil, err
	}
	r.suite = suite
	return r, nil
}

// Results returns the result of each requirement at the end of a run.
func (r *Replayer) Results(run Run) []check.Result {
	for i, name := range r.names {
		r.columns[i] = run.Signals[name]
	}
	r.suite.Reset()
	for tick := range run.Ticks {
		r.suite.Step(tick)
	}
	r.suite.Finish()
	return r.suite.Results()
}
