package script_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/script"
	"github.com/tristl/tristl/stl"
)

// specOf requires a formula at tick 0 and, if its horizon is bounded, at every tick.
func specOf(c script.Case, f stl.Formula) *stl.Spec {
	spec := &stl.Spec{Period: c.Period, Requirements: []stl.Requirement{{Name: "at_zero", Formula: f}}}
	if _, bounded := f.Horizon(); bounded {
		// The "or" keeps an outermost always of the formula from being joined with this one.
		everyTick := stl.Always(stl.From(0), stl.Or(f, stl.False()))
		spec.Requirements = append(spec.Requirements, stl.Requirement{Name: "every_tick", Formula: everyTick})
	}
	return spec
}

// A specRun is a Suite or a Timed.
type specRun interface {
	savable
	Step(tick int) []check.Violation
	Results() []check.Result
}

// ribbonCells is more than any script has ticks, so a cell is one tick.
const ribbonCells = 64

func (tr *trial) newSuite() specRun {
	return must(check.New(specOf(tr.Case, tr.formula), signalsOf(tr.Case), check.WithRibbons(ribbonCells)))
}

func (tr *trial) newTimed() specRun {
	timed := must(check.NewTimed(specOf(tr.Case, tr.formula), time.Unix(0, 0), check.WithRibbons(ribbonCells)))
	return timedRun{Timed: timed, trial: tr}
}

type timedRun struct {
	*check.Timed
	trial *trial
}

// Step puts each sample of a tick, and has that tick judged.
func (r timedRun) Step(tick int) []check.Violation {
	at := r.Time(int64(tick))
	for _, s := range r.trial.Signals {
		switch {
		case !slices.Contains(r.trial.formula.Signals(), s.Name):
		case s.IsText:
			must(r.PutText(at, s.Name, s.Texts[tick]))
		default:
			must(r.Put(at, s.Name, s.Numbers[tick]))
		}
	}
	return r.Advance(r.Time(int64(tick) + 1))
}

func (tr *trial) checkSpec(t *testing.T, build func() specRun) {
	run := build()
	var reportedFalse int64
	for step := range tr.Length() {
		for _, v := range run.Step(step) {
			if v.Requirement == "every_tick" {
				reportedFalse += v.Ticks
			}
		}
		run = goOn(t, tr, run, build)

		want := tr.verdictsAfter(step)
		results := run.Results()
		assert.Equal(t, want[0], verdictOfOutcome[results[0].Outcome], "at tick 0, after step %d", step)
		if tr.bounded {
			assert.Equal(t, letters(want), letters(verdictsOfRibbon(results[1].Ribbon)), "at every tick, after step %d", step)
			assert.Equal(t, countFalse(want), reportedFalse, "violations up to step %d", step)
		}
	}
}

var verdictOfOutcome = map[check.Outcome]kleene.Value{
	check.Undecided: kleene.Unknown,
	check.Held:      kleene.Unknown,
	check.Satisfied: kleene.True,
	check.Violated:  kleene.False,
}

func verdictsOfRibbon(ribbon check.Ribbon) []kleene.Value {
	verdicts := make([]kleene.Value, len(ribbon.Cells))
	for tick, marks := range ribbon.Cells {
		if marks == check.MarkTrue || marks == check.MarkFalse {
			verdicts[tick] = kleene.Of(marks == check.MarkTrue)
		}
	}
	return verdicts
}

func countFalse(verdicts []kleene.Value) (count int64) {
	for _, v := range verdicts {
		if v.IsFalse() {
			count++
		}
	}
	return count
}
