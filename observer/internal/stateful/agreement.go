package stateful

import (
	"math"

	"github.com/tristl/tristl/observer/internal/state"
)

// An agreement follows whether all the entries of an aggregate that are not left out have one value.
// If so, and one of them is surely included, an Unknown where cannot change their mean or their stddev.
//
// Each of its counts says for how many more ticks some entry stays in the aggregate, the newest tick included.
type agreement struct {
	value     float64 // It is that of the newest entry that is not left out.
	valueLeft int64   // It counts the ticks that are left to that entry.
	otherLeft int64   // It counts those left to the newest entry with another value.
	sureLeft  int64   // It counts those left to the newest entry that is surely included.
}

// add takes the entry of the next tick, which stays for so many ticks, or Forever.
func (a *agreement) add(e entry, ticks int64) {
	if ticks != Forever {
		a.valueLeft = max(a.valueLeft-1, 0)
		a.otherLeft = max(a.otherLeft-1, 0)
		a.sureLeft = max(a.sureLeft-1, 0)
	}
	if e.included.IsFalse() {
		return
	}
	if e.operand != a.value {
		a.otherLeft = a.valueLeft
	}
	a.value = e.operand
	a.valueLeft = ticks
	if e.included.IsTrue() {
		a.sureLeft = ticks
	}
}

// common returns the one value of the entries, or NaN if they differ or may all be left out.
func (a *agreement) common() float64 {
	if a.otherLeft > 0 || a.sureLeft == 0 {
		return math.NaN()
	}
	return a.value
}

func (a *agreement) code(codec state.Codec) {
	codec.Float(&a.value)
	codec.Int(&a.valueLeft, 0, Forever)
	codec.Int(&a.otherLeft, 0, a.valueLeft)
	codec.Int(&a.sureLeft, 0, a.valueLeft)
}
