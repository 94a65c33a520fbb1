package explain

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/tristl/tristl/stl"
)

// JSONNumber writes a number with all its digits, and an infinity as a string, since JSON has no number for it.
func JSONNumber(x float64) []byte {
	switch {
	case math.IsInf(x, 1):
		return []byte(`"Infinity"`)
	case math.IsInf(x, -1):
		return []byte(`"-Infinity"`)
	default:
		return []byte(Exact(x))
	}
}

// Exact writes a sample for people to read, with all its digits.
func Exact(x float64) string {
	switch {
	case math.IsNaN(x):
		return "NaN"
	case math.IsInf(x, 1):
		return "+∞"
	case math.IsInf(x, -1):
		return "-∞"
	case x == 0:
		return "0" // This drops the sign of -0.
	default:
		return stl.Number(x).String()
	}
}

// Rounded writes a computed number with 7 digits, which hides the errors
// of rounding in its last ones. A whole number keeps all its digits.
func Rounded(x float64) string {
	if x == math.Trunc(x) {
		return Exact(x)
	}
	// ParseFloat cannot fail on what FormatFloat has written.
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 7, 64), 64)
	return Exact(rounded)
}

// durationText writes seconds as a spec would, in the largest unit of which they are a whole number.
func durationText(seconds float64) string {
	const minute, hour = 60, 3600
	switch {
	case seconds >= hour && math.Mod(seconds, hour) == 0:
		return Exact(seconds/hour) + "h"
	case seconds >= minute && math.Mod(seconds, minute) == 0:
		return Exact(seconds/minute) + "min"
	case seconds > 0 && seconds < 1:
		return Rounded(seconds*1000) + "ms"
	default:
		return Exact(seconds) + "s"
	}
}

// QuoteTexts lists texts from a log. Each is quoted, escaped and cut to 80
// characters, so that none can pass for part of the message or control a terminal.
func QuoteTexts(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = fmt.Sprintf("%.80q", text)
	}
	return strings.Join(quoted, ", ")
}

// Sanitize replaces the characters that could control a terminal, or change the direction of the text around them.
func Sanitize(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// Shorten leaves out the middle of a text that would not fit on a line.
func Shorten(text string) string {
	const keptAtEachEnd = 50
	runes := []rune(text)
	if len(runes) <= 2*keptAtEachEnd+1 {
		return string(runes)
	}
	return string(runes[:keptAtEachEnd]) + "…" + string(runes[len(runes)-keptAtEachEnd:])
}
