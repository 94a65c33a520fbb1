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
	g := offline.NewGlossary(p)
	m := []float64{g.Code("A"), g.Code("B"), g.Code("B"), g.Code("other"), g.Code("")}
	n := []float64{g.Code("other"), g.Code("B"), g.Code("A"), g.Code("B"), g.Code("B")}
	judge := offline.NewJudge(p, root, offline.NewTerms(p, map[string]int{"m": 0, "n": 1}, g))
	require.Equal(t, "[T T F F U]", fmt.Sprintf("%v", judge.Verdicts([][]float64{m, n}, len(m))))
}

func TestNeitherANumberNorAnotherGlossarysCodeIsACode(t *testing.T) {
	glossaryOf := func(formula string) *offline.Glossary {
		p := plan.New(memory.DefaultLimit)
		p.Add(stl.MustParse(formula))
		return offline.NewGlossary(p)
	}
	g, other := glossaryOf(`m == "A"`), glossaryOf(`m == "B"`)
	require.Equal(t, -1, g.FirstNonCode([]float64{g.Code("A"), g.Code("other"), g.Code("")}))
	require.Equal(t, 1, g.FirstNonCode([]float64{g.Code("A"), 1}))
	require.Equal(t, 0, g.FirstNonCode([]float64{other.Code("B")}))
}
