package engine_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/engine"
	"github.com/tristl/tristl/stl"
)

// After two steps with no q, nothing can happen until the first window ends.
func Example() {
	r := newRig(stl.MustParse("eventually[0,100] q"), true)
	terms, run := r.inputs.NewRun(), r.program.NewRun()
	terms.Values[0] = 0
	run.Compare(terms.Values)
	for _, now := range []int64{0, 1, 100} {
		run.Step(r.watch, now)
		run.Report(r.watch, now, func(s engine.Span) { fmt.Println("step", now, "decides", s) })
		if now == 1 {
			fmt.Println("asleep until step", run.Alarm(r.watch, now, 1000))
		}
	}
	// Output:
	// asleep until step 100
	// step 100 decides {0 0 F}
}
