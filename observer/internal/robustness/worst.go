package robustness

import (
	"math"

	"github.com/tristl/tristl/observer/internal/state"
)

// queryBlockSize is long enough to pay for a call to each operator, and short enough to keep a step brief.
const queryBlockSize = 64

// A WorstMargins is one run of a [QuerySet]. It buffers the values of some ticks, and then takes
// the whole block through each operator, which is several times as fast as one tick at a time.
type WorstMargins struct {
	set      *QuerySet
	runTicks *int64 // how many ticks the run has taken, which only loading needs

	progress
	pipeline    PipelineState
	minima      []minimum // for each query
	unavailable []bool    // for each group, whether the run was loaded from a state that lacked it

	// These have a column of queryBlockSize values for each term that an atom reads.
	buffer    []float64
	constants []float64

	rowRanges []margin // for each atom, the range of its margins in the rows so far of the next tick
}

// progress says how far a WorstMargins has come.
type progress struct {
	steps    int64 // how many the pipeline has taken
	buffered int   // how many more ticks wait in the buffer
	hasRows  bool  // AddRow has been called for the next tick.

	// firstFuture is the first tick that has not come. Only the copy that Results works on gets that far.
	firstFuture int64
}

// NewWorstMargins returns a WorstMargins that is still to be allocated. The run
// keeps its count of ticks in *ticks, and must load that before the WorstMargins.
func NewWorstMargins(set *QuerySet, ticks *int64) *WorstMargins {
	return &WorstMargins{set: set, runTicks: ticks, pipeline: NewPipelineState(set.pipeline, nil)}
}

// Declare lists the state, which may be copied or saved only between two ticks.
func (w *WorstMargins) Declare(v *state.Visitor) {
	if v.SavingOrLoading() {
		w.flushed().declareSaved(v)
		return
	}
	set := w.set
	state.Value(v, &w.progress, progress{firstFuture: math.MaxInt64})
	w.pipeline.Declare(v)
	state.Filled(v, &w.minima, set.queryCount, noMinimum)
	state.Slice(v, &w.unavailable, len(set.groups))
	state.Buffer(v, &w.buffer, len(set.varyingSlots)*queryBlockSize)
	state.Scratch(v, &w.constants, len(set.constants)*queryBlockSize)
	state.Scratch(v, &w.rowRanges, len(set.pipeline.atoms))
	if v.Allocating() {
		for i, constant := range set.constants {
			fill(w.constants[i*queryBlockSize:][:queryBlockSize], constant)
		}
	}
}

// Step takes the values of the terms at the next tick. After [WorstMargins.AddRow] it
// ignores them, and ends the tick that those rows belong to.
func (w *WorstMargins) Step(values []float64) {
	if w.hasRows {
		w.stepRows()
		return
	}
	for column, slot := range w.set.varyingSlots {
		w.buffer[column*queryBlockSize+w.buffered] = values[slot]
	}
	w.buffered++
	if w.buffered == queryBlockSize {
		w.flush()
	}
}

// Repeat takes so many ticks that have the same values. However many those
// are, it stops computing once each window has filled up with equal margins.
func (w *WorstMargins) Repeat(values []float64, ticks int64) {
	// Step completes the block that has been begun, and takes a rest that is less than a block.
	for ticks > 0 && (w.buffered > 0 || ticks < queryBlockSize) {
		w.Step(values)
		ticks--
	}
	if ticks == 0 {
		return
	}

	// The atoms are the same in every block from here on.
	for column, slot := range w.set.varyingSlots {
		fill(w.values(column, queryBlockSize), values[slot])
	}
	w.compareBuffer(queryBlockSize)

	start, end := w.steps, w.steps+ticks
	changing := w.set.queries
	for len(changing) > 0 && w.steps < end {
		size := int(min(end-w.steps, queryBlockSize))
		w.stepBlock(changing, size)
		for len(changing) > 0 && changing[len(changing)-1].span < w.steps-start {
			// The newest margin of this query is also that of all remaining steps.
			q := &changing[len(changing)-1]
			newest := w.pipeline.column(q.output.wire, size).at(size - 1)
			w.recordSteps(q, w.steps, end-1, newest)
			changing = changing[:len(changing)-1]
		}
	}
	w.steps = end
}

// AddRow takes one of several rows of values that share the next tick. A call of Step ends that tick.
// A query of EachSample sees each row. To the others, an atom's margin is the range of those in all rows.
func (w *WorstMargins) AddRow(values []float64) {
	w.flush()
	w.pipeline.compare(values, false)
	for i, a := range w.pipeline.links.atoms {
		m := a.out.read()
		if w.hasRows {
			m = m.widen(w.rowRanges[i])
		}
		w.rowRanges[i] = m
	}
	w.hasRows = true

	// A query of EachSample has only "and" operators. The others have state, and must not see the row.
	for i := range w.pipeline.links.operators {
		op := &w.pipeline.links.operators[i]
		if op.kind == andOperator {
			op.out.write(op.left.read().and(op.right.read()))
		}
	}
	w.recordOneStep(true)
}

// stepRows takes the tick whose rows have been added.
func (w *WorstMargins) stepRows() {
	for i, m := range w.rowRanges {
		w.pipeline.links.atoms[i].out.write(m)
	}
	w.pipeline.Step(nil, w.steps)
	w.recordOneStep(false)
	w.steps++
	w.hasRows = false
}

// flush takes the buffered ticks through the pipeline.
func (w *WorstMargins) flush() {
	if w.buffered > 0 {
		w.compareBuffer(w.buffered)
		w.stepBlock(w.set.queries, w.buffered)
		w.buffered = 0
	}
}

// compareBuffer sets the wires of the atoms for the first ticks of the buffer.
func (w *WorstMargins) compareBuffer(ticks int) {
	future := w.steps >= w.firstFuture
	for i, a := range w.set.pipeline.atoms {
		columns := w.set.atomColumns[i]
		xs, ys := w.values(columns.x, ticks), w.values(columns.y, ticks)
		compareBlock(a.comparison, xs, ys, future, w.pipeline.column(a.out, ticks))
	}
}

// values returns the first ticks of the column of a term.
func (w *WorstMargins) values(column, ticks int) []float64 {
	start := column * queryBlockSize
	if start < len(w.buffer) {
		return w.buffer[start:][:ticks]
	}
	return w.constants[start-len(w.buffer):][:ticks]
}

// stepBlock takes so many ticks from the wires of the atoms, for a prefix of the set's queries.
func (w *WorstMargins) stepBlock(queries []compiledQuery, ticks int) {
	nextOperator := 0
	for i := range queries {
		q := &queries[i]
		for ; nextOperator < q.operators; nextOperator++ {
			w.pipeline.stepBlock(nextOperator, w.steps, ticks)
		}
		w.recordBlock(q, w.pipeline.column(q.output.wire, ticks))
	}
	w.steps += int64(ticks)
}

// flushedCopy returns a copy of w in which no tick is buffered.
func (w *WorstMargins) flushedCopy() *WorstMargins {
	c := NewWorstMargins(w.set, w.runTicks)
	state.Allocate(c)
	state.Copy(c, w)
	c.flush()
	return c
}
