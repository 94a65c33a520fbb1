package explain_test

import (
	"math"
	"strings"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

const plentyOfRoom = 1 << 20

// A recorder writes the History of one formula, as a Suite does. The slot of an atom is its index in the plan.
type recorder struct {
	atoms     []*plan.Node
	evaluator *terms.Evaluator
	explainer *explain.Explainer
	terms     terms.State
	history   *explain.History
	verdicts  []kleene.Value
}

func newRecorder(f stl.Formula, room int64) *recorder {
	p := plan.New(memory.DefaultLimit)
	p.Add(f)
	slots := map[*plan.Node]int{}
	for slot, atom := range p.Atoms {
		slots[atom] = slot
	}
	r := &recorder{atoms: p.Atoms, evaluator: terms.New(p), verdicts: make([]kleene.Value, len(p.Atoms))}
	r.explainer = explain.New(p, r.evaluator, slots, []stl.Formula{f}, room)
	r.terms = terms.NewState(r.evaluator)
	state.Allocate(&r.terms)
	r.history = r.newHistory()
	return r
}

func (r *recorder) newHistory() *explain.History {
	history := explain.NewHistory(r.explainer, &r.terms.Ticks)
	state.Allocate(history)
	return history
}

// record takes so many more ticks of a trace of numbers.
func (r *recorder) record(trace explicit.Trace, ticks int) {
	for range ticks {
		for slot, signal := range r.evaluator.Signals {
			r.terms.Values[slot] = trace[signal.Name][r.terms.Ticks]
		}
		now := r.terms.Take()
		if !r.history.LastRowEquals(r.terms.Values, nil) {
			r.history.RecordRow(now, r.terms.Values, nil)
		}
		for slot, atom := range r.atoms {
			if verdict := r.compare(atom); verdict != r.verdicts[slot] {
				r.verdicts[slot] = verdict
				r.history.RecordVerdict(slot, now, explain.AtomVerdict(verdict))
			}
		}
	}
}

func (r *recorder) compare(atom *plan.Node) kleene.Value {
	x, y := r.terms.Values[r.evaluator.Slot(atom.X)], r.terms.Values[r.evaluator.Slot(atom.Y)]
	switch {
	case atom.Comparison == stl.OpMissing:
		return kleene.Of(math.IsNaN(x))
	case math.IsNaN(x) || math.IsNaN(y):
		return kleene.Unknown
	case x == y:
		return kleene.Of(atom.Comparison != stl.OpGreater)
	default:
		return kleene.Of(x > y && atom.Comparison != stl.OpEqual)
	}
}

// violationAt returns a violation that may depend on all ticks so far.
func (r *recorder) violationAt(tick int64) explain.Violation {
	return explain.Violation{Tick: tick, FirstStep: r.terms.Ticks - 1, LastStep: r.terms.Ticks - 1}
}

// lines puts reasons into words, a line for each.
func lines(reasons []explain.Reason) []string {
	var all []string
	for _, s := range explain.Sentences(reasons) {
		all = append(all, strings.TrimSuffix(s.Branch+s.Subject+" "+s.Claim+": "+s.Evidence, ": "))
	}
	return all
}
