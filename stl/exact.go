package stl

// Bounds are computed as fractions, so that 0.3s is exactly three periods of
// 100ms. This file converts to and from those fractions.

import (
	"math/big"
	"strconv"
	"strings"
	"time"
)

// parseExact reads a decimal or hexadecimal number with no rounding. It refuses a very
// long number or a very large exponent, which would be slow to expand and which no int64 needs.
func parseExact(digits string) (*big.Rat, bool) {
	if n, err := strconv.ParseInt(digits, 10, 64); err == nil {
		return new(big.Rat).SetInt64(n), true
	}
	if hexSize(digits) > 0 {
		n, err := strconv.ParseInt(digits, 0, 64)
		return new(big.Rat).SetInt64(n), err == nil
	}
	const maxDigits = 64
	_, exponent, _ := strings.Cut(strings.ToLower(digits), "e")
	power, _ := strconv.Atoi(exponent) // It is 0 if there is no exponent, and huge if that is out of range.
	if len(digits) > maxDigits || power > maxDigits || power < -maxDigits {
		return nil, false
	}
	return new(big.Rat).SetString(digits)
}

// exactDuration returns a number of the given unit, if that is a whole
// number of nanoseconds that fits a Duration.
func exactDuration(digits string, unit time.Duration) (time.Duration, bool) {
	amount, ok := parseExact(digits)
	if !ok {
		return 0, false
	}
	total, ok := toInt64(amount.Mul(amount, nanoseconds(unit)))
	return time.Duration(total), ok
}

// shortestDecimal returns the shortest decimal that rounds to the finite number
// x. That is what the user wrote: for 0.1 it is exactly a tenth.
func shortestDecimal(x float64) *big.Rat {
	decimal, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
	return decimal
}

func nanoseconds(d time.Duration) *big.Rat { return new(big.Rat).SetInt64(int64(d)) }

// toInt64 returns x, and whether it is a whole number that fits an int64.
func toInt64(x *big.Rat) (int64, bool) {
	return x.Num().Int64(), x.IsInt() && x.Num().IsInt64()
}

// formatFraction prints the float64 that is nearest to x.
func formatFraction(x *big.Rat) string {
	nearest, _ := x.Float64()
	return formatNumber(nearest)
}

// gcd returns the greatest common divisor of d and x nanoseconds. If that does not fit a Duration, it returns d.
func gcd(d time.Duration, x *big.Rat) time.Duration {
	divisor := new(big.Int).GCD(nil, nil, big.NewInt(int64(d)), x.Num())
	if !divisor.IsInt64() {
		return d
	}
	return time.Duration(divisor.Int64())
}
