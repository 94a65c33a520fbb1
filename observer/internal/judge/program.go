// Package judge runs a compiled spec, one tick at a time.
//
// The caller writes the signals of a tick, and calls [Run.Step]. The run then
// computes the terms, makes the comparisons, steps the tasks that are due, and
// records what they find. [Run.EndCall] gives the violations of one or more steps,
// and [Run.Summaries] sums up each requirement. Where the signals come from is not known here.
//
// A task is a formula that the run watches. The i-th task is the i-th requirement. The later tasks find
// out whether a requirement was really tested: see [compile.Premise] and [compile.ShortWindows].
// A task sleeps, which means that it is not stepped, while its comparisons stay the same.
// What it would have found is then replayed later. If comparisons change too often for that to pay, see busy.go.
//
// A row is one value of each signal. A tick has one row, or several if samples share it: see [SharedTick].
// A function called codeX saves or loads X, as its state.Codec says.
package judge

import (
	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/margins"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/stl"
)

// A Program is a compiled spec with its explanations and margins. It never changes, so runs share it.
type Program struct {
	compile.Spec

	// Fingerprint stands for the spec. A saved state loads into any run that has the same.
	Fingerprint saved.Fingerprint
	// Shape stands for the spec and the options. Runs of one shape can be copied to one another.
	Shape saved.Fingerprint
	// Need is the memory of the program, and of each run.
	Need memory.Need
	// ExactSlots has the slots of the aggregates that must be computed at every tick,
	// even in a long silence, since a margin needs each of their values.
	ExactSlots map[int]bool

	watches   []*online.Watch    // There is one for each task.
	explainer *explain.Explainer // It is nil without explanations.
	margins   margins.Program
}

// Explanations may take a quarter of what the verdicts leave of the memory limit.
const historyShare = 4

// NewProgram completes a compiled spec. The subject is what its fingerprint is taken
// of, and extra is the memory that the caller adds to the program and to each run.
//
// It refuses a spec whose verdicts do not fit in the memory limit.
// Explanations, and then margins, make do with what is left.
func NewProgram(spec *compile.Spec, subject *saved.Subject, extra memory.Need) (*Program, error) {
	p := &Program{Spec: *spec}
	options := &p.Options
	for _, task := range p.Tasks {
		p.watches = append(p.watches, task.Watch)
	}

	p.measure(extra)
	if err := options.CheckMemory(p.Need.Total()); err != nil {
		return nil, p.BlameLargest(err)
	}
	if options.Explanations {
		p.explainer = p.newExplainer((p.SpareBytes() - p.Plan.Bytes()) / historyShare)
		if p.Plan.Full() {
			return nil, options.TooManyOperators()
		}
		p.measure(extra)
		if err := options.CheckMemory(p.Need.Total()); err != nil {
			return nil, err
		}
	}
	if options.Margins {
		p.margins = margins.Compile(&p.Spec, p.SpareBytes())
		p.ExactSlots = p.margins.ExactSlots()
		p.measure(extra)
	}
	p.Plan = nil
	p.takeFingerprints(subject)
	return p, nil
}

// SpareBytes returns what the program and one run leave of the memory limit.
func (p *Program) SpareBytes() int64 { return p.Options.MemoryLimit - p.Need.Total() }

// measure sets Need for the parts that the program has so far.
func (p *Program) measure(extra memory.Need) {
	shared := memory.Sum(p.Bytes(), p.margins.Bytes())
	if p.explainer != nil {
		shared = memory.Sum(shared, p.explainer.Bytes())
	}
	p.Need = extra.Plus(memory.Need{Shared: shared, Own: runBytes(p)})
}

// newExplainer returns an Explainer whose History takes at most about so many bytes.
func (p *Program) newExplainer(room int64) *explain.Explainer {
	slots := make(map[*plan.Node]int, len(p.Atoms))
	for _, atom := range p.Atoms {
		slots[atom.Node] = atom.Slot
	}
	bodies := make([]stl.Formula, len(p.Requirements))
	for i, r := range p.Requirements {
		bodies[i] = r.Body
	}
	return explain.New(p.Plan, p.Evaluator, slots, bodies, room)
}

// takeFingerprints sets Fingerprint from the subject, and Shape from the subject with the options added.
func (p *Program) takeFingerprints(subject *saved.Subject) {
	p.Fingerprint = subject.Fingerprint()

	subject.Int(p.Need.Own)
	subject.Int(int64(p.Options.RibbonCells))
	subject.Int(int64(p.Options.Lateness))
	subject.Bool(p.Options.Explanations)
	subject.Bool(p.Options.Margins)
	subject.Int(int64(p.margins.Covered()))
	p.Shape = subject.Fingerprint()
}
