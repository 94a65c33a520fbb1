package check

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/terms"
)

const never = machine.Never

// A run is the state of a program.
type run struct {
	program *program
	bytes   int64

	inputs   terms.State
	texts    texts
	sieve    online.ThresholdIndex
	engine   online.GraphState
	circuits []online.Circuit // one for each task, or one for all
	agenda   agenda
	books
	history *explain.History
	margins marginRun

	page      online.SpanBuffer[online.Span]
	reporting int         // the task whose spans are on the page
	found     []Violation // of this call, by requirement
}

// The progress of a task.
type progress struct {
	sleep   online.Sleep
	told    int64        // how many steps have been entered in the books
	verdict kleene.Value // the newest, if it has no horizon; True for a premise that has held
	done    bool         // nothing more can be learnt from it
}

func (p *program) runNeed() memory.Need {
	tasks, requirements := len(p.tasks), len(p.requirements)
	return memory.Need{
		Shared: memory.Of[requirement](requirements) + 3*memory.Of[task](tasks) + memory.Of[atom](len(p.atoms)) + 2*memory.Of[part](len(p.readers)),
		Own: memory.Sum(memory.Of[Marks](int64(requirements)*min(int64(p.ribbonCells), 1<<40)),
			memory.Of[progress](tasks)+memory.Of[[5]uint64](wordsFor(tasks))+memory.Of[ledger](requirements)+
				memory.Of[Violation](requirements)+online.CircuitBytes(p.watches, p.oneCircuit)+p.engine.ThresholdIndexBytes()+textBytes(p.inputs)),
	}
}

func (r *run) start(p *program, bytes int64) {
	*r = run{
		program: p, bytes: bytes, inputs: p.inputs.NewState(), texts: newTexts(p.inputs), sieve: p.engine.NewThresholdIndex(),
		engine: p.engine.NewState(), circuits: online.NewCircuits(p.watches, p.oneCircuit), agenda: newAgenda(len(p.tasks)), books: newBooks(p), history: p.explain.NewHistory(),
		margins: p.margins.newRun(), found: make([]Violation, len(p.requirements)),
	}
	r.page.Spans, r.page.Turn = make([]online.Span, 0, 2), r.turnPage
}

func (r *run) reset() {
	r.inputs.Reset()
	r.texts.reset()
	r.sieve.Reset()
	r.engine.Reset()
	r.agenda.reset()
	r.books.reset()
	r.history.Reset()
	r.margins.reset()
}

func (r *run) copyFrom(other *run) {
	r.inputs.CopyFrom(&other.inputs)
	r.texts.copyFrom(&other.texts)
	r.sieve.CopyFrom(&other.sieve)
	r.engine.CopyFrom(&other.engine)
	r.agenda.copyFrom(&other.agenda)
	r.books.copyFrom(&other.books)
	r.history.CopyFrom(other.history)
	r.margins.copyFrom(&other.margins)
}

// caughtUp returns a copy of the verdicts and the books in which no task sleeps. It is only for reading.
func (r *run) caughtUp() *run {
	c := &run{program: r.program, inputs: r.inputs, engine: r.engine.Clone(), books: newBooks(r.program)}
	c.books.copyFrom(&r.books)
	for i, t := range r.program.tasks {
		c.echo(i, r.inputs.Ticks) // which finds no False tick, since that makes a task loud
		if !c.tasks[i].done {
			c.engine.CatchUp(t.Watch, r.inputs.Ticks-1)
		}
	}
	return c
}
