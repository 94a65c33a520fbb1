package observer

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/terms"
)

// A program is all of a Monitor or a Stream that never changes. Its clones share it.
type program[S any] struct {
	readers     terms.Readers[S]
	inputs      *terms.Evaluator
	engine      *online.Graph
	watch       *online.Watch
	fingerprint saved.Fingerprint
	need        memory.Need
}

// link finishes the program of a watch, for an observer that has so many bytes of its own.
func link[S any](c *compilation, kind string, b *online.Builder, w *online.Watch, signals Signals[S], own int64) (*program[S], error) {
	p := &program[S]{inputs: c.inputs, engine: b.Finish(c.inputs.Slot), watch: w}
	own = memory.Sum(own, online.ComparatorBytes[S](p.engine, len(c.inputs.Signals))+online.CircuitBytes(p.watches(), false))
	p.need = memory.Need{Shared: memory.Of[program[S]](1), Own: own}.Plus(p.inputs.Need()).Plus(p.engine.Need())
	var err error
	if p.readers, err = terms.Bind(c.inputs, signals); err != nil {
		return nil, err
	}
	if err := c.fits(p.need); err != nil {
		return nil, err
	}
	p.fingerprint = saved.Of(kind, c.formula)
	return p, nil
}

func (p *program[S]) watches() []*online.Watch { return []*online.Watch{p.watch} }

// A judge is one run of a program.
type judge[S any] struct {
	_       memory.NoCopy
	program *program[S]
	inputs  terms.State
	engine  online.GraphState
	meter   online.Comparator[S]
	circuit online.Circuit
	sleep   online.Sleep
	bytes   int64
}

func (j *judge[S]) start(p *program[S], bytes int64) {
	j.program, j.inputs, j.engine, j.bytes = p, p.inputs.NewState(), p.engine.NewState(), bytes
	j.meter = online.NewComparator(&j.engine, &j.inputs, p.readers.Values)
	j.circuit = online.NewCircuits(p.watches(), false)[0]
	j.circuit.Wire(&j.engine, p.watch)
}

func (j *judge[S]) reset() {
	j.inputs.Reset()
	j.engine.Reset()
	j.sleep = online.Sleep{}
}

func (j *judge[S]) copyFrom(other *judge[S]) error {
	if err := j.program.fingerprint.Match(&other.program.fingerprint); err != nil {
		return err
	}
	j.inputs.CopyFrom(&other.inputs)
	j.engine.CopyFrom(&other.engine)
	j.sleep = other.sleep
	return nil
}

func (j *judge[S]) marshal() []byte {
	w := saved.NewWriter(j.program.fingerprint)
	j.inputs.Save(w)
	j.engine.Save(w, j.program.watches(), j.inputs.Ticks)
	return w.Finish()
}

func (j *judge[S]) unmarshal(data []byte) error {
	r, err := saved.Open(data, j.program.fingerprint)
	if err != nil {
		return err
	}
	var loaded judge[S]
	loaded.start(j.program, 0)
	loaded.inputs.Load(r)
	loaded.engine.Load(r, j.program.watches(), loaded.inputs.Ticks)
	if err := r.Close(); err != nil {
		return err
	}
	return j.copyFrom(&loaded)
}
