package stateful

import "math"

// An extremeWindow is a window of extremes whose loops make no calls through a type parameter.
type extremeWindow struct {
	window[extreme]
	extremeMeasure extremeMeasure
}

func newExtremeWindow(m extremeMeasure, ticks int64) *extremeWindow {
	return &extremeWindow{window: *newWindow(m, ticks), extremeMeasure: m}
}

// take spells out the usual case of summarize and of read, since neither is small enough to be inlined.
func (w *extremeWindow) take(e entry) Range {
	if w.standsStill(e) {
		return w.result
	}
	m := w.extremeMeasure
	added := m.ofNumber(e.operand)
	if !e.included.IsTrue() || math.IsNaN(e.operand) {
		added = m.summarize(e, 1)
	}
	middle := w.middle()
	middle[0] = middle[0].plus(middle[1])
	w.newestBlock = w.newestBlock.plus(added)
	w.twoBlocks = w.twoBlocks.plus(added)
	all := w.oldest().plus(w.twoBlocks)
	w.store(added)
	if all.atLeast == all.atMost {
		w.result = exactly((all.atLeast ^ m.flip).number())
	} else {
		w.result = m.read(all)
	}
	return w.result
}

// TicksWithin adds the newest entry only once, since its repeats change no maximum.
func (w *extremeWindow) TicksWithin(c Corridor, most int64) int64 {
	newer := w.twoBlocks.plus(w.extremeMeasure.summarize(w.newest, 1))
	oldestCells := w.oldestCells(most)
	var previous extreme
	next := w.extremeMeasure.read(previous)
	for tick, oldest := range oldestCells {
		all := oldest.plus(newer)
		if all != previous {
			previous = all
			next = w.extremeMeasure.read(all)
		}
		if !c.follow(next) {
			return int64(tick)
		}
	}
	return int64(len(oldestCells))
}

// takeUsual stops where a gap bears on the result, and where the window is about to stand still.
func (w *extremeWindow) takeUsual(operands, values []float64) (taken int) {
	m := w.extremeMeasure
	values = values[:len(operands)]
	cells := w.cells
	next := w.next
	skip := w.oldestSkip()
	newestBlock, twoBlocks := w.newestBlock, w.twoBlocks
	counter := w.repeatCounter()
	for ; taken < len(operands); taken++ {
		x := operands[taken]
		added := m.ofNumber(x)
		counted := counter.after(x)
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
			twoBlocks = newestBlock
			newestBlock = extreme{}
		}
	}
	w.endLoop(taken, counter, next, newestBlock, twoBlocks)
	return taken
}
