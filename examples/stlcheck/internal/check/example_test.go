package check_test

import (
	"fmt"

	"github.com/tristl/tristl/examples/stlcheck/internal/check"
	"github.com/tristl/tristl/stl"
)

func Example() {
	spec, err := stl.ParseSpec("require slow: always v < 3")
	if err != nil {
		panic(err)
	}
	checker, err := check.New(spec, check.Options{})
	if err != nil {
		panic(err)
	}
	for i, v := range []float64{1, 4, 5, 2} {
		checker.Step([]float64{v}, int64(i+2))
	}
	r := checker.Finish()[0]
	fmt.Println(r.Outcome, r.Violations(), "times from tick", r.Explained[0].Tick, "by", r.Margin.Hi)
	// Output: violated 2 times from tick 1 by -2
}
