package terms

import (
	"errors"
	"fmt"
	"strings"
)

// ErrUnknownSignal is observer.ErrUnknownSignal.
var ErrUnknownSignal = errors.New("unknown signal")

// Unknown returns an ErrUnknownSignal that suggests the nearest of the known names.
func Unknown(name string, known []string) error {
	return fmt.Errorf("%w %.60q: %s", ErrUnknownSignal, name, hint(name, known))
}

func hint(name string, known []string) string {
	if len(known) == 0 {
		return "no signals are given"
	}
	nearest, distance := nearestTo(name, known)
	if distance > max(2, len(name)/2) { // That is too many edits for a typing mistake.
		return fmt.Sprintf("the nearest name is %q", nearest)
	}
	return fmt.Sprintf("did you mean %q?", nearest)
}

// nearestTo returns the known name that is the fewest edits away. Of several, it returns
// the first in sorted order, so that the message does not depend on the order of a map.
func nearestTo(name string, known []string) (nearest string, distance int) {
	for i, candidate := range known {
		edits := editDistance(name, candidate)
		if i == 0 || edits < distance || (edits == distance && candidate < nearest) {
			nearest = candidate
			distance = edits
		}
	}
	return nearest, distance
}

// editDistance returns the Levenshtein distance between the starts of two names, ignoring case.
func editDistance(from, to string) int {
	a, b := lowerCaseStart(from), lowerCaseStart(to)
	// After i rounds, row[j] is the distance from the first i letters of a to the first j letters of b.
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0] // It is what row[j] was in the round before.
		row[0]++
		for j := range b {
			replace := diagonal
			if a[i] != b[j] {
				replace++
			}
			insert, remove := row[j]+1, row[j+1]+1
			diagonal = row[j+1]
			row[j+1] = min(replace, insert, remove)
		}
	}
	return row[len(b)]
}

// lowerCaseStart cuts a name short, so that a huge one is compared quickly.
func lowerCaseStart(name string) []rune {
	const mostBytes = 64
	return []rune(strings.ToLower(name[:min(len(name), mostBytes)]))
}
