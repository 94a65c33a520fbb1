package machine_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/machine"
)

func Example() {
	var state machine.State
	for _, phi := range []bool{true, false, true, false} {
		state = machine.Eventually(state, machine.Window{A: 1, B: 3}, phi)
		fmt.Println(state.Clock, state.Verdict)
	}
	// Output:
	// 1 U
	// 2 U
	// 2 T
	// 2 T
}
