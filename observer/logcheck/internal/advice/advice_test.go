package advice

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/observer/logcheck/internal/naming"
	"github.com/tristl/tristl/stl/trace"
)

var line7 = Place{Position: trace.Position{Line: 7}, IsSample: true}

// sampled returns a signal whose value varies, with the given steps. It is not held.
func sampled(name string, ticks ...int64) Signal {
	steps := &Steps{Sampled: true, Varies: true}
	for _, n := range ticks {
		if n == 1 {
			steps.Single++
		} else {
			steps.AddStep(n, line7)
		}
	}
	return Signal{Name: name, Steps: steps, Bridged: 1}
}

func TestAHoldBridgesTheUsualStepsAndNoOutage(t *testing.T) {
	for _, c := range []struct {
		steps []int64
		want  diagnosis
	}{
		{steps: []int64{1, 1, 1}},
		{steps: []int64{1, 4}, want: diagnosis{hold: 4}},
		{steps: []int64{10, 11, 10, 9}, want: diagnosis{hold: 11}},
		{steps: []int64{10, 11, 10, 200}, want: diagnosis{hold: 11, outage: 199, outageAfter: line7}},
		{steps: []int64{10, 300}, want: diagnosis{outage: 299, outageAfter: line7, maybeOnChange: true}},
	} {
		got, lacks := diagnose(sampled("x", c.steps...))
		assert.Equal(t, c.want, got, c.steps)
		assert.Equal(t, c.want != diagnosis{}, lacks, c.steps)
	}
}

func TestSignalsWithOneDiagnosisShareTheAdvice(t *testing.T) {
	advisor := Advisor{Period: 30 * time.Second, HoldSuitsAll: true, Names: naming.Flags}
	got := advisor.Advise([]Signal{sampled("until", 2), {Name: "dead", Steps: new(Steps)}, sampled("y", 2)})
	assert.Equal(t, []string{
		"`until` is missing between its samples, which come up to 1min apart: " +
			"declare “signal `until`: hold 1min”, or give -hold 1min. The same goes for y",
		"dead has no sample at all",
	}, got)
}
