package robustness

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/offline"
	"github.com/tristl/tristl/observer/internal/plan"
)

const (
	traceBlock = 256
	// mostBeyond bounds the ticks that a stage holds past the end of a trace. Only a look far
	// back from a tick far ahead needs many: until then, the margin there may still change.
	mostBeyond = 1 << 22
)

// A Trace finds the margins of a formula on whole traces. Shallow sub-formulas go
// through a pipeline. The rest, which may lack bounds, are stages above those.
type Trace struct {
	terms   *offline.Terms
	lag     int64
	program *Pipeline
	stages  []*stage // operands first
	fed     []*stage // by the pipeline
	root    tap

	run              PipelineState // made by the first call
	left, right, out column
	cells            []bound
	stretches        []stretch
}

// NewTrace returns the Trace of ref. One that is for tick 0 alone is faster there.
func NewTrace(p *plan.Plan, ref plan.Ref, terms *offline.Terms, atZero bool) *Trace {
	b := &stager{pipeline: newBuilder(p, terms.Slot, traceBlock), shallow: shallow, past: lookback{}, taps: map[use]tap{}}
	if atZero {
		b.shallow = shallowAtZero
	}
	t := &Trace{terms: terms, program: b.pipeline.program, root: b.tap(ref, atZero)}
	t.stages, t.fed = b.stages, b.fed
	for _, term := range b.pipeline.terms {
		t.lag = max(t.lag, term.Lag)
	}
	return t
}

// Margins writes the margins of the first ticks of a trace, as many as out is long, which is 1 at least.
func Margins[R ~struct{ Lo, Hi float64 }](t *Trace, columns [][]float64, ticks int, out []R) error {
	if err := t.measure(int64(ticks), int64(len(out))); err != nil {
		return err
	}
	convert := func(from int, margins column) {
		to := out[from:][:margins.len()]
		yes, no := margins.halves(len(to))
		for i := range to {
			to[i] = R(bound{yes[i], no[i]}.floats())
		}
	}
	if len(t.stages) == 1 && t.root.kind == piped { // then no margin needs to be held
		t.pipe(columns, ticks, func(_ *stage, from int, margins column) { convert(from, t.root.signed(margins)) })
		return nil
	}
	for _, s := range t.stages {
		s.prepare()
	}
	t.pipe(columns, ticks, (*stage).take)
	for _, s := range t.stages {
		t.compute(s, ticks)
	}
	for from, size := range blocks(len(out)) {
		convert(from, t.root.read(int64(from), t.right.first(size)))
	}
	return nil
}

// measure finds how many ticks of each stage are needed for so many of the root.
func (t *Trace) measure(ticks, wanted int64) error {
	for _, s := range t.stages {
		s.findRest(ticks, t.lag)
	}
	t.root.want(wanted)
	for _, s := range slices.Backward(t.stages) {
		if s.passDemand(ticks); max(s.wanted, s.feed.last)-ticks > mostBeyond {
			return memory.Over(memory.DefaultLimit, "the formula looks millions of ticks past the end of the trace, "+
				"and from there as far back; narrow one of those windows, or drop its upper bound")
		}
	}
	if t.run.program != nil {
		return nil
	}
	if need := t.program.Need().Total(); need > memory.DefaultLimit {
		return memory.Over(memory.DefaultLimit, "the formula's margins need "+memory.Size(need)+"; split it")
	}
	t.run = t.program.NewState()
	for _, scratch := range []*column{&t.left, &t.right, &t.out} {
		*scratch = column{make([]score, traceBlock), make([]score, traceBlock)}
	}
	return nil
}

// pipe runs the pipeline, and hands over the margins that are wanted of each stage that it feeds.
func (t *Trace) pipe(columns [][]float64, ticks int, put func(s *stage, from int, margins column)) {
	steps := 0
	for _, s := range t.fed {
		steps = max(steps, int(s.feed.last+1+s.feed.horizon))
	}
	t.run.Reset()
	for t.terms.Start(columns, steps); t.terms.Next(); {
		for now, end := t.terms.From(), min(t.terms.From()+offline.Block, steps); now < end; {
			size := min(end-now, traceBlock)
			if now < ticks {
				size = min(size, ticks-now)
			}
			t.step(now, size, now >= ticks)
			for _, s := range t.fed {
				first := now - int(s.feed.horizon)
				if from, to := max(first, int(s.feed.first)), min(first+size, int(s.feed.last+1)); from < to {
					put(s, from, t.run.column(s.feed.wire, size).slice(from-first, to-first))
				}
			}
			now += size
		}
	}
}

func (t *Trace) step(now, size int, toCome bool) {
	at := now - t.terms.From()
	for _, a := range t.program.atoms {
		compareBlock(a.comparison, t.terms.Values(a.x)[at:][:size], t.terms.Values(a.y)[at:], toCome, t.run.column(a.out, size))
	}
	for op := range t.program.ops {
		t.run.stepBlock(op, int64(now), size)
	}
}
