package explain_test

import (
	"fmt"

	"github.com/tristl/tristl/examples/stlcheck/internal/explain"
	"github.com/tristl/tristl/stl"
)

func Example() {
	log := explain.NewLog([]string{"p", "q"})
	e, err := log.Watch(stl.MustParse("p -> eventually[0,2] q"))
	if err != nil {
		panic(err)
	}
	for i, row := range [][]float64{{1, 0}, {0, 0}, {0, 0}} {
		log.Add(row, int64(i+2))
	}
	for _, r := range e.Why(0) {
		fmt.Println(r.Depth, explain.Label(r.Formula), "is", r.Verdict, "at", r.At)
	}
	// Output:
	// 0 p -> eventually[0,2] q is F at tick 0
	// 1 p is T at tick 0
	// 1 eventually[0,2] q is F at tick 0
	// 2 q is F at ticks 0–2
}
