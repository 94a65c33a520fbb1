package observer

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
)

// This file has what Monitor and Stream have in common. Both compute verdicts with package online.

// sharedCircuit is false, since there is only one watch and so nothing to share a circuit with.
const sharedCircuit = false

// A verdictProgram is the part of a Monitor or a Stream that never changes. Its clones share it.
type verdictProgram[S any] struct {
	readers     terms.Readers[S]
	evaluator   *terms.Evaluator
	graph       *online.Graph
	watch       *online.Watch // the formula, and the nodes of the graph that it needs
	fingerprint saved.Fingerprint
}

// newVerdictProgram finishes the graph that contains a watch, and finds a reader for each signal.
// The caller sets the fingerprint, once it knows that the formula is not too large.
func newVerdictProgram[S any](
	c *compilation, builder *online.Builder, watch *online.Watch, signals Signals[S],
) (*verdictProgram[S], error) {
	graph := builder.Finish(c.evaluator.Slot)
	readers, err := terms.Bind(c.evaluator, signals)
	if err != nil {
		return nil, err
	}
	return &verdictProgram[S]{readers: readers, evaluator: c.evaluator, graph: graph, watch: watch}, nil
}

// watches returns the only watch as a list, since package online serves whole specs too.
func (p *verdictProgram[S]) watches() []*online.Watch { return []*online.Watch{p.watch} }

// need returns the memory of the program and of one observer, given the size of the observer's struct and its run.
func (p *verdictProgram[S]) need(structBytes int64, run state.Declarer) memory.Need {
	program := memory.Of[verdictProgram[S]](1) + p.evaluator.Bytes()
	comparator := online.ComparatorBytes[S](p.graph, len(p.evaluator.Signals))
	circuit := online.CircuitBytes(p.watches(), sharedCircuit)
	return memory.Need{
		Shared: memory.Sum(program, p.graph.Bytes()),
		Own:    memory.Sum(structBytes+comparator+circuit, state.Size(run)),
	}
}

// A verdictRun is the state of one run of a verdictProgram.
//
// Its watch may sleep, which is to skip the steps at which no comparison changes and no window runs out.
type verdictRun[S any] struct {
	_       memory.NoCopy
	program *verdictProgram[S]
	terms   terms.State
	graph   online.GraphState
	sleep   online.Sleep

	// These two have no state of their own. They point into the fields above, to make a step fast.
	comparator online.Comparator[S] // It reads a sample, and makes the formula's comparisons.
	circuit    online.Circuit       // It steps the operators above those.
}

// newRun returns a run that has allocated nothing yet.
func (p *verdictProgram[S]) newRun() verdictRun[S] {
	return verdictRun[S]{program: p, terms: terms.NewState(p.evaluator), graph: online.NewGraphState(p.graph)}
}

// Declare lists the state for package state. Sleep is not saved, so a restored run starts awake.
func (r *verdictRun[S]) Declare(v *state.Visitor) {
	r.terms.Declare(v)
	r.graph.Declare(v)
	state.Value(v, &r.sleep, online.Sleep{})
	if v.SavingOrLoading() {
		r.graph.DeclareSaved(v, r.program.watches(), r.terms.Ticks)
	}
}

// connect points the comparator and the circuit into the state, which must have been allocated.
func (r *verdictRun[S]) connect() {
	r.comparator = online.NewComparator(&r.graph, &r.terms, r.program.readers.Values)
	r.circuit = online.NewCircuits(r.program.watches(), sharedCircuit)[0]
	r.circuit.Bind(&r.graph, r.program.watch)
}

// checkSameFormula returns an ErrForeignState if another run is of a different formula.
func (r *verdictRun[S]) checkSameFormula(other *verdictRun[S]) error {
	return r.program.fingerprint.Match(&other.program.fingerprint)
}
