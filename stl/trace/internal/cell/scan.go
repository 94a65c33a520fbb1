package cell

import "strconv"

const (
	// MaxDigits is the most digits that a uint64 always holds.
	MaxDigits = 19
	// exactDigits is the most digits that a float64 always holds exactly.
	exactDigits = 15
)

var powersOfTen = [exactDigits + 1]float64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
}

// negatedPowersOfTen give a number its sign in the same division, which is quicker than one more product.
var negatedPowersOfTen = [exactDigits + 1]float64{
	-1, -1e1, -1e2, -1e3, -1e4, -1e5, -1e6, -1e7, -1e8, -1e9, -1e10, -1e11, -1e12, -1e13, -1e14, -1e15,
}

// Scan reads the number at s[start:] and returns where it ends, if it is as plain as -12.5 or 1.5e-7.
// It refuses any number that might need a warning, which is left to [Numbers.Read].
func Scan(s []byte, start int, mark byte) (value float64, end int, ok bool) {
	i := start
	powers := &powersOfTen
	if has(s, i) && s[i] == '-' {
		powers = &negatedPowersOfTen
		i++
	}
	digits, end := AddDigits(0, s, i)
	wholeDigits := end - i
	decimals := 0
	if has(s, end) && s[end] == mark {
		i = end + 1
		digits, end = AddDigits(digits, s, i)
		decimals = end - i
	}
	if wholeDigits+decimals > exactDigits || startsSignedExponent(s, end) {
		return scanInexact(s, start, end, mark, wholeDigits)
	}
	// The digits and the power of ten are both exact, so one division rounds just as strconv does.
	return float64(int64(digits)) / powers[decimals], end, wholeDigits+decimals > 0
}

// scanInexact is the rest of [Scan] for a number with many digits or an exponent. Its digits stop at digitsEnd.
func scanInexact(s []byte, start, digitsEnd int, mark byte, wholeDigits int) (value float64, end int, ok bool) {
	end = digitsEnd
	switch {
	case mark == ',': // Package strconv knows only points.
		return 0, end, false
	case wholeDigits > exactDigits: // The whole part may be rounded.
		return 0, end, false
	case startsSignedExponent(s, end):
		_, end = AddDigits(0, s, end+len("e+"))
	}
	value, err := strconv.ParseFloat(string(s[start:end]), 64)
	return value, end, err == nil
}

// has reports whether s[i] exists. Unlike i < len(s), it also spares the compiler a check of the bounds.
func has(s []byte, i int) bool { return uint(i) < uint(len(s)) }

// startsSignedExponent reports whether s[i:] starts as e+7 or E-07 does.
func startsSignedExponent(s []byte, i int) bool {
	const lowerCase = 'a' - 'A'
	return has(s, i) && s[i]|lowerCase == 'e' && i+2 < len(s) && (s[i+1] == '-' || s[i+1] == '+')
}

// AddDigits appends the decimal digits at s[i:] to n, and returns where they end.
// The result is right only for up to MaxDigits digits in all.
func AddDigits(n uint64, s []byte, i int) (uint64, int) {
	for ; has(s, i); i++ {
		digit := s[i] - '0'
		if digit > 9 { // Any byte below '0' has wrapped around.
			break
		}
		n = n*10 + uint64(digit)
	}
	return n, i
}

// IsDigit reports whether c is one of 0 to 9. Any byte below '0' wraps around to a large one.
func IsDigit(c byte) bool { return c-'0' <= 9 }

// ToLower returns the small letter for a capital in ASCII, and any other byte as it is.
func ToLower(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c - 'A' + 'a'
	}
	return c
}
