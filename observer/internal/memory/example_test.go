package memory_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/memory"
)

func Example() {
	var budget memory.Budget
	var ring []uint64
	memory.Reserve(&budget, &ring, 1000)
	fmt.Println(budget.Bytes(), len(ring))
	budget.Allocate()
	fmt.Println(budget.Bytes(), len(ring))
	// Output:
	// 8000 0
	// 8000 1000
}
