package check

import (
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/robustness"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// The warnings of a requirement that has no margin.
const (
	marginTooLarge = "no margin: its windows need more memory than the limit leaves; raise it with "
	marginNotSaved = "no margin: the run was restored from a state that was saved with other margins, or with none"
)

// A marginProgram finds the margins of the requirements. It is empty without WithMargins.
type marginProgram struct {
	sweeps *robustness.Sweeps // a group for each requirement; nil if none is kept
	parts  [][]outerPart      // of each requirement that is not judged at every tick
	need   memory.Need
}

// newMarginProgram gives up the margins that do not fit in so many bytes.
func newMarginProgram(p *program, room int64) marginProgram {
	groups, parts := make([][]robustness.Sweep, len(p.requirements)), make([][]outerPart, len(p.requirements))
	need := memory.Need{Shared: memory.Of[[]outerPart](len(parts))}
	for i, r := range p.requirements {
		switch {
		case !comparesSizes(r.body):
		case r.everyTick:
			groups[i] = []robustness.Sweep{{Of: p.plan.Add(r.body), From: r.window.From, To: r.window.To, SoFar: r.endless, Plain: r.plain}}
		default:
			groups[i], parts[i] = p.sweepsOf(r.body)
			need.Shared += memory.Of[outerPart](cap(parts[i]))
		}
	}
	sweeps := robustness.NewSweeps(p.plan, p.inputs, groups, room-need.Total())
	if sweeps.Kept() == 0 {
		return marginProgram{}
	}
	return marginProgram{sweeps, parts, need.Plus(sweeps.Need())}
}

// sweepsOf has equal parts share a sweep, so that a saved state is the same whether or not they are one let.
func (p *program) sweepsOf(f stl.Formula) (sweeps []robustness.Sweep, parts []outerPart) {
	indices := map[robustness.Sweep]int{}
	for _, part := range outermost(f) {
		s := p.sweepOf(part)
		if _, known := indices[s]; !known {
			indices[s], sweeps = len(sweeps), append(sweeps, s)
		}
		parts = append(parts, outerPart{part, indices[s]})
	}
	return sweeps, parts
}

// sweepOf returns the sweep for the margin of f at tick 0, or for its negation if f is an eventually.
func (p *program) sweepOf(f stl.Formula) robustness.Sweep {
	if f.Op() != stl.OpAlways && f.Op() != stl.OpEventually {
		return robustness.Sweep{Of: p.plan.Add(f)}
	}
	s := robustness.Sweep{Of: p.plan.Add(f.Operands()[0]), From: explain.Window(f).From, To: explain.Window(f).To}
	if f.Op() == stl.OpEventually {
		s.Of = s.Of.Not()
	}
	return s
}

// kept returns how many requirements have sweeps. Programs of one spec that keep as many are equal.
func (p *marginProgram) kept() int {
	if p.sweeps == nil {
		return 0
	}
	return p.sweeps.Kept()
}

// A marginRun is the state of a marginProgram.
type marginRun struct {
	survey *robustness.WorstMargins // nil if there are no sweeps
}

func (p *marginProgram) newRun() marginRun {
	if p.sweeps == nil {
		return marginRun{}
	}
	return marginRun{p.sweeps.NewWorstMargins()}
}

// take has the values of the terms at the next tick.
func (m *marginRun) take(values []float64) {
	if m.survey != nil {
		m.survey.Take(values)
	}
}

// vary has the values that one of the samples that share the next tick gives. take follows.
func (m *marginRun) vary(values []float64) {
	if m.survey != nil {
		m.survey.Vary(values)
	}
}

// repeat has the values of the last tick, and takes so many more like it.
func (m *marginRun) repeat(values []float64, ticks int64) {
	if m.survey != nil {
		m.survey.Repeat(values, ticks)
	}
}

func (m *marginRun) reset() {
	if m.survey != nil {
		m.survey.Reset()
	}
}

func (m *marginRun) copyFrom(other *marginRun) {
	if m.survey != nil {
		m.survey.CopyFrom(other.survey)
	}
}

func (m *marginRun) save(to *saved.Writer) { to.Part(m.survey != nil, m.survey.Save) }

// load reads a state of so many ticks, which may have been saved without margins.
func (m *marginRun) load(from *saved.Reader, ticks int64) {
	found := from.Part(m.survey != nil, func(part *saved.Reader) { m.survey.Load(part, ticks) })
	if m.survey != nil && !found && ticks > 0 {
		m.survey.Lose()
	}
}

// read gives each result its Margin, or a warning. It changes nothing of the run.
func (m *marginRun) read(p *program, termState *terms.State, results []Result) {
	if !p.settings.margins {
		return
	}
	var worsts [][]robustness.Worst
	if m.survey != nil {
		worsts = m.survey.Worsts(termState)
	}
	for i := range results {
		switch r, result := &p.requirements[i], &results[i]; {
		case !comparesSizes(r.body):
			result.Margin = &Margin{yesOrNo(result.Outcome), -1}
		case m.survey == nil || !p.margins.sweeps.Keeps(i):
			result.Warnings = append(result.Warnings, marginTooLarge+p.names.MemoryLimit)
		case worsts[i] == nil:
			result.Warnings = append(result.Warnings, marginNotSaved)
		case r.everyTick:
			result.Margin = &Margin{observer.Range(worsts[i][0].Range), worsts[i][0].Tick}
		default:
			result.Margin = &Margin{atZero(r.body, p.margins.parts[i], worsts[i]), -1}
		}
	}
}
