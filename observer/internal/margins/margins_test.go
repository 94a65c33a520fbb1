package margins

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/robustness"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// newRun compiles a spec with so many bytes for the margins, and starts a run of it.
func newRun(t testing.TB, text string, room int64) (*compile.Spec, *terms.State, *State) {
	source, err := stl.ParseSpec(text)
	require.NoError(t, err)
	spec, err := compile.New(source, compile.DefaultOptions())
	require.NoError(t, err)
	program := Compile(spec, room)
	termState := terms.NewState(spec.Evaluator)
	state.Allocate(&termState)
	margins := NewState(&program, &termState)
	state.Allocate(&margins)
	return spec, &termState, &margins
}

// marginsOf runs a spec of one signal over some of its values.
func marginsOf(t *testing.T, text string, room int64, values ...float64) []Margin {
	spec, termState, margins := newRun(t, text, room)
	for _, value := range values {
		termState.Values[0] = value
		termState.Take()
		margins.Step(termState.Values)
	}
	return margins.Read(spec.Requirements)
}

func TestMarginsOfAlwaysAndOfConnectives(t *testing.T) {
	const low, high = "always[0,2] x < 10", "eventually[0,2] x > 8" // These have the margins 3 and -1.
	for formula, want := range map[string]struct {
		margin float64
		tick   int64
	}{
		"always x < 10":                        {3, 1},
		high:                                   {-1, -1},
		"(" + low + ") and " + high:            {-1, -1},
		"(" + low + ") or " + high:             {3, -1},
		"(" + high + ") -> " + low:             {3, -1},
		"not ((" + low + ") <-> " + high + ")": {1, -1},
	} {
		exactly := robustness.Range{Lo: want.margin, Hi: want.margin}
		got := marginsOf(t, "require r: "+formula, 1<<20, 3, 7, 2)
		require.Equal(t, []Margin{{Status: Computed, Range: exactly, Tick: want.tick}}, got, formula)
	}
}

func TestARequirementWithNoMarginSaysWhy(t *testing.T) {
	got := marginsOf(t, `
		require flag: always x
		require small: always x < 5
		require large: always eventually[0,1000000] x < 5`, 1<<20, 1)
	require.Equal(t, []Status{VerdictOnly, Computed, TooLarge}, []Status{got[0].Status, got[1].Status, got[2].Status})
}
