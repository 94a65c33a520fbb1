package floats_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/robustness/floats"
)

func ExampleSlideMax() {
	out := make([]float64, 4)
	floats.SlideMax(out, []float64{5, 1, 2, 0, 7, 3}, 3)
	fmt.Println(out)
	// Output: [5 2 7 7]
}
