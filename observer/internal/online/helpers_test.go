package online

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// A testRun is one run of a graph on a trace, with a watch for each of some formulas.
type testRun struct {
	graph      *Graph
	watches    []*Watch
	termState  terms.State
	state      GraphState
	comparator comparator[int] // Its sample is the index of a tick in the trace.
	circuit    Circuit
	buffer     SpanBuffer[Span]
}

// newTestRun watches the formulas at every tick, or else at tick 0.
func newTestRun(trace map[string][]float64, everyTick bool, formulas ...stl.Formula) *testRun {
	r := new(testRun)
	p := plan.New(memory.DefaultLimit)
	builder := NewBuilder(p)
	for _, f := range formulas {
		if everyTick {
			r.watches = append(r.watches, builder.EveryTick(p.Add(f)))
		} else {
			r.watches = append(r.watches, builder.AtZero(p.Add(f)))
		}
	}
	evaluator := terms.New(p)
	r.graph = builder.Finish(evaluator.Slot)
	r.termState = terms.NewState(evaluator)
	r.state = NewGraphState(r.graph)
	state.Allocate(&r.termState)
	state.Allocate(&r.state)

	var signals []func(int) float64
	for _, signal := range evaluator.Signals {
		samples := trace[signal.Name]
		signals = append(signals, func(tick int) float64 { return samples[tick] })
	}
	r.comparator = newComparator(&r.state, &r.termState, signals)
	r.circuit = NewCircuit(&r.state)
	r.buffer.Spans = make([]Span, 0, 4)
	r.buffer.Flush = func() { r.buffer.Spans = slices.Grow(r.buffer.Spans, 1) }
	return r
}

// read makes the comparisons of a tick of the trace. It returns the step, and whether any verdict changed.
func (r *testRun) read(tick int) (now int64, changed bool) {
	var summary markedVerdict
	for signal := r.comparator.first; signal != nil; signal = signal.next {
		summary |= signal.store(signal.read(tick))
	}
	now = r.termState.Ticks
	summary = r.comparator.finish(summary)
	r.termState.Ticks = now + 1
	return now, summary&verdictBits != 0
}

// step has watch i take tick now, whose comparisons have been made, and returns what that settles.
// The slice is valid until the next step.
func (r *testRun) step(i int, now int64) []Span {
	w := r.watches[i]
	r.circuit.Step(w, now)
	if w.Horizon == 0 {
		return append(r.buffer.Spans[:0], Span{From: now, To: now, Verdict: r.circuit.Root(w).Verdict()})
	}
	Report(r.circuit.Root(w), now, AllVerdicts, &r.buffer)
	return r.buffer.Spans
}

// spoilLaggingRings writes wrong verdicts to each ring that must be flushed before it is read.
func (r *testRun) spoilLaggingRings(tick int) {
	for _, n := range r.graph.nodes {
		if n.hasTimeline && !n.needsFlushes && r.state.lastStepOf(n).ringLags {
			for i := range n.ringLast + 1 {
				r.state.words[n.ringStart+i] = []word{machine.Trues, machine.Falses}[tick%2]
			}
		}
	}
}

// savedWatches declares the saved pieces of all watches of a run after so many ticks.
type savedWatches struct {
	*testRun
	ticks int64
}

func (s savedWatches) Declare(v *state.Visitor) { s.state.DeclareSaved(v, s.watches, s.ticks) }

func (r *testRun) save(ticks int64) []byte {
	writer := saved.NewWriter(saved.Fingerprint{})
	state.Save(savedWatches{r, ticks}, writer)
	return writer.Finish()
}

func (r *testRun) load(data []byte, ticks int64) error {
	reader, err := saved.Open(data, saved.Fingerprint{})
	if err != nil {
		return err
	}
	state.Reset(&r.state)
	state.Load(savedWatches{r, ticks}, reader)
	return reader.Close()
}
