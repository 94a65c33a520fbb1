package robustness_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/robustness"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

func Example() {
	p := plan.New(memory.DefaultLimit)
	ref := p.Add(stl.MustParse("historically[0,1] x > 0"))
	evaluator := terms.New(p)

	termState := terms.NewState(evaluator)
	state.Allocate(&termState)
	margins := robustness.NewPipelineState(robustness.Compile(p, evaluator, ref), &termState.Ticks)
	state.Allocate(&margins)

	for _, x := range []float64{2, 5, 4} {
		termState.Values[0] = x
		now := termState.Take()
		fmt.Println(margins.Step(termState.Values, now))
	}
	// Output:
	// {2 2}
	// {2 2}
	// {4 4}
}
