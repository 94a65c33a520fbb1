package random_test

import (
	"fmt"
	"math/rand"

	"github.com/tristl/tristl/observer/internal/random"
)

func Example() {
	maker := random.Maker{Shape: random.Shape{Bounds: []int64{0, 5}, OnlyPast: true}, Rand: rand.New(rand.NewSource(1))}
	fmt.Println(maker.Formula(3).Horizon())
	// Output: 0 true
}
