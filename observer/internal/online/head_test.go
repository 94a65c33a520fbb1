package online

import (
	"math/rand"
	"os"
	"testing"

	"github.com/tristl/tristl/observer/internal/random"
)

// The bounds lie on both sides of the ends of the head and of its word.
// In half of the runs the state is also saved and loaded after every step.
func TestTicksThatLeaveTheHeadAgreeWithOracle(t *testing.T) {
	t.Parallel()
	formulas := int64(60)
	if os.Getenv("TRISTL_THOROUGH") != "" {
		formulas = 600
	}
	bounds := []int64{0, 0, 0, 1, 11, 12, headTicks - 1, headTicks, headTicks + 1, 31, 32, 33}
	for seed := range formulas {
		r := rand.New(rand.NewSource(seed))
		maker := random.Maker{Shape: random.Shape{Bounds: bounds, EndlessPast: true}, Rand: r}
		f := maker.Formula(2 + r.Intn(2))
		trace := random.Pick(r, random.Lively(r, 110), random.Calm(r, 110, 40))
		checkAgainstOracle(t, newTestRun(trace, true, f), f, trace, true, seed%2 == 1)
	}
}
