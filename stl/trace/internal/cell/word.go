package cell

import (
	"bytes"
	"math"
	"regexp"
)

// These match what C runtimes print for a NaN or an infinity, such as -nan(ind) and 1.#INF00.
var (
	runtimeNaN      = regexp.MustCompile(`^[-+]?((?i:nan\(\w*\)|[qs]nan|nan[qs])|1[.,]#(IND|[QS]NAN)0*(e\+0+)?)$`)
	runtimeInfinity = regexp.MustCompile(`^[-+]?1[.,]#INF0*(e\+0+)?$`)
)

const longestWord = len("-nan(0x7ff8000000000000)")

// wordValue returns the value of a cell that is empty or a known word, in any letter case.
func wordValue(cell []byte) (float64, bool) {
	if len(cell) > longestWord {
		return 0, false
	}
	var buffer [longestWord]byte
	lower := buffer[:len(cell)]
	for i, c := range cell {
		lower[i] = ToLower(c)
	}
	switch string(lower) {
	case "true", "on", "yes":
		return 1, true
	case "false", "off", "no":
		return 0, true
	case "", "nan", "-nan", "+nan", "na", "n/a", "#n/a", "<na>", "nat", "null", "none", "nil", "<nil>",
		"unavailable", "unknown", "undefined", "missing",
		"-", "--", "---", "–", "—", "\x96", "\x97": // The last two are the long dashes of Windows-1252.
		return math.NaN(), true
	case "inf", "+inf", "infinity", "+infinity":
		return math.Inf(1), true
	case "-inf", "-infinity":
		return math.Inf(-1), true
	}
	// The regular expressions are slow, so they see only the cells that could match.
	if bytes.Contains(lower, []byte("nan")) || bytes.IndexByte(cell, '#') >= 0 {
		return runtimeWordValue(cell)
	}
	return 0, false
}

// runtimeWordValue returns the value of a cell that is a C runtime's spelling of NaN or of an infinity.
func runtimeWordValue(cell []byte) (float64, bool) {
	switch {
	case !runtimeInfinity.Match(cell):
		return math.NaN(), runtimeNaN.Match(cell)
	case cell[0] == '-':
		return math.Inf(-1), true
	}
	return math.Inf(1), true
}

// IsMissing reports whether a cell is empty, or a word for a missing sample.
func IsMissing(cell []byte) bool {
	value, ok := wordValue(cell)
	return ok && math.IsNaN(value)
}

// IsSample reports whether a cell can be read as a number, missing or not.
func IsSample(cell []byte) bool {
	if _, ok := ParseNumeral(cell); ok {
		return true
	}
	if _, ok := parseHex(cell); ok {
		return true
	}
	if grouped, ok := parseGrouped(cell); ok {
		return grouped.isUnmistakable()
	}
	_, ok := wordValue(cell)
	return ok
}

// IsValue reports whether a cell looks like a sample that is not missing, or like a timestamp.
func IsValue(cell []byte) bool {
	if IsSample(cell) {
		return !IsMissing(cell)
	}
	// The cell is not empty, since an empty one is a sample.
	return IsDigit(cell[0]) && bytes.ContainsAny(cell, ":-")
}

// IsLabel reports whether a cell is text: neither a value nor missing.
func IsLabel(cell []byte) bool { return !IsValue(cell) && !IsMissing(cell) }
