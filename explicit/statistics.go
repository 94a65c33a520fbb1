package explicit

import (
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/tristl/tristl/stl"
)

// statistic gives the meaning of each aggregate on the values of its ticks, none of which is missing.
// The value of a formula is 1 or 0.
func statistic(e stl.Expr, values []float64) float64 {
	switch e.Op() {
	case stl.OpCount:
		return float64(countOnes(values))
	case stl.OpDuration:
		return seconds(countOnes(values), e.Period())
	case stl.OpSum:
		return sum(values)
	case stl.OpIntegral:
		return integral(sum(values), e.Period())
	case stl.OpIncrease:
		return increase(values)
	}
	if len(values) == 0 {
		return math.NaN()
	}
	switch e.Op() {
	case stl.OpFraction:
		return float64(countOnes(values)) / float64(len(values))
	case stl.OpMean:
		return mean(values)
	case stl.OpStddev:
		return stddev(values)
	case stl.OpMinOver:
		return slices.Min(values)
	case stl.OpMaxOver:
		return slices.Max(values)
	case stl.OpFirst:
		return values[0]
	case stl.OpLast:
		return values[len(values)-1]
	default:
		panic(noDefinition(e.Op()))
	}
}

func countOnes(values []float64) int {
	count := 0
	for _, x := range values {
		if x == 1 {
			count++
		}
	}
	return count
}

// seconds returns the length of so many ticks. It divides last, so that three ticks of 100ms are exactly 0.3.
func seconds(ticks int, period time.Duration) float64 { return float64(ticks) * float64(period) / 1e9 }

// integral returns a sum times the period in seconds. It too divides last, unless the product would overflow.
func integral(sum float64, period time.Duration) float64 {
	if product := sum * float64(period); !math.IsInf(product, 0) {
		return product / 1e9
	}
	return sum * seconds(1, period)
}

// increase sums a counter's growth from each value to the next. After a fall, it has grown from 0.
func increase(counter []float64) float64 {
	var growths []float64
	for i := 1; i < len(counter); i++ {
		if counter[i] < counter[i-1] {
			growths = append(growths, counter[i])
		} else {
			growths = append(growths, counter[i]-counter[i-1])
		}
	}
	return sum(growths)
}

// exactBits is a precision at which no sum of float64s or of their squares is rounded.
const exactBits = 4500

func exact(x float64) *big.Float { return new(big.Float).SetPrec(exactBits).SetFloat64(x) }

// exactSum returns the sum of finite values.
func exactSum(values []float64) *big.Float {
	total := exact(0)
	for _, x := range values {
		total.Add(total, big.NewFloat(x))
	}
	return total
}

// sumOfNonFinite returns the sum of the infinities and NaNs among the values, which is 0 if there are none.
func sumOfNonFinite(values []float64) float64 {
	total := 0.0
	for _, x := range values {
		if math.IsInf(x, 0) || math.IsNaN(x) {
			total += x
		}
	}
	return total
}

// sum returns the exact sum, rounded once.
func sum(values []float64) float64 { return sumDividedBy(values, 1) }

// mean returns the exact mean, rounded once.
func mean(values []float64) float64 { return sumDividedBy(values, len(values)) }

func sumDividedBy(values []float64, divisor int) float64 {
	if nonFinite := sumOfNonFinite(values); nonFinite != 0 {
		return nonFinite
	}
	total, _ := exactSum(values).Rat(nil)
	rounded, _ := total.Quo(total, big.NewRat(int64(divisor), 1)).Float64()
	return rounded
}

// stddev returns the root of the mean square distance from the mean. It is NaN if a value is infinite.
func stddev(values []float64) float64 {
	if sumOfNonFinite(values) != 0 {
		return math.NaN()
	}
	// A division would round, so there is only one, at the end.
	n, total := float64(len(values)), exactSum(values)
	squares := exact(0)
	for _, x := range values {
		// This is n*x - total, which is n times the distance from the mean.
		distance := exact(x)
		distance.Mul(distance, exact(n))
		distance.Sub(distance, total)
		squares.Add(squares, distance.Mul(distance, distance))
	}
	const ampleBits = 128
	variance := new(big.Float).SetPrec(ampleBits).Quo(squares, exact(n*n*n))
	root, _ := variance.Sqrt(variance).Float64()
	return root
}
