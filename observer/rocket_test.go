package observer_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

var rocketColumns = strings.Split("# acc_x,acc_y,acc_z,pressure,temperature,alt,vert_velocity,vert_acc,"+
	"actuation_status,time,rocket_state,state_1_time", ",")

var rocketResults = map[string]string{
	"ignites":           "T at step 57",
	"ignites_early":     "F at step 40",
	"below_ceiling":     "T at step 1400",
	"speed_limit":       "F at step 5",
	"stays_high":        "T at step 499",
	"brakes_stowed":     "F at step 51",
	"lands":             "U",
	"burn_ends":         "U",
	"coasting_slows":    "F at step 73",
	"brakes_after_burn": "F at step 51",
	"keeps_falling":     "F at step 536",
}

// rocket returns the log of a real flight, and its requirements.
func rocket(t *testing.T) (rows [][]float64, spec *stl.Spec) {
	folder := os.Getenv("TRISTL_SHARED")
	if folder == "" {
		t.Skip("set TRISTL_SHARED to a folder that has data/rocket.csv and data/rocket.stl")
	}
	text := must(os.ReadFile(filepath.Join(folder, "data", "rocket.stl")))
	return readCSV(t, filepath.Join(folder, "data", "rocket.csv"), rocketColumns...), must(stl.ParseSpec(string(text)))
}

func outcome(o observer.Observer[[]float64], rows [][]float64) string {
	for now, row := range rows {
		if v := o.Step(row); !v.IsUnknown() {
			return fmt.Sprintf("%v at step %d", v, now)
		}
	}
	return "U"
}

func TestRocketWithThePapersObservers(t *testing.T) {
	rows, _ := rocket(t)
	const alt, velocity, brakes, state = 5, 6, 8, 10
	is := func(column int, value float64) func([]float64) bool {
		return func(row []float64) bool { return row[column] == value }
	}
	below := func(column int, value float64) func([]float64) bool {
		return func(row []float64) bool { return row[column] < value }
	}
	for name, o := range map[string]observer.Observer[[]float64]{
		"ignites":       must(observer.NewEventually(0, 100, is(state, 1))),
		"ignites_early": must(observer.NewEventually(0, 40, is(state, 1))),
		"below_ceiling": must(observer.NewAlways(0, 1400, below(alt, 10780))),
		"speed_limit":   must(observer.NewAlways(0, 400, below(velocity, 536))),
		"stays_high":    must(observer.NewUntil(100, 600, func(row []float64) bool { return row[alt] > 2000 }, is(state, 3))),
		"brakes_stowed": must(observer.NewUntil(0, 200, is(brakes, 0), is(state, 2))),
		"lands":         must(observer.NewEventually(1400, 2000, below(alt, 0))),
	} {
		assert.Equal(t, rocketResults[name], outcome(o, rows), name)
	}
}

func TestRocketWithMonitors(t *testing.T) {
	rows, spec := rocket(t)
	got := map[string]string{}
	for _, r := range spec.Requirements {
		got[r.Name] = outcome(must(observer.NewMonitor(r.Formula, observer.Columns(rocketColumns...))), rows)
	}
	assert.Equal(t, rocketResults, got)
}

func TestRocketWithStreams(t *testing.T) {
	type result struct{ violations, first, knownAt, open int }
	rows, spec := rocket(t)
	got := map[string]result{}
	for _, r := range spec.Requirements {
		if !r.Formula.Interval().Unbounded {
			continue
		}
		body := r.Formula.Operands()[0]
		s, l := must(observer.NewStream(body, observer.Columns(rocketColumns...))), newLedger(body)
		for _, row := range rows {
			l.record(t, s.Step(row))
		}
		found := result{violations: strings.Count(ribbon(l.verdicts), "F")}
		if first := slices.Index(l.verdicts, kleene.False); first >= 0 {
			found.first, found.knownAt = first, l.steps[first]
		}
		for _, span := range s.Pending() {
			found.open += int(span.To - span.From + 1)
		}
		got[r.Name] = found
	}
	assert.Equal(t, map[string]result{
		"burn_ends":         {},
		"coasting_slows":    {44, 73, 73, 0},
		"brakes_after_burn": {4, 51, 51, 0},
		"keeps_falling":     {103, 516, 536, 10},
	}, got)
}
