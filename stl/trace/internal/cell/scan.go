package cell

import "strconv"

const (
	// MaxDigits is the most digits that a uint64 always holds.
	MaxDigits = 19
	// exactDigits is the most digits that a float64 always holds exactly.
	exactDigits = 15
	// noMark is a decimal mark that no cell holds.
	noMark = '\n'
)

var powersOfTen = [exactDigits + 1]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// Scan reads the number at s[start:] and returns where it ends, if it is as plain as -12.5 or 1.5e-7.
// Where its digits and its power of ten are both exact, one division rounds just as strconv does.
func Scan(s []byte, start int, mark byte) (value float64, end int, ok bool) {
	i, sign := start, 1.0
	if i < len(s) && s[i] == '-' {
		i, sign = i+1, -1
	}
	all, end := AddDigits(0, s, i)
	whole, decimals := end-i, 0
	if end < len(s) && s[end] == mark {
		i = end + 1
		all, end = AddDigits(all, s, i)
		decimals = end - i
	}
	switch exponent := end+2 < len(s) && s[end]|' ' == 'e' && (s[end+1] == '-' || s[end+1] == '+'); {
	case whole+decimals <= exactDigits && !exponent:
		return sign * float64(int64(all)) / powersOfTen[decimals], end, whole+decimals > 0
	case mark == ',' || whole > exactDigits: // That may need a warning.
		return 0, end, false
	case exponent:
		_, end = AddDigits(0, s, end+2)
	}
	value, err := strconv.ParseFloat(string(s[start:end]), 64)
	return value, end, err == nil
}

// AddDigits appends the digits at s[i:] to n, and returns where they end.
func AddDigits(n uint64, s []byte, i int) (uint64, int) {
	for ; i < len(s) && IsDigit(s[i]); i++ {
		n = n*10 + uint64(s[i]-'0')
	}
	return n, i
}

// IsDigit reports whether c is one of 0 to 9.
func IsDigit(c byte) bool { return c-'0' <= 9 }
