package stateful_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/stateful"
	"github.com/tristl/tristl/stl"
)

func Example() {
	kind := stateful.KindOf(stl.Delta(stl.Signal("x")))
	term := kind.NewState()
	state.Allocate(term)
	row := make([]float64, 2)
	term.Bind(row, stateful.Binding{Operands: []int{0}, Value: 1})
	for tick, x := range []float64{1, 3, 6} {
		row[0] = x
		term.Take(int64(tick))
		fmt.Print(row[1], " ")
	}
	// Output: 0 2 3
}
