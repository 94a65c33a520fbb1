package usage

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl"
)

func requirements(t *testing.T, formula string) []stl.Requirement {
	spec, err := stl.ParseRequirement("r", formula, stl.WithPeriod(time.Second))
	require.NoError(t, err)
	return spec.Requirements
}

func TestUsesInsideAggregatesCountToo(t *testing.T) {
	assert.Equal(t, Uses{HasSampled: true, HasAggregate: true, Signals: map[string]Signal{
		"a": {UnderSampled: true},
		"b": {ByValue: true, UnderMissing: true},
		"c": {ByValue: true, Texts: []string{"NaN"}},
		"d": {ByValue: true, AsFlag: true},
	}}, Of(requirements(t, `always (d -> count(sampled(a) where missing(b) or "NaN" == c) < 3)`)...))
}

func TestTemporal(t *testing.T) {
	for formula, want := range map[string]bool{
		"always x < 5 and always rate(y) < 1": false,
		"not eventually x":                    false,
		"always not missing(x)":               true,
		"always delta(x) < 1":                 true,
		"always mean(x) < 1":                  true,
		"always (x -> once[0,1s] y)":          true,
		"eventually[1s,2s] x":                 true,
	} {
		assert.Equal(t, []bool{want}, Temporal(requirements(t, formula)), formula)
	}
}
