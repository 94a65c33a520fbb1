package observer

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
)

// This file has what Monitor and Stream have in common. Both compute verdicts with package online.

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

// need returns the memory of the program and of one observer, given the size of the observer's struct and its run.
func (p *verdictProgram[S]) need(structBytes int64, run *verdictRun[S]) memory.Need {
	program := memory.Of[verdictProgram[S]](1) + p.evaluator.Bytes()
	return memory.Need{
		Shared: memory.Sum(program, p.graph.Bytes()),
		Own:    memory.Sum(structBytes+run.ConnectBytes(len(p.evaluator.Signals)), state.Size(run)),
	}
}

// A verdictRun is the state of one run of a verdictProgram.
type verdictRun[S any] struct {
	_ memory.NoCopy
	online.Runner[S, Span]
	program *verdictProgram[S]
}

// newRun returns a run that has allocated nothing yet.
func (p *verdictProgram[S]) newRun() verdictRun[S] {
	return verdictRun[S]{Runner: online.NewRunner[S, Span](p.graph, p.watch, p.evaluator), program: p}
}

// allocate makes the run ready for its first step. It must not be moved afterwards.
func (r *verdictRun[S]) allocate() state.Fields {
	fields := state.Allocate(r)
	r.Connect(r.program.readers.Values)
	return fields
}

// checkSameFormula returns an ErrForeignState if another run is of a different formula.
func (r *verdictRun[S]) checkSameFormula(other *verdictRun[S]) error {
	return r.program.fingerprint.Match(&other.program.fingerprint)
}
