package future_test

import (
	"fmt"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/future"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/present"
	"github.com/tristl/tristl/stl"
)

func Example() {
	type span struct {
		From, To int64
		Verdict  kleene.Value
	}
	var engine future.Engine
	budget := new(memory.Budget)
	p := plan.New(budget)
	builder := future.NewBuilder(&engine, p, present.NewBuilder(new(present.Circuit), p, budget), budget)
	reporter := future.NewReporter[span](builder, p.Add(stl.MustParse("eventually[0,2] x")))
	builder.Finish()
	inputs := plan.Bind(p, map[string]func(float64) float64{"x": func(x float64) float64 { return x }})
	budget.Allocate()
	engine.Reset()

	for _, x := range []float64{0, 0, 0, 1} {
		now, news := inputs.Read(x)
		engine.Step(now)
		fmt.Print(reporter.Settled(now, news.Missing()))
	}
	// Output: [][][{0 0 F}][{1 3 T}]
}
