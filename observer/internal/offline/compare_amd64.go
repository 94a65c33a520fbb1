//go:build !purego

package offline

import (
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/vector"
)

// compare is comparePlain, with vector instructions for the whole words.
func compare(yes, no []machine.Bits, x, y []float64, t test) {
	words := len(x) / perWord
	if words == 0 || vector.Widest() < vector.AVX2 {
		comparePlain(yes, no, x, y, t)
		return
	}
	// The assembly checks no bounds. Slicing off the last ticks does, so that comes first.
	ticks := words * perWord
	comparePlain(yes[words:], no[words:], x[ticks:], y[ticks:], t)
	compareAVX2(&yes[0], &no[0], &x[0], &y[0], words, t.relation, t.constant)
}

// compareAVX2 compares so many whole words of ticks, of which there must be at least one.
//
//go:noescape
func compareAVX2(yes, no *machine.Bits, x, y *float64, words int, r relation, constant bool)
