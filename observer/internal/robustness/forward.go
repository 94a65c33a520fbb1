package robustness

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
)

// This file has the earlier names, until their callers have moved.

type (
	Trace  = Offline
	Sweeps = QuerySet
	Worst  = Result
	Sweep  struct {
		Of           plan.Ref
		From, To     int64
		SoFar, Plain bool
	}
)

var NewTrace = NewOffline

func WriteRange(to *saved.Writer, r Range) { writeRange(to, r) }
func ReadRange(from *saved.Reader) Range   { return readMargin(from).toRange() }

func (p *Pipeline) NewState() PipelineState {
	s := NewPipelineState(p, nil)
	state.Allocate(&s)
	return s
}

func (p *Pipeline) Need() memory.Need {
	s := NewPipelineState(p, nil)
	return memory.Need{Shared: p.Bytes(), Own: state.Size(&s)}
}

func (s *PipelineState) Reset() { state.Reset(s) }

func (s *PipelineState) CopyFrom(other *PipelineState) {
	copy(s.operators, other.operators)
	copy(s.cells, other.cells)
	copy(s.segments, other.segments)
}

func (s *PipelineState) Save(to *saved.Writer, ticks int64) {
	state.Save(s.series(ticks, s.pipeline.root), to)
}
func (s *PipelineState) Load(from *saved.Reader, ticks int64) {
	state.Load(s.series(ticks, s.pipeline.root), from)
}

func (s *PipelineState) Foresee(run *PipelineState, in *terms.Evaluator, t *terms.State, steps int64) Range {
	return s.BoundOpenTick(run, in, t, steps)
}

func NewSweeps(p *plan.Plan, in *terms.Evaluator, groups [][]Sweep, room int64) *QuerySet {
	queries := make([][]Query, len(groups))
	for i, group := range groups {
		for _, s := range group {
			queries[i] = append(queries[i], Query{s.Of, s.From, s.To, s.SoFar, s.Plain})
		}
	}
	return CompileQueries(p, in, queries, room)
}

func (s *QuerySet) Keeps(group int) bool { return s.Covers(group) }
func (s *QuerySet) Kept() int            { return s.CoveredGroups() }
func (s *QuerySet) Need() memory.Need    { return memory.Need{Shared: s.Bytes(), Own: s.runBytes()} }

func (s *QuerySet) NewWorstMargins() *WorstMargins {
	w := NewWorstMargins(s, nil)
	state.Allocate(w)
	return w
}

func (w *WorstMargins) Reset() { state.Reset(w) }

func (w *WorstMargins) CopyFrom(other *WorstMargins) {
	w.progress = other.progress
	w.pipeline.CopyFrom(&other.pipeline)
	copy(w.minima, other.minima)
	copy(w.unavailable, other.unavailable)
	copy(w.buffer, other.buffer)
}

func (w *WorstMargins) Take(values []float64)            { w.Step(values) }
func (w *WorstMargins) Vary(values []float64)            { w.AddRow(values) }
func (w *WorstMargins) Lose()                            { w.MarkUnavailable() }
func (w *WorstMargins) Worsts(t *terms.State) [][]Result { return w.Results(t) }
func (w *WorstMargins) Save(to *saved.Writer)            { state.Save(w, to) }

func (w *WorstMargins) Load(from *saved.Reader, ticks int64) {
	w.runTicks = &ticks
	state.Load(w, from)
}
