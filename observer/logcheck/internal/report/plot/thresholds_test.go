package plot

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/stl"
)

func TestThresholds(t *testing.T) {
	for formula, want := range map[string][]float64{
		"x < 3 and eventually[0,2] (5 >= x or x != 3)": {5, 3},

		"abs(x - 5) < 2":     {7, 3},
		"count(x > 8) < 3":   {8},
		"x < sum(1)":         nil,
		"abs(x) > 0":         {0},
		"-x > sqrt(4) * 3":   {-6},
		"10 - 2 * x > 4":     {3},
		"x / 4 + 1 > 2":      {4},
		"8 / x > 2":          {4},
		"x":                  nil,
		"bit(x, 3)":          nil,
		`x == "RUN"`:         nil,
		"x < y + 1":          nil,
		"x < 0 * y":          nil,
		"x + y < 1":          nil,
		"x * x < 4":          nil,
		"x < sqrt(-1)":       nil,
		"delta(x) < 1":       nil,
		"abs(x) < -1":        nil,
		"0 * x < 1 or y > 2": nil,
	} {
		var got []float64
		for _, found := range FindThresholds([]stl.Formula{stl.MustParse(formula)}).of(Quantity{Name: "x"}) {
			got = append(got, found.value)
		}
		assert.Equal(t, want, got, formula)
	}
}

func TestAConstantHasTheValueThatTheOracleGivesIt(t *testing.T) {
	for _, text := range []string{
		"0.1 + 0.2", "1 - 1", "1 / 3", "1 / 0", "0 / 0", "1e308 * 10", "sqrt(2) * sqrt(2)", "abs(2 - 9)",
		"min(1, 2) - max(3, 4)", "delta(3)", "ago[2](3) + 1",
	} {
		comparison := stl.MustParse(text + " > 0")
		margins, err := explicit.Margins(comparison, explicit.Trace{"unused": {0}})
		require.NoError(t, err, text)
		want := margins[0]

		value, ok := constantValue(comparison.Terms()[0])
		assert.Equal(t, want.Lo == want.Hi, ok, text)
		if ok {
			assert.Equal(t, want.Lo, value, text)
		}
	}
}
