package future

import (
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/kleene"
)

// The shortcuts matter only in runs of many words, which random formulas seldom
// make. Here long runs grow and join in any order, beside a plain list of verdicts.
func TestShortcutsSkipNothing(t *testing.T) {
	const words, ticks = 64, 64 * perWord
	r := rand.New(rand.NewSource(1))
	for range 200 {
		line := timeline{ring: make([]slot, words), late: make([]change, words)}
		line.turn(words - 1)
		var plain [ticks]kleene.Value
		border := r.Int63n(ticks) // True before it, False from it on
		for range 40 {
			lo := r.Int63n(ticks)
			verdict, mask, end := kleene.False, falses, int64(ticks-1)
			if lo < border {
				verdict, mask, end = kleene.True, trues, border-1
			}
			hi := min(lo+r.Int63n(400), end)
			line.begin()
			line.fill(lo, hi, mask)
			for tick := lo; tick <= hi; tick++ {
				plain[tick] = verdict
			}
			for tick, want := range plain {
				if got := line.at(wordOf(int64(tick))).verdict(int64(tick)); got != want {
					t.Fatalf("after filling %d to %d, tick %d is %v", lo, hi, tick, got)
				}
			}

			earliest, latest := r.Int63n(lo+1), lo+r.Int63n(ticks-lo)
			first, last := lo, lo
			for first > earliest && plain[first-1] == verdict {
				first--
			}
			for last < latest && plain[last+1] == verdict {
				last++
			}
			require.Equal(t, first, line.runStart(lo, earliest, mask))
			require.Equal(t, last, line.runEnd(lo, latest, mask))
		}
	}
}
