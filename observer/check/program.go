package check

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// A program is all of a Suite or a Timed that never changes. Its clones share it.
type program struct {
	settings
	period       time.Duration
	requirements []requirement
	named        map[string]int
	tasks        []task  // one for each requirement, and then the premises
	atoms        []atom  // in the order of their first use
	atomAt       []atom  // by their slots
	readers      []group // for the slot of each atom, the tasks that read it
	warnings     []string
	watches      []*online.Watch // of the tasks
	oneCircuit   bool            // is wired anew for each task that steps, which is slower and smaller

	plan    *plan.Plan // until the program is finished
	inputs  *terms.Evaluator
	engine  *online.Graph
	explain *explain.Explainer // nil without explanations
	margins marginProgram

	fingerprint saved.Fingerprint // of the spec
	shape       saved.Fingerprint // of the spec and the options
	need        memory.Need
}

// A task is a formula that a run watches, at the ticks of a window or at tick 0 alone.
type task struct {
	*online.Watch
	everyTick bool
	window    ticks.Range
	counted   bool // it is a requirement whose True ticks need only be counted, from those of its window on
}

// An atom is the slot of a comparison's verdict, and those of its two values.
type atom struct{ slot, x, y int }

// compile makes all of a program that its verdicts need. Nothing in it grows with a window.
func compile(spec *stl.Spec, opts []Option) (*program, error) {
	settings, err := apply(opts)
	switch {
	case err != nil:
		return nil, err
	case spec == nil || len(spec.Requirements) == 0:
		return nil, errors.New("the spec has no requirement")
	case spec.Err() != nil:
		return nil, spec.Err()
	}
	p := &program{settings: settings, period: spec.Period, named: map[string]int{}, plan: plan.New(settings.memoryLimit)}
	p.warn(spec.Warnings)
	b := online.NewBuilder(p.plan)
	for _, r := range spec.Requirements {
		if err := p.add(b, newRequirement(r)); err != nil {
			return nil, fmt.Errorf("requirement %s: %w", r.Name, err)
		}
	}
	watched := map[premiseKey]int{}
	for i := range p.requirements {
		p.addPremises(b, &p.requirements[i], watched)
		if err := p.checkSize(b); err != nil {
			return nil, err
		}
	}
	p.inputs = terms.New(p.plan)
	for _, n := range p.plan.Atoms {
		p.atoms = append(p.atoms, atom{b.Slot(n), p.inputs.Slot(n.X), p.inputs.Slot(n.Y)})
	}
	p.engine = b.Finish(p.inputs.Slot)
	p.atomAt, p.readers = make([]atom, p.engine.Slots()), make([]group, p.engine.Slots())
	for _, a := range p.atoms {
		p.atomAt[a.slot] = a
	}
	for i, t := range p.tasks {
		for _, slot := range t.Atoms {
			p.readers[slot].add(i)
		}
		p.watches = append(p.watches, t.Watch)
	}
	p.oneCircuit = !p.explanations || online.CircuitBytes(p.watches, false) > p.memoryLimit/8
	return p, nil
}

func (p *program) add(b *online.Builder, r requirement) error {
	if _, twice := p.named[r.Name]; twice {
		return errors.New("another requirement has that name")
	}
	if err := cmp.Or(r.body.Err(), plan.CheckTickZero(r.Formula)); err != nil {
		return err
	}
	p.named[r.Name], p.requirements = len(p.requirements), append(p.requirements, r)
	p.tasks = append(p.tasks, newTask(b, p.plan.Add(r.body), r.everyTick, r.window))
	p.tasks[len(p.tasks)-1].counted = r.endless && p.ribbonCells == 0
	return p.checkSize(b)
}

// checkSize refuses a spec of too many operators while it is being built.
func (p *program) checkSize(b *online.Builder) error {
	if p.plan.Full() || b.Bytes() > max(p.memoryLimit, memory.DefaultLimit) {
		return memory.TooMany("the spec", p.memoryLimit)
	}
	return nil
}

func newTask(b *online.Builder, ref plan.Ref, everyTick bool, window ticks.Range) task {
	if everyTick {
		return task{Watch: b.EveryTick(ref), everyTick: true, window: window}
	}
	return task{Watch: b.AtZero(ref)}
}

type premiseKey struct {
	plan.Ref
	matters ticks.Range
}

// addPremises watches each premise at the ticks at which it matters to the requirement.
func (p *program) addPremises(b *online.Builder, r *requirement, watched map[premiseKey]int) {
	parts, reach := explain.Walk(r.body), explain.Reach(r.body)
	r.plain = r.everyTick && readsOneTick(p.plan, parts)
	for _, f := range parts {
		if f.Op() != stl.OpImplies {
			continue
		}
		key := premiseKey{p.plan.Add(f.Operands()[0]), r.window.Plus(reach[f])}
		if key.matters.From = max(key.matters.From, 0); key.matters.To > ticks.Forever/2 {
			key.matters.To = ticks.Forever
		}
		if _, ok := watched[key]; !ok {
			watched[key], p.tasks = len(p.tasks), append(p.tasks, newTask(b, key.Ref, key.matters.To > 0, key.matters))
		}
		r.premises = append(r.premises, premise{f, watched[key]})
	}
}

func (p *program) warn(warnings []stl.Warning) {
	for _, w := range warnings {
		p.warnings = append(p.warnings, w.String())
	}
}

// subject returns the fields that tell a kind of run, and its requirements, from any other.
func (p *program) subject(kind string) *saved.Subject {
	s := saved.NewSubject(kind)
	s.Int(int64(len(p.requirements)))
	for _, r := range p.requirements {
		s.Text(r.Name)
		s.Formula(r.Formula)
	}
	return s
}

// finish refuses a program whose verdicts do not fit, given what its front needs.
// Explanations and then margins share the memory that is left.
func (p *program) finish(subject *saved.Subject, front memory.Need) error {
	p.need = front.Plus(p.inputs.Need()).Plus(p.engine.Need()).Plus(p.runNeed())
	if err := memory.Check("the spec", p.need.Total(), p.memoryLimit); err != nil {
		return p.blame(err)
	}
	if p.explanations {
		slots, bodies := map[*plan.Node]int{}, []stl.Formula{}
		for i, n := range p.plan.Atoms {
			slots[n] = p.atoms[i].slot
		}
		for _, r := range p.requirements {
			bodies = append(bodies, r.body)
		}
		p.explain = explain.New(p.plan, p.inputs, slots, bodies, (p.memoryLimit-p.need.Total()-p.plan.Bytes())/4)
		if p.need = p.need.Plus(p.explain.Need()); p.plan.Full() {
			return memory.TooMany("the spec", p.memoryLimit)
		}
		if err := memory.Check("the spec", p.need.Total(), p.memoryLimit); err != nil {
			return err
		}
	}
	if p.settings.margins {
		p.margins = newMarginProgram(p, p.memoryLimit-p.need.Total())
		p.need = p.need.Plus(p.margins.need)
	}
	p.fingerprint, p.plan = subject.Fingerprint(), nil
	subject.Int(p.need.Own)
	subject.Int(int64(p.ribbonCells))
	subject.Int(int64(p.lateness))
	subject.Bool(p.explanations)
	subject.Bool(p.settings.margins)
	subject.Int(int64(p.margins.kept()))
	p.shape = subject.Fingerprint()
	return nil
}

// blame adds to an error of memory the requirement that takes the most.
func (p *program) blame(err error) error {
	sizes := make([]int64, len(p.requirements))
	for i, r := range p.requirements {
		sizes[i] = p.tasks[i].Bytes()
		for _, f := range explain.Walk(r.body) {
			if len(f.Terms()) > 0 {
				sizes[i] = memory.Sum(sizes[i], memory.Of[float64](max(p.plan.RefOf(f).X.Lag, p.plan.RefOf(f).Y.Lag)))
			}
		}
	}
	largest := p.requirements[slices.Index(sizes, slices.Max(sizes))]
	return fmt.Errorf("requirement %s, the largest: %w", largest.Name, &stl.Error{Origin: largest.Formula.Origin(), Err: err})
}
