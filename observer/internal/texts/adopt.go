package texts

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/plan"
)

// Adopt takes the texts that have occurred in a run of another spec, whose
// signals may have other literals. The newest texts are left to the caller.
func (t *Tracker) Adopt(old *Tracker) {
	for i, signal := range t.signals {
		j := slices.IndexFunc(old.signals, func(s *plan.Signal) bool { return s.Name == signal.Name })
		if j < 0 {
			continue
		}
		var code float64
		for _, text := range old.occurred(j) {
			t.Set(i, text, &code)
		}
		t.Newest[i] = ""
	}
}

// occurred returns the texts that the i-th signal is known to have had.
func (t *Tracker) occurred(i int) []string {
	var had []string
	for _, other := range t.others[i] {
		if other != "" {
			had = append(had, other)
		}
	}
	for j, literal := range t.signals[i].Literals {
		if t.seen[i][j] {
			had = append(had, literal)
		}
	}
	return had
}
