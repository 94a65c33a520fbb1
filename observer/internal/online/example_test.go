package online_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// While q stays false, nothing can happen until the first window ends, so the watch sleeps until then.
func Example() {
	p := plan.New(memory.DefaultLimit)
	builder := online.NewBuilder(p)
	watch := builder.EveryTick(p.Add(stl.MustParse("eventually[0,100] q")))
	graph := builder.Finish(terms.New(p).Slot)

	graphState := online.NewGraphState(graph)
	index := online.NewThresholdIndex(graph)
	state.Allocate(&graphState)
	state.Allocate(&index)
	circuit := online.NewCircuit(&graphState)
	buffer := online.SpanBuffer[online.Span]{Spans: make([]online.Span, 0, watch.Horizon+1)}

	var sleep online.Sleep
	for now := range int64(101) {
		changed := len(index.Compare(&graphState, []float64{0})) > 0
		if sleep.Skips(now, changed) {
			continue
		}
		sleep.Wake(&graphState, watch, now)
		circuit.Step(watch, now)
		online.Report(circuit.Root(watch), now, online.AllVerdicts, &buffer)
		fmt.Println("step", now, "settles", buffer.Spans)
		if sleep.CountStep(changed) {
			sleep.TrySleep(&graphState, watch, now)
		}
	}
	// Output:
	// step 0 settles []
	// step 1 settles []
	// step 100 settles [{0 0 F}]
}
