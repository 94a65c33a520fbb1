package offline_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/offline"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

func TestOneCodeServesEverySignalThatHasTheText(t *testing.T) {
	p := plan.New(memory.DefaultLimit)
	root := p.Add(stl.MustParse(`m == "A" or m == "B" and n == "B"`))
	c := offline.NewTextCodes(p)
	m := []float64{c.Code("A"), c.Code("B"), c.Code("B"), c.Code("other"), c.Code("")}
	n := []float64{c.Code("other"), c.Code("B"), c.Code("A"), c.Code("B"), c.Code("B")}
	evaluator := offline.NewEvaluator(p, root, offline.NewTerms(p, map[string]int{"m": 0, "n": 1}, c))
	require.Equal(t, "[T T F F U]", fmt.Sprintf("%v", evaluator.Verdicts([][]float64{m, n}, len(m))))
}

func TestNeitherANumberNorAnotherFormulasCodeIsACode(t *testing.T) {
	codesOf := func(formula string) *offline.TextCodes {
		p := plan.New(memory.DefaultLimit)
		p.Add(stl.MustParse(formula))
		return offline.NewTextCodes(p)
	}
	c, other := codesOf(`m == "A"`), codesOf(`m == "B"`)
	require.Equal(t, -1, c.FirstNonCode([]float64{c.Code("A"), c.Code("other"), c.Code("")}))
	require.Equal(t, 1, c.FirstNonCode([]float64{c.Code("A"), 1}))
	require.Equal(t, 0, c.FirstNonCode([]float64{other.Code("B")}))
}
