package random_test

import (
	"fmt"

	"github.com/tristl/tristl/examples/stlcheck/internal/random"
)

func Example() {
	f, g := random.New(7).Formula(3), random.New(7).Formula(3)
	_, bounded := f.Horizon()
	fmt.Println(f.Equal(g), bounded)
	// Output: true true
}
