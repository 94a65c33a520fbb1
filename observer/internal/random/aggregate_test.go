package random_test

import (
	"math/rand"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/observer/internal/random"
	"github.com/tristl/tristl/stl"
)

func TestEveryOperatorIsDrawnAndTheOracleTakesIt(t *testing.T) {
	drawn := map[stl.Op]bool{}
	for seed := range int64(1000) {
		source := rand.New(rand.NewSource(seed))
		maker := random.Maker{Shape: random.Shape{Bounds: []int64{0, 1, 3}, Text: true, Aggregates: true}, Rand: source}
		f := maker.Formula(2)
		trace := explicit.Trace(random.Lively(source, 8))
		_, err := explicit.Margins(f, trace.WithText("m", random.Texts(trace["x"])))
		require.NoError(t, err, "seed %d: %v", seed, f)
		noteOps(drawn, []stl.Formula{f}, nil)
	}
	for value := range 256 {
		op := stl.Op(value)
		assert.Equal(t, !strings.HasPrefix(op.String(), "Op("), drawn[op], "%v", op)
	}
}

func noteOps(used map[stl.Op]bool, formulas []stl.Formula, exprs []stl.Expr) {
	for _, f := range formulas {
		used[f.Op()] = true
		noteOps(used, f.Operands(), f.Terms())
	}
	for _, e := range exprs {
		used[e.Op()] = true
		noteOps(used, e.Formulas(), e.Operands())
	}
}
