package terms

import (
	"fmt"
	"strings"
)

// Unknown returns an ErrUnknownSignal that suggests the nearest of the known names.
func Unknown(name string, known []string) error {
	hint := "no signals are given"
	if nearest, distance := nearestTo(name, known); distance > max(2, len(name)/2) {
		hint = fmt.Sprintf("the nearest name is %q", nearest)
	} else if len(known) > 0 {
		hint = fmt.Sprintf("did you mean %q?", nearest)
	}
	return fmt.Errorf("%w %.60q: %s", ErrUnknownSignal, name, hint)
}

func nearestTo(name string, known []string) (nearest string, distance int) {
	for i, candidate := range known {
		if d := edits(name, candidate); i == 0 || d < distance || d == distance && candidate < nearest {
			nearest, distance = candidate, d
		}
	}
	return nearest, distance
}

// edits is the Levenshtein distance between the starts of two names, in any case.
func edits(from, to string) int {
	const most = 64 // keeps a huge name quick
	a, b := []rune(strings.ToLower(from[:min(len(from), most)])), []rune(strings.ToLower(to[:min(len(to), most)]))
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0]++
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
