package offline_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/offline"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

func Example() {
	p := plan.New(memory.DefaultLimit)
	root := p.Add(stl.MustParse("always[0,1] delta(x) >= 0"))
	terms := offline.NewTerms(p, map[string]int{"x": 0}, offline.NewTextCodes(p))
	x := []float64{1, 2, 3, 2, 2, 5}
	fmt.Printf("%v\n", offline.NewEvaluator(p, root, terms).Verdicts([][]float64{x}, len(x)))
	// Output: [T T F F T U]
}
