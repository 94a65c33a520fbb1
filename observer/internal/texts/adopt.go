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
		var unusedCode float64
		for _, text := range old.occurred(j) {
			t.Set(i, text, &unusedCode)
		}
		t.Newest[i] = ""
	}
}
