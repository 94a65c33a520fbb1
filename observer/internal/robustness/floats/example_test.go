package floats_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/robustness/floats"
)

func ExampleSlideMax() {
	var values []floats.Value
	for _, x := range []float64{5, -1, -2, -3, 7, 3} {
		values = append(values, floats.ToValue(x))
	}
	out := make([]floats.Value, 4)
	floats.SlideMax(out, values, 3)
	for _, v := range out {
		fmt.Println(v.Float())
	}
	// Output:
	// 5
	// -1
	// 7
	// 7
}
