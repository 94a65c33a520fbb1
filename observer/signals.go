package observer

import (
	"math"

	"github.com/tristl/tristl/observer/internal/terms"
)

// Signals says how each name in a formula is read from a sample. A function
// returns NaN for a missing sample. It is called at most once a tick.
type Signals[S any] map[string]func(S) float64

// SetText adds a signal that is text, as in mode == "RUN". Empty text is a missing
// sample. The map keeps it under a key of its own, so the name may have a number too.
func (s Signals[S]) SetText(name string, read func(S) string) { terms.SetText(s, name, read) }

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
