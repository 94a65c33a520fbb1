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
	whole, fraction []byte
	mark            byte   // '.', ',' or 0
	exponent        []byte // with its sign
}

// ParseNumeral reports whether the whole of s is a Numeral.
func ParseNumeral(s []byte) (n Numeral, ok bool) {
	s, n.negative = cutSign(s)
	n.whole, s = cutDigits(s)
	if len(s) > 0 && (s[0] == '.' || s[0] == ',') {
		n.mark = s[0]
		n.fraction, s = cutDigits(s[1:])
	}
	if len(s) > 0 && (s[0] == 'e' || s[0] == 'E') {
		var digits []byte
		n.exponent = s[1:]
		if s = n.exponent; text.HasPrefix(s, "+") || text.HasPrefix(s, "-") {
			s = s[1:]
		}
		if digits, s = cutDigits(s); len(digits) == 0 {
			return n, false
		}
	}
	return n, len(s) == 0 && len(n.whole)+len(n.fraction) > 0
}

func cutSign(s []byte) (rest []byte, negative bool) {
	const minusSign = "\u2212"
	switch {
	case text.HasPrefix(s, "-"):
		return s[1:], true
	case text.HasPrefix(s, "+"):
		return s[1:], false
	case text.HasPrefix(s, minusSign):
		return s[len(minusSign):], true
	}
	return s, false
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
	s := append(make([]byte, 0, 32), n.whole...)
	s = append(append(s, '.'), n.fraction...)
	if n.exponent != nil {
		s = append(append(s, 'e'), n.exponent...)
	}
	value, err := strconv.ParseFloat(string(s), 64)
	if n.negative {
		value = -value
	}
	return value, err == nil
}

// mayBeThousands reports whether the mark could also group thousands, as in 1,234 and 1.234.
func (n Numeral) mayBeThousands() bool {
	return len(n.fraction) == 3 && n.exponent == nil && 1 <= len(n.whole) && len(n.whole) <= 3 && n.whole[0] != '0'
}

// rounded reports whether value, the nearest float64, has another whole part than n.
func (n Numeral) rounded(value float64) bool {
	if n.exponent != nil || len(n.whole) <= exactDigits || math.Abs(value) < 1<<53 {
		return false
	}
	whole := bytes.TrimLeft(n.whole, "0")
	if len(whole) <= MaxDigits {
		written, _ := AddDigits(0, whole, 0)
		return written != uint64(math.Abs(value))
	}
	return !bytes.Equal(whole, strconv.AppendFloat(make([]byte, 0, 64), math.Abs(value), 'f', 0, 64))
}

// Times returns n units to the nearest nanosecond, and false if that overflows. It works in
// integers, since a float64 cannot tell the nanoseconds of an epoch time apart.
func (n Numeral) Times(unit time.Duration) (int64, bool) {
	digits, exponent := n.significand()
	high, low := bits.Mul64(digits, uint64(unit))
	for ; exponent > 0 && high == 0; exponent-- {
		high, low = bits.Mul64(low, 10)
	}
	var dropped uint64
	for ; exponent < 0; exponent++ {
		if high == 0 {
			low, dropped = low/10, low%10
		} else {
			low, dropped = bits.Div64(high%10, low, 10)
			high /= 10
		}
	}
	if high != 0 || low >= math.MaxInt64 {
		return 0, false
	}
	rounded := int64(low + dropped/5)
	if n.negative {
		rounded = -rounded
	}
	return rounded, true
}

// significand returns as many of n's digits as a uint64 holds, and the power of ten that scales them.
func (n Numeral) significand() (digits uint64, exponent int64) {
	if n.exponent != nil {
		exponent, _ = strconv.ParseInt(string(n.exponent), 10, 32) // Too large, it gives the largest.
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
	const most = 40 // Any more overflows, or leaves nothing.
	return digits, max(-most, min(exponent, most))
}
