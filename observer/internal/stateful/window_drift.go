package stateful

// This file takes a window through ticks that all repeat its newest entry.

// A windowSummary is a summary that also has the two loops of [window.repeat]. Each kind
// has its own, since a call of plus through a type parameter is never inlined.
type windowSummary[S any] interface {
	summary[S]
	// plusRepeats returns what so many calls of plus would, each with the same later summary.
	plusRepeats(later S, count int) S
	// extendBack takes the summaries of the single ticks just before these.
	// It replaces each with the summary from its tick to the last of these.
	extendBack(earlier []S)
}

func (w *window[S]) drifts() bool { return w.repeats < w.ticks }

func (w *window[S]) Newest() Range { return w.result }

// TicksWithin is written again in totalWindow and extremeWindow, for the same reason as take.
func (w *window[S]) TicksWithin(c Corridor, most int64) int64 {
	added := w.measure.summarize(w.newest, 1)
	twoBlocks := w.twoBlocks
	oldestCells := w.oldestCells(most)
	for tick, oldest := range oldestCells {
		twoBlocks = twoBlocks.plus(added)
		if !c.follow(w.measure.read(oldest.plus(twoBlocks))) {
			return int64(tick)
		}
	}
	return int64(len(oldestCells))
}

// oldestCells returns what oldest will return at each of the next ticks, and at most so many.
// It stops at the end of the newest block, since the cells of the next are not made yet.
func (w *window[S]) oldestCells(most int64) []S {
	count := min(w.ticksToTake(most), w.ticksLeftInBlock(), maxForeseenTicks)
	return w.cells[w.next+w.oldestSkip():][:count]
}

// repeat leaves the same bits as so many calls of take would. Only the last tick needs its result.
func (w *window[S]) repeat(ticks int64) {
	ticks = w.ticksToTake(ticks)
	if ticks == 0 {
		return
	}
	added := w.measure.summarize(w.newest, 1)
	for left := ticks - 1; left > 0; {
		count := min(left, w.ticksLeftInBlock())
		w.repeatInBlock(added, int(count))
		left -= count
	}
	w.repeats += ticks - 1
	w.take(w.newest)
}

// repeatInBlock adds the summary of one tick so many times: at least once, and at most to the end of the newest block.
func (w *window[S]) repeatInBlock(added S, count int) {
	made := len(w.cells) - 1 - w.next // The middle block is ready from this cell on.
	w.cells[made].extendBack(w.cells[made-count : made])
	w.newestBlock = w.newestBlock.plusRepeats(added, count)
	w.twoBlocks = w.twoBlocks.plusRepeats(added, count)

	// The last tick goes through store, since it may end the block.
	fill(w.cells[w.next:][:count-1], added)
	w.next += count - 1
	w.store(added)
}

// ticksToTake returns how many of some repeats of the newest entry come before the window stands still.
func (w *window[S]) ticksToTake(ticks int64) int64 { return min(ticks, w.ticks-w.repeats) }

// ticksLeftInBlock returns how many more ticks fill the newest block, which is at least one.
func (w *window[S]) ticksLeftInBlock() int64 {
	blockCells := len(w.cells) / 2
	return int64(blockCells - 1 - w.next%blockCells)
}
