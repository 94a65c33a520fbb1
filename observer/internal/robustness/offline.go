package robustness

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/offline"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/state"
)

const (
	// offlineBlockSize is how many ticks are computed at a time, so that they stay in the cache.
	offlineBlockSize = 256

	// maxTicksPastEnd limits the ticks that a stage holds past the end of a trace. Only a formula
	// that looks far ahead, and from there far back, needs many: its margin there can still change.
	maxTicksPastEnd = 1 << 22
)

// An Offline computes the margins of one formula on whole traces.
//
// Sub-formulas with short windows go through a pipeline, which never holds more than a
// block. Each operator above those is a stage, which holds its margins for the whole
// trace. So its window may be longer than the trace, or have no bound at all.
type Offline struct {
	terms       *offline.Terms
	termsSettle int64 // after how many equal rows every term stays the same
	pipeline    *Pipeline
	stages      []*stage // each after its operands
	sources     []*stage // those stages that the pipeline feeds
	root        stageRef

	// The first call allocates these, and later calls use them again.
	allocated        bool
	pipelineState    PipelineState
	left, right, out column // room for one block of a stage's operands and of its margins
	cells            []margin
	segments         []segment
}

// NewOffline returns the Offline of a formula. With atZero, it gives only the margin at tick 0, and does less work.
func NewOffline(p *plan.Plan, ref plan.Ref, terms *offline.Terms, atZero bool) *Offline {
	b := newStageBuilder(newPipelineBuilder(p, terms.Slot, offlineBlockSize), atZero)
	root := b.stageOf(ref, atZero)
	o := &Offline{terms: terms, pipeline: b.pipeline.pipeline, stages: b.stages, sources: b.sources, root: root}
	o.pipelineState = NewPipelineState(o.pipeline, nil)
	for _, term := range b.pipeline.termsRead {
		o.termsSettle = max(o.termsSettle, term.Settles())
	}
	return o
}

// Margins fills out, which must not be empty, with the margins of the first ticks of a trace.
// The trace has so many ticks, in a column for each signal.
func Margins[R ~struct{ Lo, Hi float64 }](o *Offline, columns [][]float64, ticks int, out []R) error {
	if err := o.findTicksNeeded(int64(ticks), int64(len(out))); err != nil {
		return err
	}
	if err := o.allocate(); err != nil {
		return err
	}
	write := func(from int, margins column) {
		ranges := out[from:][:margins.len()]
		lo, negHi := margins.split(len(ranges))
		for i := range ranges {
			ranges[i] = R(margin{lo: lo[i], negHi: negHi[i]}.toRange())
		}
	}

	if len(o.stages) == 1 && o.root.stage.kind == pipelineStage {
		// The pipeline computes the whole formula, so no margins need to be held.
		o.runPipeline(columns, ticks, func(_ *stage, from int, margins column) {
			write(from, o.root.withSign(margins))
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
		write(from, o.root.read(int64(from), o.right.first(size)))
	}
	return nil
}

// findTicksNeeded works out how many ticks of each stage are needed, for so many of the whole formula.
func (o *Offline) findTicksNeeded(traceTicks, rootTicks int64) error {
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

// allocate makes the state of the pipeline, unless an earlier call has.
// A user who never asks for margins does not pay for it.
func (o *Offline) allocate() error {
	if o.allocated {
		return nil
	}
	bytes := memory.Sum(o.pipeline.Bytes(), state.Size(&o.pipelineState))
	if bytes > memory.DefaultLimit {
		return memory.Over(memory.DefaultLimit, "the formula's margins need "+memory.Size(bytes)+"; split it")
	}
	state.Allocate(&o.pipelineState)
	o.left = newColumn(offlineBlockSize)
	o.right = newColumn(offlineBlockSize)
	o.out = newColumn(offlineBlockSize)
	o.allocated = true
	return nil
}

// A receiver takes some margins, from a tick on, that the pipeline has computed for a stage.
type receiver func(s *stage, from int, margins column)

// runPipeline runs the pipeline until each stage that it feeds has received the ticks that it needs.
// That may take steps past the end of the trace.
func (o *Offline) runPipeline(columns [][]float64, traceTicks int, receive receiver) {
	steps := 0
	for _, s := range o.sources {
		steps = max(steps, int(s.source.last+1+s.source.output.horizon))
	}
	state.Reset(&o.pipelineState)
	o.terms.Start(columns, steps)
	for o.terms.Next() {
		now := o.terms.From()
		end := min(now+offline.Block, steps)
		for now < end {
			size := min(end-now, offlineBlockSize)
			future := now >= traceTicks
			if !future {
				size = min(size, traceTicks-now) // A block lies wholly before the end of the trace, or after it.
			}
			o.stepBlock(now, size, future)
			o.deliver(now, size, receive)
			now += size
		}
	}
}

// stepBlock takes a block of steps, from step now on, through the whole pipeline.
func (o *Offline) stepBlock(now, size int, future bool) {
	offset := now - o.terms.From()
	for _, a := range o.pipeline.atoms {
		xs := o.terms.Values(a.x)[offset:][:size]
		ys := o.terms.Values(a.y)[offset:]
		compareBlock(a.comparison, xs, ys, future, o.pipelineState.column(a.out, size))
	}
	for i := range o.pipeline.operators {
		o.pipelineState.stepBlock(i, int64(now), size)
	}
}

// deliver hands each stage that the pipeline feeds what it needs of the block on the wires.
func (o *Offline) deliver(now, size int, receive receiver) {
	for _, s := range o.sources {
		firstTick := now - int(s.source.output.horizon)
		from := max(firstTick, int(s.source.first))
		to := min(firstTick+size, int(s.source.last+1))
		if from < to {
			margins := o.pipelineState.column(s.source.output.wire, size)
			receive(s, from, margins.slice(from-firstTick, to-firstTick))
		}
	}
}
