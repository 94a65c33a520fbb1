package cell

import (
	"bytes"
	"math"
	"math/bits"
	"strconv"
	"time"

	"github.com/tristl/tristl/stl/trace/internal/text"
)

// A Numeral is a decimal number in its parts. It has none of Go's other spellings, such as 0x1p3.
type Numeral struct {
	negative        bool
	whole, fraction []byte // the digits before and after the mark
	mark            byte   // '.', ',' or 0 for none
	exponent        []byte // with its sign, or nil for none
}

// ParseNumeral splits s into its parts, and reports whether the whole of s is a Numeral.
func ParseNumeral(s []byte) (n Numeral, ok bool) {
	n.negative, s = cutSign(s)
	n.whole, s = cutDigits(s)
	if len(s) > 0 && (s[0] == '.' || s[0] == ',') {
		n.mark = s[0]
		n.fraction, s = cutDigits(s[1:])
	}
	if len(n.whole)+len(n.fraction) == 0 {
		return n, false
	}
	if len(s) > 0 && (s[0] == 'e' || s[0] == 'E') {
		n.exponent = s[1:]
		return n, isInteger(n.exponent)
	}
	return n, len(s) == 0
}

// isInteger reports whether s is one or more digits, perhaps after a + or a -.
func isInteger(s []byte) bool {
	if text.HasPrefix(s, "+") || text.HasPrefix(s, "-") {
		s = s[1:]
	}
	digits, rest := cutDigits(s)
	return len(digits) > 0 && len(rest) == 0
}

func cutSign(s []byte) (negative bool, rest []byte) {
	const unicodeMinus = "\u2212"
	switch {
	case text.HasPrefix(s, "-"):
		return true, s[1:]
	case text.HasPrefix(s, "+"):
		return false, s[1:]
	case text.HasPrefix(s, unicodeMinus):
		return true, s[len(unicodeMinus):]
	}
	return false, s
}

func cutDigits(s []byte) (digits, rest []byte) {
	i := 0
	for i < len(s) && IsDigit(s[i]) {
		i++
	}
	return s[:i], s[i:]
}

// float returns the nearest float64, and false if the number is too large for one.
func (n Numeral) float() (float64, bool) {
	spelled := make([]byte, 0, 32) // A usual number fits, and so stays on the stack.
	spelled = append(spelled, n.whole...)
	spelled = append(spelled, '.')
	spelled = append(spelled, n.fraction...)
	if n.exponent != nil {
		spelled = append(spelled, 'e')
		spelled = append(spelled, n.exponent...)
	}
	value, err := strconv.ParseFloat(string(spelled), 64)
	if n.negative {
		value = -value
	}
	return value, err == nil
}

// mayGroupThousands reports whether the mark could also group thousands, as in 1,234 and 1.234.
func (n Numeral) mayGroupThousands() bool {
	return len(n.fraction) == 3 && n.exponent == nil && 1 <= len(n.whole) && len(n.whole) <= 3 && n.whole[0] != '0'
}

// losesWholeDigits reports whether value, the nearest float64, has another whole part than n.
// A number with an exponent is taken to be rounded already.
func (n Numeral) losesWholeDigits(value float64) bool {
	const firstInexact = 1 << 53
	magnitude := math.Abs(value)
	if n.exponent != nil || len(n.whole) <= exactDigits || magnitude < firstInexact {
		return false
	}
	whole := bytes.TrimLeft(n.whole, "0")
	if len(whole) <= MaxDigits {
		written, _ := AddDigits(0, whole, 0)
		return written != uint64(magnitude)
	}
	return !bytes.Equal(whole, strconv.AppendFloat(make([]byte, 0, 64), magnitude, 'f', 0, 64))
}

// Duration returns n units to the nearest nanosecond, and false if that overflows. It works in
// integers of 128 bits, since a float64 cannot tell the nanoseconds of an epoch time apart.
func (n Numeral) Duration(unit time.Duration) (time.Duration, bool) {
	// The result is digits * unit * 10^exponent. The loops apply one power of ten at a time.
	digits, exponent := n.significand()
	high, low := bits.Mul64(digits, uint64(unit))
	for ; exponent > 0 && high == 0; exponent-- {
		high, low = bits.Mul64(low, 10)
	}
	var lastDropped uint64 // the digit after the nanoseconds, which decides the rounding
	for ; exponent < 0; exponent++ {
		if high == 0 {
			lastDropped = low % 10
			low /= 10
		} else {
			low, lastDropped = bits.Div64(high%10, low, 10)
			high /= 10
		}
	}
	if high != 0 || low >= math.MaxInt64 {
		return 0, false
	}
	duration := time.Duration(low)
	if lastDropped >= 5 {
		duration++
	}
	if n.negative {
		duration = -duration
	}
	return duration, true
}

// significand returns as many of n's digits as a uint64 holds, and the power of ten that scales them.
func (n Numeral) significand() (digits uint64, exponent int64) {
	if n.exponent != nil {
		// The only possible error is one of range, and then ParseInt gives the nearest value that fits.
		exponent, _ = strconv.ParseInt(string(n.exponent), 10, 32)
	}
	exponent -= int64(len(n.fraction))
	for _, part := range [...][]byte{n.whole, n.fraction} {
		for _, c := range part {
			if digits < math.MaxUint64/10 {
				digits = digits*10 + uint64(c-'0')
			} else {
				exponent++
			}
		}
	}
	const maxExponent = 40 // 128 bits have 39 digits, so any more overflows or leaves nothing.
	return digits, max(-maxExponent, min(exponent, maxExponent))
}
