package example

import (
	"math"
	"slices"
	"strconv"
)

// maxDigits is the most significant digits that a float64 needs.
const maxDigits = 17

// Roundest returns a number from least to greatest that has few digits and is near 0. The ends may be infinite.
func Roundest(least, greatest float64) float64 {
	switch {
	case least <= 0 && 0 <= greatest:
		return 0
	case greatest < 0:
		return -Roundest(-greatest, -least)
	case least <= 1 && 1 <= greatest:
		return 1
	}
	for digits := 1; digits < maxDigits; digits++ {
		// Below 1, the least number may be as small as a float can be, so the search starts at the other end.
		start := least
		if greatest < 1 {
			start = greatest
		}
		for _, candidate := range neighbours(start, digits) {
			if least <= candidate && candidate <= greatest {
				return candidate
			}
		}
	}
	return least
}

// neighbours returns x rounded to some significant digits, and the two such numbers beside that.
func neighbours(x float64, digits int) []float64 {
	round := func(x float64) float64 {
		rounded, err := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
		if err != nil {
			return x // It was rounded up past the greatest float.
		}
		return rounded
	}
	step := math.Pow(10, math.Floor(math.Log10(math.Abs(x)))+1-float64(digits))
	return []float64{round(x), round(x + step), round(x - step)}
}

// rounderThan returns the numbers to try in place of x, with the roundest first.
func rounderThan(x float64) []float64 {
	const mostDigitsTried = 4
	candidates := []float64{0, 1}
	for digits := 1; digits <= mostDigitsTried && x != 0; digits++ {
		candidates = append(candidates, neighbours(x, digits)...)
	}
	if i := slices.Index(candidates, x); i >= 0 {
		return candidates[:i]
	}
	return candidates
}
