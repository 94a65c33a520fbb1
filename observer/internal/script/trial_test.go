package script_test

import (
	"encoding"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/script"
	"github.com/tristl/tristl/stl"
)

// A trial runs one case. The sample that its observers take is the number of a tick.
type trial struct {
	script.Case
	formula  stl.Formula
	trace    explicit.Trace
	horizon  int64
	bounded  bool
	restores bool // Each observer is saved and restored after every step.
}

func newTrial(t *testing.T, c script.Case) *trial {
	f, err := stl.Parse(c.Formula, stl.WithPeriod(c.Period))
	require.NoError(t, err)
	tr := &trial{Case: c, formula: f, trace: explicit.Trace{}}
	tr.horizon, tr.bounded = f.Horizon()
	for _, s := range c.Signals {
		if s.IsText {
			tr.trace = tr.trace.WithText(s.Name, s.Texts)
		} else {
			tr.trace[s.Name] = s.Numbers
		}
	}
	return tr
}

func signalsOf(c script.Case) observer.Signals[int] {
	signals := observer.Signals[int]{}
	for _, s := range c.Signals {
		if s.IsText {
			signals.SetText(s.Name, func(tick int) string { return s.Texts[tick] })
		} else {
			signals[s.Name] = func(tick int) float64 { return s.Numbers[tick] }
		}
	}
	return signals
}

// verdictsAfter returns the oracle's verdict of each tick, after a step.
func (tr *trial) verdictsAfter(step int) []kleene.Value {
	return must(explicit.Verdicts(tr.formula, tr.trace.Prefix(step+1)))
}

// reportedAt returns the step at which a Stream must report each tick, or -1.
func (tr *trial) reportedAt() []int {
	steps := make([]int, tr.Length())
	for tick := range steps {
		steps[tick] = -1
		for step := tr.Length() - 1; step >= tick; step-- {
			if !tr.verdictsAfter(step)[tick].IsUnknown() || int64(step-tick) >= tr.horizon {
				steps[tick] = step
			}
		}
	}
	return steps
}

// margins returns the oracle's margin of each tick.
func (tr *trial) margins() (ranges []observer.Range) {
	for _, r := range must(explicit.Margins(tr.formula, tr.trace)) {
		ranges = append(ranges, observer.Range(r))
	}
	return ranges
}

// checkOracle holds the oracle to the script. Every observer is then held to the oracle.
func (tr *trial) checkOracle(t *testing.T) {
	if tr.Ticks != "" {
		assert.Equal(t, tr.Ticks, letters(tr.verdictsAfter(tr.Length()-1)), "ticks")
	}
	if tr.Known != nil {
		assert.Equal(t, tr.Known, tr.reportedAt(), "known")
	}
	if tr.Online != "" {
		online := ""
		for step := range tr.Length() {
			online += tr.verdictsAfter(step)[0].String()
		}
		assert.Equal(t, tr.Online, online, "online")
	}
	for tick, want := range tr.Margins {
		assert.Equal(t, observer.Range(want), tr.margins()[tick], "the margin of tick %d", tick)
	}
}

func (tr *trial) checkObservers(t *testing.T) {
	t.Run("Monitor", tr.checkMonitor)
	t.Run("Suite", func(t *testing.T) { tr.checkSpec(t, tr.newSuite) })
	t.Run("Timed", func(t *testing.T) { tr.checkSpec(t, tr.newTimed) })
	if tr.bounded {
		t.Run("Stream", tr.checkStream)
		t.Run("Margin", tr.checkMargin)
	}
}

type savable interface {
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
}

// goOn returns the observer that takes the next step: the same one, or a new one with its saved state.
func goOn[O savable](t *testing.T, tr *trial, current O, build func() O) O {
	if !tr.restores {
		return current
	}
	restored := build()
	require.NoError(t, restored.UnmarshalBinary(must(current.MarshalBinary())))
	return restored
}

func letters(verdicts []kleene.Value) (text string) {
	for _, v := range verdicts {
		text += v.String()
	}
	return text
}
