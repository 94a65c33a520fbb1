package explicit

import (
	"fmt"
	"math"
	"math/rand"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/stl"
)

func TestTheExtremeFillingsGiveTheRangeOfAllFillings(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	p, x, all := stl.Flag("p"), stl.Signal("x"), stl.From(0)
	for _, e := range []stl.Expr{
		stl.Count(all, p), stl.Duration(all, p, time.Minute), stl.Fraction(all, p), stl.MinOver(all, x), stl.MaxOver(all, x),
	} {
		operands := []float64{math.NaN(), 0, 1}
		if !takesFormula(e.Op()) {
			operands = append(operands, -3, 7, math.Inf(1), math.Inf(-1))
		}
		for range 1000 {
			var certain []float64
			var gaps [][]filling
			for range random.Intn(8) {
				tick := entry{included: kleene.True, operand: operands[random.Intn(len(operands))]}
				if random.Intn(3) > 0 {
					tick.included = kleene.Unknown
				}
				if tick.isGap() {
					gaps = append(gaps, fillingsOf(e.Op(), tick))
				} else {
					certain = append(certain, tick.operand)
				}
			}
			want, got := rangeOfAllFillings(e, certain, gaps), rangeOfExtremeFillings(e, certain, gaps)
			require.Equal(t, fmt.Sprint(want), fmt.Sprint(got), "%v of %v and %v", e, certain, gaps)
		}
	}
}
