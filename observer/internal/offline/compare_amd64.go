//go:build !purego

package offline

import (
	"golang.org/x/sys/cpu"

	"github.com/tristl/tristl/observer/internal/machine"
)

// compare is comparePlain, with vector instructions for the whole words.
func compare(yes, no []machine.Bits, x, y []float64, t test) {
	if words := len(x) / perWord; words > 0 && cpu.X86.HasAVX2 {
		// Slicing here checks the bounds, which the kernel does not.
		done := words * perWord
		firstYes, firstNo, firstX, firstY := &yes[0], &no[0], &x[0], &y[0]
		yes, no, x, y = yes[words:], no[words:], x[done:], y[done:]
		compareAVX2(firstYes, firstNo, firstX, firstY, words, t.relation, t.constant)
	}
	comparePlain(yes, no, x, y, t)
}

//go:noescape
func compareAVX2(yes, no *machine.Bits, x, y *float64, words int, r relation, constant bool)
