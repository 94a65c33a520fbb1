package terms_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

func Example() {
	p := plan.New(memory.DefaultLimit)
	growth := p.Add(stl.MustParse("x - ago[2](x) > 0")).X
	evaluator := terms.New(p)
	run := terms.NewState(evaluator)
	state.Allocate(&run)
	for _, x := range []float64{1, 3, 6, 10} {
		run.Values[0] = x
		run.Take()
		fmt.Print(run.Values[evaluator.Slot(growth)], " ")
	}
	// Output: 0 2 5 7
}
