package stateful

// These loops are window.take for a Batch. They keep the sums in local variables, and
// stop at anything unusual: a gap, a huge value, or a window that is about to stand still.

import (
	"math"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/stl"
)

// A repeatCounter is what window.standsStill keeps, for entries that are all included.
type repeatCounter struct {
	bits    uint64 // They are those of the newest operand.
	repeats int64
}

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

// endLoop stores the counter of a loop that has taken so many ticks.
func (w *window[S]) endLoop(taken int, c repeatCounter) {
	if taken > 0 {
		w.newest = entry{operand: math.Float64frombits(c.bits), included: kleene.True}
		w.repeats = c.repeats
	}
}

func (w *totalWindow) takeUsual(operands, values []float64) (taken int) {
	isMean := w.totalMeasure.op == stl.OpMean
	if !isMean && w.totalMeasure.op != stl.OpSum || w.twoBlocks.huge != 0 {
		return 0
	}
	values = values[:len(operands)]
	cells, next, skip := w.cells, w.next, w.oldestSkip()
	newestBlock, twoBlocks, counter := w.newestBlock, w.twoBlocks, w.repeatCounter()
	for ; taken < len(operands); taken++ {
		x := operands[taken]
		oldest, counted := cells[next+skip], counter.after(x)
		if !(math.Abs(x) < hugeFrom) || oldest.huge != 0 || counted.repeats >= w.ticks {
			break
		}
		counter = counted
		added := total{ordinary: precise{rounded: x}, count: 1}
		middle := (*[2]total)(cells[len(cells)-2-next:])
		middle[0] = middle[0].plus(middle[1])
		newestBlock, twoBlocks = newestBlock.plus(added), twoBlocks.plus(added)
		if all := oldest.plus(twoBlocks); isMean {
			values[taken] = all.ordinary.over(all.count)
		} else {
			values[taken] = all.ordinary.float()
		}
		cells[next] = added
		next++
		if isBlockEnd(next, len(cells)) {
			next = blockAfter(next, len(cells))
			twoBlocks, newestBlock = newestBlock, total{}
		}
	}
	w.next = next
	w.newestBlock, w.twoBlocks = newestBlock, twoBlocks
	w.endLoop(taken, counter)
	return taken
}

func (w *extremeWindow) takeUsual(operands, values []float64) (taken int) {
	m := w.extremeMeasure
	values = values[:len(operands)]
	cells, next, skip := w.cells, w.next, w.oldestSkip()
	newestBlock, twoBlocks, counter := w.newestBlock, w.twoBlocks, w.repeatCounter()
	for ; taken < len(operands); taken++ {
		x := operands[taken]
		added, counted := m.ofNumber(x), counter.after(x)
		all := cells[next+skip].plus(twoBlocks.plus(added))
		if math.IsNaN(x) || all.atLeast != all.atMost || counted.repeats >= w.ticks {
			break
		}
		counter = counted
		middle := (*[2]extreme)(cells[len(cells)-2-next:])
		middle[0] = middle[0].plus(middle[1])
		newestBlock, twoBlocks = newestBlock.plus(added), twoBlocks.plus(added)
		values[taken] = (all.atLeast ^ m.flip).number()
		cells[next] = added
		next++
		if isBlockEnd(next, len(cells)) {
			next = blockAfter(next, len(cells))
			twoBlocks, newestBlock = newestBlock, extreme{}
		}
	}
	w.next = next
	w.newestBlock, w.twoBlocks = newestBlock, twoBlocks
	w.endLoop(taken, counter)
	return taken
}
