package robustness

import (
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

// An Offline computes the margins of one formula on whole traces.
//
// Sub-formulas with windows that are short beside the trace go through a pipeline, a block at a time.
// Each operator above those is a stage, which holds its margins for the whole trace.
// So its window may be longer than the trace, or have no bound at all.
type Offline struct {
	short, long *division // They are the same if all windows are short beside any trace.
	longFrom    int       // A trace of so many ticks is long.
}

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
	left, right reader    // for the operands of a stage
	out         column    // room for one block of its margins
	histories   []history // of its window
	cells       []float64 // of those histories
}

// NewOffline returns the Offline of a formula. With atZero, it gives only the margin at tick 0, and does less work.
func NewOffline(p *plan.Plan, ref plan.Ref, terms *offline.Terms, atZero bool) *Offline {
	maxSpan := int64(maxPipelineSpan)
	if atZero {
		maxSpan = maxPipelineSpanAtZero
	}
	long := divide(p, ref, terms, atZero, maxPipelineSpanIfLong)
	if long.longestSpan <= maxSpan {
		return &Offline{short: long, long: long}
	}
	short := divide(p, ref, terms, atZero, maxSpan)
	if long.bytes() > memory.DefaultLimit {
		return &Offline{short: short, long: short}
	}
	return &Offline{short: short, long: long, longFrom: int(spansInLongTrace * long.longestSpan)}
}

// divide returns the division that leaves to the pipeline the sub-formulas of at most some span.
func divide(p *plan.Plan, ref plan.Ref, terms *offline.Terms, atZero bool, maxSpan int64) *division {
	b := newStageBuilder(newPipelineBuilder(p, terms.Slot), maxSpan)
	root := b.stageOf(ref, atZero)
	blocks := newBlockBuilder(b.pipeline.pipeline, offlineBlockSize)
	for _, s := range b.sources {
		blocks.addOutput(s.source.output.wire, false)
	}
	o := &division{terms: terms, program: blocks.finish(), stages: b.stages, sources: b.sources, root: root}
	o.longestSpan = b.longestSpan
	o.blocks = blockState{program: o.program}
	for _, term := range b.pipeline.termsRead {
		o.termsSettle = max(o.termsSettle, term.Settles())
	}
	return o
}

// Margins fills out, which must not be empty, with the margins of the first ticks of a trace.
// The trace has so many ticks, in a column for each signal.
// The function loOf must return the address of the field Lo.
func Margins[R floats.Pair](o *Offline, columns [][]float64, ticks int, out []R, loOf func(*R) *float64) error {
	if ticks < o.longFrom {
		return computeMargins(o.short, columns, ticks, out, loOf)
	}
	if o.short != o.long && !o.long.allocated {
		// A shorter trace must allocate nothing later, so the other division gets all its memory now.
		if err := computeMargins(o.short, columns, o.longFrom, out[:min(len(out), o.longFrom)], loOf); err != nil {
			return err
		}
	}
	return computeMargins(o.long, columns, ticks, out, loOf)
}

func computeMargins[R floats.Pair](o *division, columns [][]float64, ticks int, out []R, loOf func(*R) *float64) error {
	if err := o.findTicksNeeded(int64(ticks), int64(len(out))); err != nil {
		return err
	}
	if err := o.allocate(); err != nil {
		return err
	}

	if len(o.stages) == 1 && o.root.stage.kind == pipelineStage {
		// The pipeline computes the whole formula, so no margins need to be held.
		o.runPipeline(columns, ticks, func(_ *stage, p part) {
			if o.root.negated {
				p.margins = p.margins.not()
			}
			writeRanges(out, loOf, p)
		})
		return nil
	}

	for _, s := range o.stages {
		s.prepare()
	}
	o.runPipeline(columns, ticks, (*stage).receive)
	for _, s := range o.stages {
		o.compute(s, ticks)
	}
	for from, size := range blocks(len(out)) {
		writeRanges(out, loOf, part{margins: o.right.read(o.root, int64(from), size), firstTick: from, to: size})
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
func (o *division) findTicksNeeded(traceTicks, rootTicks int64) error {
	for _, s := range o.stages {
		s.startTrace(traceTicks, o.termsSettle)
	}
	o.root.need(rootTicks)
	for _, s := range slices.Backward(o.stages) {
		s.passNeedToOperands(traceTicks)
		if max(s.needed, s.source.last)-traceTicks > maxTicksPastEnd {
			return memory.Over(memory.DefaultLimit, "the formula looks millions of ticks past the end of the trace, "+
				"and from there as far back; narrow one of those windows, or drop its upper bound")
		}
	}
	return nil
}

// bytes returns the memory of the pipeline.
func (o *division) bytes() int64 { return memory.Sum(o.program.bytes(), state.Size(&o.blocks)) }

// allocate makes the state of the pipeline, unless an earlier call has.
// A user who never asks for margins does not pay for it.
func (o *division) allocate() error {
	if o.allocated {
		return nil
	}
	bytes := o.bytes()
	if bytes > memory.DefaultLimit {
		return memory.Over(memory.DefaultLimit, "the formula's margins need "+memory.Size(bytes)+"; split it")
	}
	state.Allocate(&o.blocks)
	var columns [3]column
	placeColumns(columns[:], make([]float64, len(columns)*columnLength(offlineBlockSize)))
	o.left.scratch, o.right.scratch, o.out = columns[0], columns[1], columns[2]
	o.allocated = true
	return nil
}

// A receiver takes some margins that the pipeline has computed for a stage.
type receiver func(s *stage, p part)

// runPipeline runs the pipeline until each stage that it feeds has received the ticks that it needs.
// That may take steps past the end of the trace.
func (o *division) runPipeline(columns [][]float64, traceTicks int, receive receiver) {
	steps := 0
	for _, s := range o.sources {
		steps = max(steps, int(s.source.last+1+s.source.output.horizon))
	}
	state.Reset(&o.blocks)
	o.terms.Start(columns, steps)
	for o.terms.Next() {
		from := o.terms.From()
		to := min(from+offlineBlockSize, steps)
		// A block lies wholly before the end of the trace, or after it.
		firstFuture := min(max(traceTicks, from), to)
		if from < firstFuture {
			o.takeBlock(from, firstFuture, false, receive)
		}
		if firstFuture < to {
			o.takeBlock(firstFuture, to, true, receive)
		}
	}
}

// takeBlock takes the steps from one up to another through all instructions.
func (o *division) takeBlock(from, to int, future bool, receive receiver) {
	b := block{now: int64(from), rows: to - from, ticks: to - from, offset: from - o.terms.From(), future: future}
	for i := range o.program.instructions {
		in := &o.program.instructions[i]
		if in.kind != outputInstruction {
			o.blocks.execute(i, &b, traceRows{o.terms})
			continue
		}
		s := o.sources[in.output]
		firstTick := from - int(s.source.output.horizon)
		needed := part{
			margins:   o.blocks.operand(in.right),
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
