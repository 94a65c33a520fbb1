package robustness

import (
	"math"

	"github.com/tristl/tristl/observer/internal/state"
)

// A WorstMargins is one run of a [QuerySet]. It buffers rows of values, and takes a whole block of them
// through each instruction, which is many times as fast as one tick at a time. While the rows of one block
// come, each step executes its share of the instructions for the block before. So no step is much slower than another.
type WorstMargins struct {
	set      *QuerySet
	runTicks *int64 // how many ticks the run has taken, which only loading needs

	progress
	rows        rowBuffer
	blocks      blockState
	minima      []minimum // for each query
	unavailable []bool    // for each group, whether the run was loaded from a state that lacked it
}

// progress says how far a WorstMargins has come.
type progress struct {
	block   block // the newest that has been started
	next    int   // the first instruction that it has not been through
	hasRows bool  // AddRow has been called for the next tick.

	// firstFuture is the first tick that has not come. Only the copy that Results works on gets that far.
	firstFuture int64
}

// steps returns how many ticks the blocks have had. The ticks that are still in the buffer do not count.
func (p *progress) steps() int64 { return p.block.now + int64(p.block.ticks) }

// skipTo goes on from a later step, for a run that has been flushed.
func (p *progress) skipTo(step int64) { p.block = block{now: step} }

// NewWorstMargins returns a WorstMargins that is still to be allocated. The run
// keeps its count of ticks in *ticks, and must load that before the WorstMargins.
func NewWorstMargins(set *QuerySet, ticks *int64) *WorstMargins {
	return &WorstMargins{
		set:      set,
		runTicks: ticks,
		rows:     rowBuffer{layout: &set.layout},
		blocks:   blockState{program: set.program},
	}
}

// Declare lists the state, which may be copied or saved only between two ticks.
func (w *WorstMargins) Declare(v *state.Visitor) {
	if v.SavingOrLoading() {
		w.flushed().declareSaved(v)
		return
	}
	set := w.set
	state.Value(v, &w.progress, progress{next: len(set.program.instructions), firstFuture: math.MaxInt64})
	w.rows.declare(v)
	w.blocks.Declare(v)
	state.Filled(v, &w.minima, set.queryCount, noMinimum)
	state.Slice(v, &w.unavailable, len(set.groups))
}

// Step takes the values of the terms at the next tick. After [WorstMargins.AddRow] it
// ignores them, and ends the tick that those rows belong to.
func (w *WorstMargins) Step(values []float64) {
	if !w.hasRows {
		w.takeRow(values)
	}
	w.rows.endTick()
	w.hasRows = false
}

// AddRow takes one of several rows of values that share the next tick. A call of Step ends that tick.
// A query of EachSample sees each row. To the others, an atom's margin is the range of those in all rows.
func (w *WorstMargins) AddRow(values []float64) {
	w.takeRow(values)
	w.hasRows = true
}

// takeRow buffers a row, and executes the instructions that are due by then.
func (w *WorstMargins) takeRow(values []float64) {
	if w.rows.filling.rows == w.set.layout.blockSize {
		w.startBlock()
	}
	w.rows.add(values)
	if due := w.set.dueAfter[w.rows.filling.rows]; w.next < due {
		w.executeUpTo(due)
	}
}

// startBlock makes a block of the buffered rows. The block before must have been through all instructions.
func (w *WorstMargins) startBlock() {
	w.rows.swap()
	w.nextBlock(w.rows.full.rows, w.rows.full.ticks)
}

// nextBlock starts a block of the first rows in the full half of the buffer.
func (w *WorstMargins) nextBlock(rows, ticks int) {
	now := w.steps()
	w.block = block{now: now, rows: rows, ticks: ticks, future: now >= w.firstFuture}
	w.next = 0
}

// executeUpTo takes the block through the instructions before the one with an index.
func (w *WorstMargins) executeUpTo(index int) {
	for ; w.next < index; w.next++ {
		in := &w.set.program.instructions[w.next]
		if in.kind == outputInstruction {
			w.recordBlock(&w.set.queries[in.output], w.blocks.operand(in.right))
		} else {
			w.blocks.execute(w.next, &w.block, &w.rows)
		}
	}
}

// Repeat takes so many ticks that have the same values. However many those
// are, it stops computing once each window has filled up with equal margins.
func (w *WorstMargins) Repeat(values []float64, ticks int64) {
	blockSize := int64(w.set.layout.blockSize)
	if ticks < blockSize {
		for range ticks {
			w.Step(values)
		}
		return
	}

	w.flush()
	w.rows.fillWith(values)
	instructions := w.set.program.instructions
	start, end := w.steps(), w.steps()+ticks
	changing := w.set.queries
	for len(changing) > 0 && w.steps() < end {
		size := int(min(end-w.steps(), blockSize))
		w.nextBlock(size, size)
		w.block.repeats = w.block.now - start
		stillChanging := 0
		for i := range changing {
			q := &changing[i]
			w.executeUpTo(q.instructions)
			if q.span >= w.steps()-start {
				stillChanging++
				continue
			}
			// The newest margin of this query is also that of all remaining steps.
			newest := w.blocks.operand(instructions[q.instructions-1].right).at(size - 1)
			w.recordSteps(q, w.steps(), end-1, newest)
		}
		changing = changing[:stillChanging]
	}
	w.next = len(instructions)
	w.skipTo(end)
}

// isFlushed reports whether every row has been through all instructions.
func (w *WorstMargins) isFlushed() bool {
	return w.rows.filling.rows == 0 && w.next == len(w.set.program.instructions)
}

// flush takes every row through all instructions.
func (w *WorstMargins) flush() {
	all := len(w.set.program.instructions)
	w.executeUpTo(all)
	if w.rows.filling.rows > 0 {
		w.startBlock()
		w.executeUpTo(all)
	}
}

// flushedCopy returns a copy of w that has been flushed.
func (w *WorstMargins) flushedCopy() *WorstMargins {
	c := NewWorstMargins(w.set, w.runTicks)
	state.Allocate(c)
	state.Copy(c, w)
	c.flush()
	return c
}
