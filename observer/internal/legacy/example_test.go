package legacy_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/legacy"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/stl"
)

func Example() {
	p := legacy.New(new(memory.Budget))
	always := p.Add(stl.MustParse("always[0,5] x < 3"))
	eventually := p.Add(stl.MustParse("eventually[0,5] x >= 3"))
	fmt.Println(always == eventually.Not(), always.Horizon)
	// Output: true 5
}
