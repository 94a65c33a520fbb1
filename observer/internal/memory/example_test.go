package memory_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/memory"
)

func Example() {
	need := memory.Need{Shared: 200}.Plus(memory.Need{Own: memory.Of[uint64](1000)})
	fmt.Println(memory.Check("the ring", need.Total(), 10_000))
	fmt.Println(memory.Check("the ring", need.Total(), 5000))
	// Output:
	// <nil>
	// over the memory limit of 5000 bytes: the ring needs 8200 bytes; narrow its windows, or raise the limit with WithMemoryLimit
}
