package stateful

import "github.com/tristl/tristl/stl"

// The methods here take a window through ticks in which its operand stays the same. They are written
// out for totals and for extremes, although the two are nearly alike. Go does not inline a call through
// a type parameter, and these loops can run once for each tick of a long window.

func (w *totalWindow) drift() Drift {
	if w.window.drift() == nil {
		return nil
	}
	return w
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

func (w *totalWindow) repeat(ticks int64) {
	ticks = w.ticksToTake(ticks)
	if ticks == 0 {
		return
	}
	// Only the last tick needs its result.
	added := w.totalMeasure.summarize(w.newest, 1)
	for range ticks - 1 {
		middle := w.middle()
		middle[0] = middle[0].plus(middle[1])
		w.newestBlock = w.newestBlock.plus(added)
		w.twoBlocks = w.twoBlocks.plus(added)
		w.store(added)
	}
	w.repeats += ticks - 1
	w.take(w.newest)
}

func (w *extremeWindow) drift() Drift {
	if w.window.drift() == nil {
		return nil
	}
	return w
}

func (w *extremeWindow) TicksWithin(c Corridor, most int64) int64 {
	newer := w.twoBlocks.plus(w.extremeMeasure.summarize(w.newest, 1))
	oldestCells := w.oldestCells(most)
	var all extreme
	next := w.extremeMeasure.read(all)
	for tick, oldest := range oldestCells {
		if changed := oldest.plus(newer); changed != all {
			all = changed
			next = w.extremeMeasure.read(all)
		}
		if !c.follow(next) {
			return int64(tick)
		}
	}
	return int64(len(oldestCells))
}

func (w *extremeWindow) repeat(ticks int64) {
	ticks = w.ticksToTake(ticks)
	if ticks == 0 {
		return
	}
	// Only the last tick needs its result.
	added := w.extremeMeasure.summarize(w.newest, 1)
	for range ticks - 1 {
		middle := w.middle()
		middle[0] = middle[0].plus(middle[1])
		w.newestBlock = w.newestBlock.plus(added)
		w.twoBlocks = w.twoBlocks.plus(added)
		w.store(added)
	}
	w.repeats += ticks - 1
	w.take(w.newest)
}
