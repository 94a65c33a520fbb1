package robustness_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/robustness"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

func Example() {
	p := plan.New(memory.DefaultLimit)
	ref := p.Add(stl.MustParse("historically[0,1] x > 0"))
	in := terms.New(p)
	program := robustness.Compile(p, in, ref)

	termState, run := in.NewState(), program.NewState()
	for _, termState.Values[0] = range []float64{2, 5, 4} {
		fmt.Println(run.Step(termState.Values, termState.Take()))
	}
	// Output:
	// {2 2}
	// {2 2}
	// {4 4}
}
