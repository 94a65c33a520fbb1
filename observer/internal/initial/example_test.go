package initial_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/future"
	"github.com/tristl/tristl/observer/internal/initial"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/present"
	"github.com/tristl/tristl/stl"
)

func Example() {
	budget := new(memory.Budget)
	p := plan.New(budget)
	circuit := present.NewBuilder(new(present.Circuit), p, budget)
	engine := future.NewBuilder(new(future.Engine), p, circuit, budget)
	judge := initial.New(p.Add(stl.MustParse("always[0,1000000000000] x < 3")), p, circuit, engine, budget)
	inputs := plan.Bind(p, map[string]func(float64) float64{"x": func(x float64) float64 { return x }})

	for _, x := range []float64{1, 2, 3} {
		now, _ := inputs.Read(x)
		judge.Step(now)
		fmt.Print(judge.Verdict())
	}
	// Output: UUF
}
