package online

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/ticks"
)

// This file keeps the old forms of the API until their callers have moved.

type Trial = SlotVerdicts

func (g *Graph) NewState() GraphState {
	s := NewGraphState(g)
	state.Allocate(&s)
	return s
}

func (g *Graph) Need() memory.Need {
	s := NewGraphState(g)
	return memory.Need{Shared: g.Bytes(), Own: state.Size(&s)}
}

func (g *Graph) NewThresholdIndex() ThresholdIndex {
	x := NewThresholdIndex(g)
	state.Allocate(&x)
	return x
}

func (g *Graph) ThresholdIndexBytes() int64 {
	x := NewThresholdIndex(g)
	return state.Size(&x)
}

func (s *GraphState) Reset() { state.Reset(s) }

func (s *GraphState) CopyFrom(other *GraphState) {
	s.sawUnknown = other.sawUnknown
	copy(s.lastSteps, other.lastSteps)
	copy(s.verdicts, other.verdicts)
	copy(s.words, other.words)
	copy(s.lateChanges, other.lateChanges)
	copy(s.shortcuts, other.shortcuts)
	copy(s.timers, other.timers)
	copy(s.untils, other.untils)
	copy(s.untilsAtStart, other.untilsAtStart)
	copy(s.cursors, other.cursors)
}

func (s *GraphState) Doubted(w *Watch, now int64) ticks.Set { return s.PossiblyFalse(w, now) }

func (x *ThresholdIndex) Reset()                         { state.Reset(x) }
func (x *ThresholdIndex) CopyFrom(other *ThresholdIndex) { copy(x.current, other.current) }
func (x *ThresholdIndex) Impose(s *GraphState, verdicts SlotVerdicts) []int32 {
	return x.SetVerdicts(s, verdicts)
}

func (c *Circuit) Wire(s *GraphState, w *Watch) { c.Bind(s, w) }

func (s *Sleep) Through(now int64, changed bool) bool { return s.Skips(now, changed) }
func (s *Sleep) Tired(changed bool) bool              { return s.CountStep(changed) }
func (s *Sleep) Rest(c *Circuit, now int64) bool      { return s.TrySleep(c, now) }

func (b *SpanBuffer[S]) flush() {
	if b.Flush == nil {
		b.Turn()
		return
	}
	b.Flush()
}

type declareFunc func(*state.Visitor)

func (f declareFunc) Declare(v *state.Visitor) { f(v) }

func (s *GraphState) Save(to *saved.Writer, watches []*Watch, ticks int64) {
	state.Save(declareFunc(func(v *state.Visitor) { s.DeclareSaved(v, watches, ticks) }), to)
}

func (s *GraphState) Load(from *saved.Reader, watches []*Watch, ticks int64) {
	state.Load(declareFunc(func(v *state.Visitor) { s.DeclareSaved(v, watches, ticks) }), from)
}
