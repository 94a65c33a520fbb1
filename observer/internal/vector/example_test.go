package vector_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/vector"
)

func ExampleLevels() {
	levels := vector.Levels()
	fmt.Println(levels[0], levels[len(levels)-1] == vector.Widest())
	// Output: plain true
}
