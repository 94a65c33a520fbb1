package trace

import (
	"math"
	"strconv"
)

// exactDigits is the most digits that a float64 always holds exactly.
const exactDigits = 15

var powersOfTen = [exactDigits + 1]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// noMark is a decimal mark that no cell holds.
const noMark = '\n'

// plainNumber reads the number at text[start:] and returns where it ends, if it is as plain as -12.5.
// Where its digits and its power of ten are both exact, one division rounds just as strconv does.
func plainNumber(text []byte, start int, mark byte) (value float64, end int, ok bool) {
	i, sign := start, 1.0
	if i < len(text) && text[i] == '-' {
		i, sign = i+1, -1
	}
	whole, end := addDigits(0, text, i)
	digits, decimals := end-i, 0
	if end < len(text) && text[end] == mark {
		i = end + 1
		whole, end = addDigits(whole, text, i)
		decimals = end - i
	}
	switch digits += decimals; {
	case digits <= exactDigits:
		return sign * float64(whole) / powersOfTen[decimals], end, digits > 0
	case mark == ',':
		return 0, end, false
	}
	value, err := strconv.ParseFloat(string(text[start:end]), 64)
	return value, end, err == nil
}

// addDigits appends the digits at text[i:] to n, and returns where they end.
func addDigits(n int64, text []byte, i int) (int64, int) {
	for ; i < len(text) && isDigit(text[i]); i++ {
		n = n*10 + int64(text[i]-'0')
	}
	return n, i
}

func isDigit(c byte) bool { return c-'0' <= 9 }

// A numeral is a decimal number in its parts. It has none of Go's other spellings, such as 0x1p3.
type numeral struct {
	negative        bool
	whole, fraction []byte
	mark            byte   // '.', ',' or 0
	exponent        []byte // with its sign
}

func parseNumeral(text []byte) (n numeral, ok bool) {
	text, n.negative = cutSign(text)
	n.whole, text = cutDigits(text)
	if len(text) > 0 && (text[0] == '.' || text[0] == ',') {
		n.mark = text[0]
		n.fraction, text = cutDigits(text[1:])
	}
	if len(text) > 0 && (text[0] == 'e' || text[0] == 'E') {
		var digits []byte
		n.exponent = text[1:]
		if text = n.exponent; hasPrefix(text, "+") || hasPrefix(text, "-") {
			text = text[1:]
		}
		if digits, text = cutDigits(text); len(digits) == 0 {
			return n, false
		}
	}
	return n, len(text) == 0 && len(n.whole)+len(n.fraction) > 0
}

func cutSign(text []byte) (rest []byte, negative bool) {
	const minusSign = "\u2212"
	switch {
	case hasPrefix(text, "-"):
		return text[1:], true
	case hasPrefix(text, "+"):
		return text[1:], false
	case hasPrefix(text, minusSign):
		return text[len(minusSign):], true
	}
	return text, false
}

func cutDigits(text []byte) (digits, rest []byte) {
	i := 0
	for i < len(text) && isDigit(text[i]) {
		i++
	}
	return text[:i], text[i:]
}

// float returns the nearest float64, and false if the number is too large for one.
func (n numeral) float() (float64, bool) {
	text := append(make([]byte, 0, 32), n.whole...)
	text = append(append(text, '.'), n.fraction...)
	if n.exponent != nil {
		text = append(append(text, 'e'), n.exponent...)
	}
	value, err := strconv.ParseFloat(string(text), 64)
	if n.negative {
		value = -value
	}
	return value, err == nil
}

// mayBeThousands reports whether the mark could also group thousands, as in 1,234 and 1.234.
func (n numeral) mayBeThousands() bool {
	return len(n.fraction) == 3 && n.exponent == nil && 1 <= len(n.whole) && len(n.whole) <= 3 && n.whole[0] != '0'
}

// word returns the value of a cell that is empty or a known word, in any letter case.
func word(cell []byte) (float64, bool) {
	var lower [len("-infinity")]byte
	if len(cell) > len(lower) {
		return 0, false
	}
	for i, c := range cell {
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		lower[i] = c
	}
	switch string(lower[:len(cell)]) {
	case "true", "on", "yes":
		return 1, true
	case "false", "off", "no":
		return 0, true
	case "", "nan", "-nan", "+nan", "na", "n/a", "#n/a", "<na>", "null", "none":
		return math.NaN(), true
	case "inf", "+inf", "infinity", "+infinity":
		return math.Inf(1), true
	case "-inf", "-infinity":
		return math.Inf(-1), true
	}
	return 0, false
}

func isMissing(cell []byte) bool {
	value, ok := word(cell)
	return ok && math.IsNaN(value)
}
