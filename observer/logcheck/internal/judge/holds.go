package judge

import (
	"cmp"
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/stl"
)

// holdRules say what each signal is at a tick that has no sample of it.
type holdRules struct {
	// spec is a copy of the spec for check.Timed, with a period and a declaration for every signal.
	spec     *stl.Spec
	bySignal []resample.Hold
	maxGap   time.Duration

	// wholeRows is set if the source is not sparse and nothing is declared. A row then speaks of every
	// signal. So an empty cell is missing, and a row is held until the next only if that is within maxGap.
	wholeRows bool

	// runsToEndOfLog is set if the spec gives silence a meaning.
	// The run of a key may then go on to the last row of all.
	runsToEndOfLog bool
}

func (j *Judge) newHoldRules() (holdRules, error) {
	config := j.config
	spec := *config.Spec
	spec.Period = cmp.Or(spec.Period, time.Nanosecond) // Any period will do if a tick is only a row.
	spec.Declarations = map[string]stl.Declaration{}
	rules := holdRules{
		spec:      &spec,
		maxGap:    cmp.Or(config.MaxGap, config.DefaultMaxGap, resample.DefaultHoldTime(spec.Period)),
		wholeRows: !j.logs.Info().Sparse && len(config.Spec.Declarations) == 0 && config.Hold == 0,
	}

	for i, signal := range j.signals {
		declaration, declared := config.Spec.Declarations[signal.Name]
		if !declared {
			declaration.Hold = config.Hold
		}
		if declaration.Hold > 0 && config.Spec.Period == 0 {
			return rules, fmt.Errorf("the hold of %s is a duration, which needs the time between rows: "+
				"give %s, %s, or a period in the spec", signal.Name, j.names.Time, j.names.Period)
		}
		if j.timed && j.silenceMatters(reading{signal: i, Signal: j.uses.Signals[signal.Name]}) {
			rules.runsToEndOfLog = true
		}

		if rules.wholeRows {
			declaration.Forever = true // The run ends each hold itself, in endWholeRows.
		} else if !declared && config.Hold == 0 {
			declaration.Hold = cmp.Or(j.holdOfTopic(i), rules.maxGap)
		}
		spec.Declarations[signal.Name] = declaration
		rules.bySignal = append(rules.bySignal, resample.HoldOf(declaration, spec.Period))
	}
	return rules, nil
}

// holdOfTopic returns five usual steps of a signal, in whole ticks. It returns 0 if that rule does not apply.
func (j *Judge) holdOfTopic(signal int) time.Duration {
	config := j.config
	if config.MaxGap != 0 || config.UsualSteps == nil || config.UsualSteps[signal] == 0 {
		return 0
	}
	period := config.Spec.Period
	return max(resample.DefaultHoldTime(config.UsualSteps[signal]).Round(period), period)
}

// bridgedTicks returns the longest step from one sample of a signal to the next that leaves no gap.
func (j *Judge) bridgedTicks(signal int) int64 {
	switch {
	case !j.holds.wholeRows:
		return int64(j.holds.bySignal[signal]) + 1
	case j.emptied[signal]:
		return 1 // No value is held across an empty cell.
	default:
		return max(1, int64(j.holds.maxGap/j.holds.spec.Period))
	}
}
