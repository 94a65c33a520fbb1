package stateful

import (
	"math"

	"github.com/tristl/tristl/stl"
)

// A totalWindow is a window of totals whose loops make no calls through a type parameter.
type totalWindow struct {
	window[total]
	totalMeasure totalMeasure
}

func newTotalWindow(m totalMeasure, ticks int64) *totalWindow {
	return &totalWindow{window: *newWindow(m, ticks), totalMeasure: m}
}

// take spells out the usual case of summarize and of read, since neither is small enough to be inlined.
func (w *totalWindow) take(e entry) Range {
	if w.standsStill(e) {
		return w.result
	}
	added := total{ordinary: precise{rounded: e.operand}, count: 1}
	if !e.included.IsTrue() || !(math.Abs(e.operand) < hugeFrom) {
		added = w.totalMeasure.summarize(e, 1)
	}
	middle := w.middle()
	middle[0] = middle[0].plus(middle[1])
	w.newestBlock = w.newestBlock.plus(added)
	w.twoBlocks = w.twoBlocks.plus(added)
	all := w.oldest().plus(w.twoBlocks)
	w.store(added)
	if w.totalMeasure.op == stl.OpMean && all.huge == 0 {
		w.result = exactly(all.ordinary.over(all.count))
	} else {
		w.result = w.totalMeasure.read(all)
	}
	return w.result
}

func (w *totalWindow) TicksWithin(c Corridor, most int64) int64 {
	added := w.totalMeasure.summarize(w.newest, 1)
	twoBlocks := w.twoBlocks
	oldestCells := w.oldestCells(most)
	for tick, oldest := range oldestCells {
		twoBlocks = twoBlocks.plus(added)
		all := oldest.plus(twoBlocks)
		var next Range
		if w.totalMeasure.op == stl.OpMean && all.huge == 0 {
			next = exactly(all.ordinary.over(all.count))
		} else {
			next = w.totalMeasure.read(all)
		}
		if !c.follow(next) {
			return int64(tick)
		}
	}
	return int64(len(oldestCells))
}

// takeUsual stops at a gap, at a huge value, and where the window is about to stand still.
func (w *totalWindow) takeUsual(operands, values []float64) (taken int) {
	isMean := w.totalMeasure.op == stl.OpMean
	if !isMean && w.totalMeasure.op != stl.OpSum || w.twoBlocks.huge != 0 {
		return 0
	}
	values = values[:len(operands)]
	cells := w.cells
	next := w.next
	skip := w.oldestSkip()
	newestBlock, twoBlocks := w.newestBlock, w.twoBlocks
	counter := w.repeatCounter()
	for ; taken < len(operands); taken++ {
		x := operands[taken]
		oldest := cells[next+skip]
		counted := counter.after(x)
		if !(math.Abs(x) < hugeFrom) || oldest.huge != 0 || counted.repeats >= w.ticks {
			break
		}
		counter = counted
		added := total{ordinary: precise{rounded: x}, count: 1}
		middle := (*[2]total)(cells[len(cells)-2-next:])
		middle[0] = middle[0].plus(middle[1])
		newestBlock, twoBlocks = newestBlock.plus(added), twoBlocks.plus(added)
		all := oldest.plus(twoBlocks)
		if isMean {
			values[taken] = all.ordinary.over(all.count)
		} else {
			values[taken] = all.ordinary.float()
		}
		cells[next] = added
		next++
		if isBlockEnd(next, len(cells)) {
			next = blockAfter(next, len(cells))
			twoBlocks = newestBlock
			newestBlock = total{}
		}
	}
	w.endLoop(taken, counter, next, newestBlock, twoBlocks)
	return taken
}
