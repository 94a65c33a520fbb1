package online_test

import (
	"fmt"

	"github.com/tristl/tristl/stl"
)

// After two steps with no q, nothing can happen until the first window ends.
func Example() {
	r := newRig(stl.MustParse("eventually[0,100] q"), true)
	run, sieve := r.program.NewState(), r.program.NewThresholdIndex()
	sieve.Compare(&run, []float64{0})
	for _, now := range []int64{0, 1, 100} {
		for _, s := range r.step(&run, now) {
			fmt.Println("step", now, "decides", s)
		}
		if now == 1 {
			fmt.Println("asleep until step", run.Alarm(r.watch, now, 1000))
		}
	}
	// Output:
	// asleep until step 100
	// step 100 decides {0 0 F}
}
