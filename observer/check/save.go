package check

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/saved"
)

// save writes a run, as package saved defines it. What an option adds is a part
// of its own, so that a state loads whatever the options are.
func (r *run) save(to *saved.Writer) {
	c, p := r.caughtUp(), r.program
	r.inputs.Save(to)
	for _, a := range p.atoms {
		to.Verdict(r.engine.Atom(a.slot))
	}
	for i := range c.ledgers {
		c.ledgers[i].save(to)
	}
	for _, t := range c.tasks[len(c.ledgers):] {
		if to.Bool(t.done); t.done {
			to.Bool(t.verdict.IsTrue())
		}
	}
	c.engine.Save(to, c.unfinished(), r.inputs.Ticks)
	r.texts.save(to)
	to.Part(p.ribbonCells > 0, c.saveRibbons)
	to.Part(p.explain != nil, r.history.Save)
	r.margins.save(to)
}

// load reads what save wrote, into a new run.
func (r *run) load(from *saved.Reader) {
	p := r.program
	r.inputs.Load(from)
	ticks, verdicts := r.inputs.Ticks, make(online.Trial, p.engine.Slots())
	for _, a := range p.atoms {
		verdicts[a.slot] = from.Verdict()
	}
	r.sieve.Impose(&r.engine, verdicts)
	for i, t := range p.tasks {
		state := &r.tasks[i]
		if state.told = ticks; i < len(r.ledgers) {
			r.ledgers[i].load(from, ticks)
			state.done = r.ledgers[i].covers(t.window)
		} else if state.done = from.Bool(); state.done {
			state.verdict = kleene.Of(from.Bool())
		}
	}
	r.engine.Load(from, r.unfinished(), ticks)
	r.texts.load(from)
	from.Part(p.ribbonCells > 0, r.loadRibbons)
	if !from.Part(p.explain != nil, func(part *saved.Reader) { r.history.Load(part, ticks) }) && ticks > 0 {
		for _, a := range p.atoms {
			r.history.Change(a.slot, ticks-1, explain.Finding(verdicts[a.slot]))
		}
	}
	r.margins.load(from, ticks)
}

func (r *run) unfinished() (watches []*online.Watch) {
	for i, t := range r.program.tasks {
		if !r.tasks[i].done {
			watches = append(watches, t.Watch)
		}
	}
	return watches
}

func (l *ledger) fields() [9]*int64 {
	return [...]*int64{&l.trues, &l.falses, &l.gaps, &l.firstGap, &l.lastGap, &l.firstFalse, &l.lastFalse, &l.firstKnownAt, &l.decidedAt}
}

func (l *ledger) save(to *saved.Writer) {
	for _, field := range l.fields() {
		to.Int(*field)
	}
}

func (l *ledger) load(from *saved.Reader, ticks int64) {
	for _, field := range l.fields() {
		*field = from.Int(0, ticks)
	}
	from.Require(l.trues+l.falses+l.gaps <= ticks)
}

func (t *texts) save(to *saved.Writer) {
	for i := range t.seen {
		for _, seen := range t.seen[i] {
			to.Bool(seen)
		}
		for _, other := range t.others[i] {
			to.Text(other)
		}
	}
}

func (t *texts) load(from *saved.Reader) {
	for i := range t.seen {
		for j := range t.seen[i] {
			t.seen[i][j] = from.Bool()
		}
		for j := range t.others[i] {
			t.others[i][j] = from.Text()
		}
	}
}

func (r *run) saveRibbons(to *saved.Writer) {
	for i := range r.ledgers {
		ribbon := r.ribbons.ribbon(i, r.inputs.Ticks)
		to.Int(ribbon.Width)
		for _, marks := range ribbon.Cells {
			to.Int(int64(marks))
		}
	}
}

func (r *run) loadRibbons(from *saved.Reader) {
	for i := range r.ledgers {
		width := from.Int(1, 2*saved.MostTicks)
		for t := int64(0); t < r.inputs.Ticks && from.Require(true); t += width {
			r.ribbons.paint(i, t, min(t+width, r.inputs.Ticks)-1, Marks(from.Int(0, int64(2*MarkFalse-1))))
		}
	}
}
