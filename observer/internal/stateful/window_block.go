package stateful

// A takeUsual is window.take for a Batch: a loop that keeps the window's state in local variables.
// This file has what those of totalWindow and extremeWindow share.

import (
	"math"

	"github.com/tristl/tristl/kleene"
)

// A repeatCounter is what window.standsStill keeps, for entries that are all included.
type repeatCounter struct {
	bits    uint64 // They are those of the newest operand.
	repeats int64
}

// repeatCounter has no repeats if the newest entry is not surely included, since no usual entry equals that.
func (w *window[S]) repeatCounter() repeatCounter {
	return repeatCounter{
		bits:    math.Float64bits(w.newest.operand),
		repeats: w.repeats * int64(oneIf(w.newest.included.IsTrue())),
	}
}

// after returns the counter after one more operand. It takes no branch, since real signals repeat at random.
func (c repeatCounter) after(operand float64) repeatCounter {
	bits := math.Float64bits(operand)
	return repeatCounter{bits: bits, repeats: c.repeats*int64(oneIf(bits == c.bits)) + 1}
}

// endLoop stores the local variables of a loop that has taken so many ticks.
func (w *window[S]) endLoop(taken int, c repeatCounter, next int, newestBlock, twoBlocks S) {
	w.next = next
	w.newestBlock, w.twoBlocks = newestBlock, twoBlocks
	if taken > 0 {
		w.newest = entry{operand: math.Float64frombits(c.bits), included: kleene.True}
		w.repeats = c.repeats
	}
}
