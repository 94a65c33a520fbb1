package margin_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/legacy"
	"github.com/tristl/tristl/observer/internal/margin"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/stl"
)

func Example() {
	var engine margin.Engine
	budget := new(memory.Budget)
	p := legacy.New(budget)
	engine.Build(p.Add(stl.MustParse("historically[0,1] x > 0")), p, budget)
	inputs := legacy.Bind(p, map[string]func(float64) float64{"x": func(x float64) float64 { return x }})
	budget.Allocate()
	engine.Reset()

	for _, x := range []float64{2, 5, 4} {
		now, _ := inputs.Read(x)
		fmt.Println(engine.Step(now))
	}
	// Output:
	// 2 2
	// 2 2
	// 4 4
}
