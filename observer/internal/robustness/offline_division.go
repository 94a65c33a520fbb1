package robustness

import (
	"math"
	"slices"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/offline"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/robustness/floats"
	"github.com/tristl/tristl/observer/internal/state"
)

const (
	// offlineBlockSize is how many ticks are computed at a time, so that they stay in the cache.
	offlineBlockSize = offline.Block

	// maxTicksPastEnd limits the ticks that a stage holds past the end of a trace. Only a formula
	// that looks far ahead, and from there far back, needs many: its margin there can still change.
	maxTicksPastEnd = 1 << 22
)

// A division is one way to divide a formula between a pipeline and stages, with the memory to compute it.
type division struct {
	terms       *offline.Terms
	termsSettle int64         // after how many equal rows every term stays the same
	program     *blockProgram // It has an output for each of the sources.
	stages      []*stage      // each after its operands
	sources     []*stage      // those stages that the pipeline feeds
	root        stageRef
	longestSpan int64 // of the sub-formulas in the pipeline

	// The first call allocates these, and later calls use them again.
	allocated   bool
	blocks      blockState
	left, right reader         // for the operands of a stage
	out         column         // room for one block of its margins
	histories   []history      // of its window
	cells       []floats.Value // of those histories
}

// divide returns the division that leaves to the pipeline the sub-formulas of at most some span.
func divide(p *plan.Plan, ref plan.Ref, terms *offline.Terms, atZero bool, maxSpan int64) *division {
	b := newStageBuilder(newPipelineBuilder(p, terms.Slot), maxSpan)
	root := b.stageOf(ref, atZero)
	blocks := newBlockBuilder(b.pipeline.pipeline, blockLimits{blockSize: offlineBlockSize, chunkSize: math.MaxInt64})
	for _, s := range b.sources {
		blocks.addOutput(s.source.output.wire, false)
	}
	d := &division{terms: terms, program: blocks.finish(), stages: b.stages, sources: b.sources, root: root}
	d.longestSpan = b.longestSpan
	d.blocks = blockState{program: d.program}
	for _, term := range b.pipeline.termsRead {
		d.termsSettle = max(d.termsSettle, term.Settles())
	}
	return d
}

// computeMargins is Margins with one division.
func computeMargins[R floats.Pair](d *division, columns [][]float64, ticks int, out []R, loOf func(*R) *float64) error {
	if err := d.findTicksNeeded(int64(ticks), int64(len(out))); err != nil {
		return err
	}
	if err := d.allocate(); err != nil {
		return err
	}

	if len(d.stages) == 1 && d.root.stage.kind == pipelineStage {
		// The pipeline computes the whole formula, so no margins need to be held.
		d.runPipeline(columns, ticks, func(_ *stage, p part) {
			if d.root.negated {
				p.margins = p.margins.not()
			}
			writeRanges(out, loOf, p)
		})
		return nil
	}

	for _, s := range d.stages {
		s.prepare()
	}
	d.runPipeline(columns, ticks, (*stage).receive)
	for _, s := range d.stages {
		d.compute(s, ticks)
	}
	for from, size := range blocks(len(out)) {
		writeRanges(out, loOf, part{margins: d.right.read(d.root, int64(from), size), firstTick: from, to: size})
	}
	return nil
}

// A part is some of the margins in a block: those from one place in it up to another.
type part struct {
	margins   operand
	firstTick int // of the whole block
	from, to  int
}

// writeRanges writes each margin of a part at its tick.
func writeRanges[R floats.Pair](out []R, loOf func(*R) *float64, p part) {
	los, his := p.margins.values(lower)[p.from:], p.margins.values(upper)[p.from:]
	floats.Interleave(out[p.firstTick+p.from:p.firstTick+p.to], loOf, los, his, p.margins.sign())
}

// findTicksNeeded works out how many ticks of each stage are needed, for so many of the whole formula.
func (d *division) findTicksNeeded(traceTicks, rootTicks int64) error {
	for _, s := range d.stages {
		s.startTrace(traceTicks, d.termsSettle)
	}
	d.root.need(rootTicks)
	for _, s := range slices.Backward(d.stages) {
		s.passNeedToOperands(traceTicks)
		if max(s.needed, s.source.last)-traceTicks > maxTicksPastEnd {
			return memory.Over(memory.DefaultLimit, "the formula looks millions of ticks past the end of the trace, "+
				"and from there as far back; narrow one of those windows, or drop its upper bound")
		}
	}
	return nil
}

// bytes returns the memory of the pipeline.
func (d *division) bytes() int64 { return memory.Sum(d.program.bytes(), state.Size(&d.blocks)) }

// allocate makes the state of the pipeline, unless an earlier call has.
// A user who never asks for margins does not pay for it.
func (d *division) allocate() error {
	if d.allocated {
		return nil
	}
	bytes := d.bytes()
	if bytes > memory.DefaultLimit {
		return memory.Over(memory.DefaultLimit, "the formula's margins need "+memory.Size(bytes)+"; split it")
	}
	state.Allocate(&d.blocks)
	var columns [3]column
	placeColumns(columns[:], make([]floats.Value, len(columns)*columnLength(offlineBlockSize)))
	d.left.scratch, d.right.scratch, d.out = columns[0], columns[1], columns[2]
	d.allocated = true
	return nil
}

// A receiver takes some margins that the pipeline has computed for a stage.
type receiver func(s *stage, p part)

// runPipeline runs the pipeline until each stage that it feeds has received the ticks that it needs.
// That may take steps past the end of the trace.
func (d *division) runPipeline(columns [][]float64, traceTicks int, receive receiver) {
	steps := 0
	for _, s := range d.sources {
		steps = max(steps, int(s.source.last+1+s.source.output.horizon))
	}
	state.Reset(&d.blocks)
	d.terms.Start(columns, steps)
	for d.terms.Next() {
		from := d.terms.From()
		to := min(from+offlineBlockSize, steps)
		// A block lies wholly before the end of the trace, or after it.
		firstFuture := min(max(traceTicks, from), to)
		if from < firstFuture {
			d.takeBlock(from, firstFuture, false, receive)
		}
		if firstFuture < to {
			d.takeBlock(firstFuture, to, true, receive)
		}
	}
}

// takeBlock takes the steps from one up to another through all instructions.
func (d *division) takeBlock(from, to int, future bool, receive receiver) {
	b := block{now: int64(from), rows: to - from, ticks: to - from, offset: from - d.terms.From(), future: future}
	for i := range d.program.instructions {
		in := &d.program.instructions[i]
		if in.kind != outputInstruction {
			d.blocks.execute(i, &b, traceRows{d.terms})
			continue
		}
		s := d.sources[in.output]
		firstTick := from - int(s.source.output.horizon)
		needed := part{
			margins:   d.blocks.operand(in.right),
			firstTick: firstTick,
			from:      max(int(s.source.first)-firstTick, 0),
			to:        min(int(s.source.last)+1-firstTick, b.ticks),
		}
		if needed.from < needed.to {
			receive(s, needed)
		}
	}
}

// traceRows is the rowSource of a trace, which has one row for each tick.
type traceRows struct{ *offline.Terms }

func (traceRows) endsTick() []bool { return nil }
