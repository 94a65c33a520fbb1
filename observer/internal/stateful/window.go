package stateful

import "github.com/tristl/tristl/observer/internal/state"

// A window is the accumulator of the last so many entries, at least two.
//
// It never subtracts, so an entry that has left it leaves no trace. It is van Herk's method, with the
// work spread evenly over the ticks. The ticks are cut into blocks of half a window, so a window is
//
//	the end of the oldest block + the whole middle block + the start of the newest block.
//
// The last two are kept as one running summary. For the first, each cell of the oldest block has the summary
// from its tick to the end of the block. Each tick makes one such cell of the middle block, from the end
// backwards, so that block is ready just when it becomes the oldest. The newest block overwrites the oldest.
type window[S windowSummary[S]] struct {
	measure measure[S]
	ticks   int64

	// cells has two blocks, each followed by a cell that stays empty.
	cells []S
	windowSums[S]
}

// windowSums is the state of a window, beside its cells.
type windowSums[S any] struct {
	next        int // The next entry goes to this cell.
	newestBlock S
	twoBlocks   S // It has the middle block and the newest.

	// Once all entries are equal, the window stands still. So equal ticks can be skipped, and leave the same state.
	newest  entry
	repeats int64 // So many ticks in a row have had the newest entry.
	result  Range // It is the range at the newest tick.
}

func newWindow[S windowSummary[S]](m measure[S], ticks int64) *window[S] {
	return &window[S]{measure: m, ticks: ticks}
}

func (w *window[S]) Declare(v *state.Visitor) {
	state.Object(v, w)
	state.Slice(v, &w.cells, 2*min(w.ticks/2+1, Forever/2))
	state.Value(v, &w.windowSums, windowSums[S]{})
}

// code leaves out the cells that so many ticks cannot have reached.
func (w *window[S]) code(codec state.Codec, taken int64) {
	next := int64(w.next)
	blockTicks := w.ticks / 2
	codec.Int(&next, 0, 2*blockTicks)
	if !codec.Require(next != blockTicks) {
		return
	}
	w.next = int(next)
	reached := int64(len(w.cells)) - 1
	if taken < blockTicks {
		reached = taken
	}
	for i := range reached {
		if i != blockTicks {
			w.cells[i] = w.cells[i].coded(codec)
		}
	}
	w.newestBlock = w.newestBlock.coded(codec)
	w.twoBlocks = w.twoBlocks.coded(codec)
	w.newest.code(codec)
	codec.Int(&w.repeats, 0, w.ticks)
	codec.Float(&w.result.Low)
	codec.Float(&w.result.High)
}

func (w *window[S]) try(e entry) Range {
	if w.repeats == w.ticks && e.equals(w.newest) {
		return w.result
	}
	return w.measure.read(w.oldest().plus(w.twoBlocks.plus(w.measure.summarize(e, 1))))
}

// take is written again in totalWindow and extremeWindow, since a call through a type parameter is never inlined.
func (w *window[S]) take(e entry) Range {
	if w.standsStill(e) {
		return w.result
	}
	added := w.measure.summarize(e, 1)
	w.newestBlock = w.newestBlock.plus(added)
	w.twoBlocks = w.twoBlocks.plus(added)
	w.result = w.measure.read(w.oldest().plus(w.twoBlocks))
	middle := w.middle()
	middle[0] = middle[0].plus(middle[1])
	w.store(added)
	return w.result
}

// standsStill counts the repeats of an entry, and reports whether the window was full of it already.
func (w *window[S]) standsStill(e entry) bool {
	if !e.equals(w.newest) {
		w.newest = e
		w.repeats = 0
	}
	if w.repeats == w.ticks {
		return true
	}
	w.repeats++
	return false
}

// oldest returns the summary of those ticks of the oldest block that are in the window at the next tick.
func (w *window[S]) oldest() S { return w.cells[w.next+w.oldestSkip()] }

// oldestSkip is 1 if the cell that the next tick overwrites has left the window by then.
// It is 0 for a window of an odd number of ticks, which has one more than two blocks.
func (w *window[S]) oldestSkip() int { return 1 - int(w.ticks&1) }

// middle returns the cell of the middle block that is to be made at the next tick, and the cell after it.
func (w *window[S]) middle() *[2]S { return (*[2]S)(w.cells[len(w.cells)-2-w.next:]) }

// store puts the summary of one tick into the newest block, and starts another block if that is then full.
func (w *window[S]) store(added S) {
	w.cells[w.next] = added
	w.next++
	if isBlockEnd(w.next, len(w.cells)) {
		var none S
		w.next = blockAfter(w.next, len(w.cells))
		w.twoBlocks = w.newestBlock
		w.newestBlock = none
	}
}

// isBlockEnd reports whether a cell, of so many, is the empty one after a block.
func isBlockEnd(cell, cells int) bool { return cell+1 == cells>>1 || cell+1 == cells }

// blockAfter returns the first cell of the other block, given the end of one.
func blockAfter(end, cells int) int { return cells - 1 - end }
