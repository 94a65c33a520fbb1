package observer

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tristl/tristl/stl"
)

// Signals says how each name in a formula is read from a sample. A function
// returns NaN for a missing sample. It is called at most once a tick.
type Signals[S any] map[string]func(S) float64

// Columns reads samples that are rows, with one column for each name in order.
// A row that is too short has missing samples. A name that is given twice has
// no function, so a formula that uses it is refused.
func Columns(names ...string) Signals[[]float64] {
	signals := Signals[[]float64]{}
	for i, name := range names {
		if _, twice := signals[name]; twice {
			signals[name] = nil
			continue
		}
		signals[name] = func(row []float64) float64 {
			if i >= len(row) {
				return math.NaN()
			}
			return row[i]
		}
	}
	return signals
}

// check reports the first of the signals that cannot be read.
func (s Signals[S]) check(used []stl.Expr) error {
	for _, e := range used {
		read, named := s[e.Name()]
		if read != nil {
			continue
		}
		hint := "its function is nil, or two columns have that name"
		if !named {
			hint = s.suggest(e.Name())
		}
		return &stl.Error{Origin: e.Origin(), Err: fmt.Errorf("%w %.60q: %s", ErrUnknownSignal, e.Name(), hint)}
	}
	return nil
}

func (s Signals[S]) suggest(name string) string {
	var names []string
	for candidate, read := range s {
		if read != nil {
			names = append(names, candidate)
		}
	}
	if len(names) == 0 {
		return "no signals are given"
	}
	slices.Sort(names)
	nearest := slices.MinFunc(names, func(a, b string) int { return edits(name, a) - edits(name, b) })
	if edits(name, nearest) > max(2, len(name)/2) {
		return fmt.Sprintf("the nearest name is %q", nearest)
	}
	return fmt.Sprintf("did you mean %q?", nearest)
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
