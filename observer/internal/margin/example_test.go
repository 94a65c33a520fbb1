package margin_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/inputs"
	"github.com/tristl/tristl/observer/internal/margin"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

func Example() {
	p := plan.New(memory.DefaultLimit)
	ref := p.Add(stl.MustParse("historically[0,1] x > 0"))
	in := inputs.New(p)
	program := margin.Compile(p, in, ref)

	terms, run := in.NewRun(), program.NewRun()
	for _, terms.Values[0] = range []float64{2, 5, 4} {
		fmt.Println(run.Step(terms.Values, terms.Take()))
	}
	// Output:
	// {2 2}
	// {2 2}
	// {4 4}
}
