package present_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/present"
	"github.com/tristl/tristl/stl"
)

func Example() {
	var circuit present.Circuit
	budget := new(memory.Budget)
	p := plan.New(budget)
	verdict := present.NewBuilder(&circuit, p, budget).Add(p.Add(stl.MustParse("once[1,2] x")))
	inputs := plan.Bind(p, map[string]func(float64) float64{"x": func(x float64) float64 { return x }})
	budget.Allocate()
	circuit.Reset()

	for _, x := range []float64{1, 0, 0, 0} {
		now, _ := inputs.Read(x)
		circuit.Step(now)
		fmt.Print(*verdict)
	}
	// Output: FTTF
}
