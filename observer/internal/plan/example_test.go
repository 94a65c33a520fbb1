package plan_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// Formulas that mean the same by the rewritings are one node.
func Example() {
	p := plan.New(memory.DefaultLimit)
	always, never := p.Add(stl.MustParse("always[0,5] x < 3")), p.Add(stl.MustParse("not eventually[0,5] x >= 3"))
	fmt.Println(always == never, always.Kind == plan.Until, always.Negated, always.Horizon)
	// Output: true true true 5
}
