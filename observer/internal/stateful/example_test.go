package stateful_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/stateful"
	"github.com/tristl/tristl/stl"
)

func Example() {
	kind := stateful.KindOf(stl.Delta(stl.Signal("x")))
	term := kind.NewState(stateful.Slots{Operands: []int{0}, Value: 1})
	state.Allocate(term)
	for tick, x := range []float64{1, 3, 6} {
		row := []float64{x, 0}
		term.Take(int64(tick), row)
		fmt.Print(row[1], " ")
	}
	// Output: 0 2 3
}
