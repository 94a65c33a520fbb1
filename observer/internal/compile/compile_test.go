package compile

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

func compileText(t *testing.T, text string) *Spec {
	t.Helper()
	source, err := stl.ParseSpec(text)
	require.NoError(t, err)
	spec, err := New(source, DefaultOptions())
	require.NoError(t, err)
	return spec
}

func TestTheBodyIsWhatAnOutermostAlwaysHolds(t *testing.T) {
	for formula, want := range map[string]struct {
		body                           string
		everyTick, endless, plainLimit bool
	}{
		"always p":                        {"p", true, true, true},
		"not eventually[2,5] p":           {"not p", true, false, true},
		"always p and always next q":      {"p and next q", true, true, false},
		"always delta(x) < 1":             {"delta(x) < 1", true, true, false},
		"always[0,1] p and always[0,2] q": {"always[0,1] p and always[0,2] q", false, false, false},
	} {
		r := compileText(t, "require r: "+formula).Requirements[0]
		require.Equal(t, want.body, r.Body.String())
		require.Equal(t, want.everyTick, r.EveryTick, formula)
		require.Equal(t, want.endless, r.Endless, formula)
		require.Equal(t, want.plainLimit, r.PlainLimit, formula)
	}
}

func TestPremisesShareATaskIfTheyMatterAtTheSameTicks(t *testing.T) {
	spec := compileText(t, `
		require a: always (p -> q)
		require b: always (p -> x > 0)
		require c: always[2,4] next (p -> q)
		require d: p -> q`)
	var tasks []int
	for _, r := range spec.Requirements {
		tasks = append(tasks, r.Premises[0].Task)
	}
	require.Equal(t, []int{4, 4, 5, 6}, tasks)
	require.Equal(t, ticks.Range{From: 3, To: 5}, spec.Tasks[5].Window)
	require.False(t, spec.Tasks[6].EveryTick)
}

func TestAKeyDependsOnlyOnTheFormula(t *testing.T) {
	one := compileText(t, "require a: always x < 1  require b: always[0,5] x < 1  require c: x < 1")
	other := compileText(t, "require first: always p  require renamed: always x < 1")
	require.Equal(t, one.Tasks[0].Key(), other.Tasks[1].Key())
	require.NotEqual(t, one.Tasks[0].Key(), other.Tasks[0].Key())
	require.NotEqual(t, one.Tasks[0].Key(), one.Tasks[1].Key())
	require.NotEqual(t, one.Tasks[0].Key(), one.Tasks[2].Key())
}

func TestAnErrorOfMemoryUsesTheCallersNameForTheLimit(t *testing.T) {
	spec := compileText(t, "require small: always p  require large: always ago[1000](x) < 1")
	spec.Options.Names.MemoryLimit = "-memory"
	err := spec.BlameLargest(spec.Options.CheckMemory(memory.DefaultLimit + 1))
	require.ErrorIs(t, err, memory.ErrLimit)
	require.ErrorContains(t, err, "requirement large, the largest")
	require.ErrorContains(t, err, "raise the limit with -memory")
}
