// Package terms turns the samples of a tick into the value of every term of a plan.
package terms

import (
	"math"
	"slices"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// A Evaluator gives each term a slot among the values of a [State]. It never changes.
type Evaluator struct {
	// Signals have the first slots: those that are not text, and then those that are.
	Signals []*plan.Signal
	// Numbers is how many are not text.
	Numbers int
	// Variables is how many slots the signals and the arithmetic have. The constants follow.
	Variables int
	// Lag is the most ticks that a term looks back. After so many equal rows, every value repeats.
	Lag int64

	slots  map[*plan.Term]int
	start  []float64 // the values before tick 0
	steps  []step    // operands first
	kept   int64     // the length of all lines together
	shared int64
}

// A step computes one term.
type step struct {
	op          stl.Op
	out, x, y   int
	line, ticks int64 // of an ago or a delta: where it keeps its operand's last values, and how many
	term        *plan.Term
}

// New returns the Evaluator of a plan, to which no formula may be added afterwards.
func New(p *plan.Plan) *Evaluator {
	in := &Evaluator{slots: make(map[*plan.Term]int, len(p.Terms)), start: make([]float64, len(p.Terms))}
	in.Signals = slices.DeleteFunc(slices.Clone(p.Signals), (*plan.Signal).IsText)
	in.Numbers = len(in.Signals)
	for _, s := range p.Signals {
		if s.IsText() {
			in.Signals = append(in.Signals, s)
		}
	}
	for slot, s := range in.Signals {
		in.slots[s.Term], in.start[slot] = slot, math.NaN()
	}
	in.Variables = len(p.Terms)
	for _, t := range p.Terms {
		switch t.Op {
		case stl.OpSignal:
		case stl.OpNumber:
			in.Variables--
			in.slots[t], in.start[in.Variables] = in.Variables, t.Number
		default:
			in.slots[t], in.Lag = len(in.Signals)+len(in.steps), max(in.Lag, t.Lag)
			in.steps = append(in.steps, step{t.Op, in.slots[t], in.slots[t.X], in.slots[t.Y], in.kept, t.Ticks, t})
			in.kept = memory.Sum(in.kept, t.Ticks)
		}
	}
	in.shared = 2*memory.Of[plan.Term](len(p.Terms)) + memory.Of[step](len(in.steps)) + 2*memory.Of[plan.Signal](len(p.Signals))
	return in
}

// Slot returns where a term has its value.
func (in *Evaluator) Slot(t *plan.Term) int { return in.slots[t] }

// Slots returns how many values a State has.
func (in *Evaluator) Slots() int { return len(in.start) }

// Spread takes the first tick at which each signal has a value, and adds that of each term, by its slot.
func (in *Evaluator) Spread(ready []int64) {
	for _, s := range in.steps {
		if ready[s.out] = max(ready[s.x], ready[s.y]); ready[s.out] > 0 {
			ready[s.out] = memory.Sum(ready[s.out], s.ticks)
		}
	}
}

// Need returns the memory of the program and of each State.
func (in *Evaluator) Need() memory.Need {
	return memory.Need{Shared: in.shared, Own: memory.Of[float64](memory.Sum(int64(len(in.start)), in.kept))}
}

// A State is the state of the terms.
type State struct {
	// Values has each term at the newest tick. The caller writes the signals, and then calls Take.
	Values []float64
	// Ticks is how many have been taken.
	Ticks int64

	program *Evaluator
	lines   []float64 // rings, in which tick t is at t modulo the length
}

// NewRun returns a State that has allocated nothing yet. Its owner declares it to package state.
func (in *Evaluator) NewRun() State { return State{program: in} }

// Bytes returns the memory that all runs share.
func (in *Evaluator) Bytes() int64 { return in.shared }

// Declare lists the state. It saves the number of ticks, and then a piece for each stateful term.
func (r *State) Declare(v *state.Visitor) {
	state.Value(v, &r.Ticks, 0)
	state.Preset(v, &r.Values, r.program.start)
	state.Buffer(v, &r.lines, r.program.kept)
	if !v.Coding() {
		return
	}
	v.Saved("ticks", func(c state.Codec) { c.Int(&r.Ticks, 0, saved.MostTicks) })
	for _, s := range r.program.steps {
		if s.ticks == 0 {
			continue
		}
		v.Saved(s.term.Key(), func(c state.Codec) {
			for t := max(r.Ticks-s.ticks, 0); t < r.Ticks; t++ {
				c.Float(&r.lines[s.line+t%s.ticks])
			}
		})
	}
}

// NewState returns a State before tick 0.
func (in *Evaluator) NewState() State {
	return State{Values: slices.Clone(in.start), program: in, lines: make([]float64, in.kept)}
}

// Take computes the terms of the next tick from its signals, and returns that tick.
func (r *State) Take() (now int64) {
	if r.Computes() {
		r.compute(true)
	}
	r.Ticks++
	return r.Ticks - 1
}

// Computes reports whether any term is arithmetic.
func (r *State) Computes() bool { return len(r.program.steps) > 0 }

// Try computes the terms as Take would, but the tick is still to be taken.
func (r *State) Try() { r.compute(false) }

func (r *State) compute(keep bool) {
	for i := range r.program.steps {
		s := &r.program.steps[i]
		x := r.Values[s.x]
		if s.ticks == 0 {
			r.Values[s.out] = plan.Apply(s.op, x, r.Values[s.y])
			continue
		}
		line, at := r.lines[s.line:][:s.ticks], int64(0)
		if s.ticks > 1 {
			at = r.Ticks % s.ticks
		}
		switch {
		case r.Ticks == 0 && s.op == stl.OpDelta:
			r.Values[s.out] = 0
		case r.Ticks == 0:
			r.Values[s.out] = x
		case s.op == stl.OpDelta:
			r.Values[s.out] = x - line[0]
		case r.Ticks < s.ticks: // before tick 0, ago reads tick 0
			r.Values[s.out] = line[0]
		default:
			r.Values[s.out] = line[at]
		}
		if keep {
			line[at] = x
		}
	}
}

// Repeat takes so many more ticks like the last. More than Lag in a row must have been alike.
func (r *State) Repeat(ticks int64) { r.Ticks += ticks }

// Reset prepares for tick 0.
func (r *State) Reset() {
	r.Ticks = 0
	copy(r.Values, r.program.start)
}

// CopyFrom makes r as another State of an equal Evaluator.
func (r *State) CopyFrom(other *State) {
	r.Ticks = other.Ticks
	copy(r.Values, other.Values)
	copy(r.lines, other.lines)
}
