package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Plural writes a count and its noun.
func Plural(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// exact writes a sample as the log may have it.
func exact(x float64) string {
	switch size := math.Abs(x); {
	case math.IsInf(x, 0):
		return strings.Replace(fmt.Sprint(x), "Inf", "∞", 1)
	case size == 0:
		return "0" // never -0
	case size >= 1e-4 && size < 1e15:
		return strconv.FormatFloat(x, 'f', -1, 64)
	default:
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
}

// rounded writes a computed number without the noise of its last digits.
func rounded(x float64) string {
	if x != math.Trunc(x) {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 7, 64), 64) // which FormatFloat has just written
	}
	return exact(x)
}

// Some lists the first few of some names, and counts the rest.
func Some(names []string) string {
	const most = 5
	var shown []string
	for _, name := range names[:min(len(names), most)] {
		shown = append(shown, brief(name))
	}
	text := strings.Join(shown, ", ")
	if len(names) > most {
		text += fmt.Sprintf(" and %d more", len(names)-most)
	}
	return text
}

// brief leaves out the middle of what would not fit on a line.
func brief(text string) string {
	const half = 50
	letters := []rune(text)
	if len(letters) <= 2*half+1 {
		return text
	}
	return string(letters[:half]) + "…" + string(letters[len(letters)-half:])
}
