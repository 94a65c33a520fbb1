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

// trueAndFalse is the verdict of a comparison that one sample of a tick meets, and another breaks.
const trueAndFalse = explain.Mixed | explain.AtomVerdict(kleene.True|kleene.False)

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
		var changed []int32
		for slot, atom := range r.atoms {
			if verdict := r.compare(atom); verdict != r.verdicts[slot] {
				r.verdicts[slot] = verdict
				changed = append(changed, int32(slot))
			}
		}
		r.history.RecordChanges(now, changed, r.verdicts)
	}
}

func (r *recorder) compare(atom *plan.Node) kleene.Value {
	xLow, xHigh := r.rangeOf(atom.X)
	yLow, yHigh := r.rangeOf(atom.Y)
	var must, may bool
	switch {
	case atom.Comparison == stl.OpMissing:
		return kleene.Of(math.IsNaN(xLow))
	case math.IsNaN(xLow) || math.IsNaN(yLow):
		return kleene.Unknown
	case atom.Comparison == stl.OpGreater:
		must, may = xLow > yHigh, xHigh > yLow
	case atom.Comparison == stl.OpEqual:
		must, may = xLow >= yHigh && yLow >= xHigh, xHigh >= yLow && yHigh >= xLow
	default:
		must, may = xLow >= yHigh, xHigh >= yLow
	}
	if must != may {
		return kleene.Unknown
	}
	return kleene.Of(must)
}

func (r *recorder) rangeOf(term *plan.Term) (low, high float64) {
	lowTerm, highTerm := term.Range()
	return r.terms.Values[r.evaluator.Slot(lowTerm)], r.terms.Values[r.evaluator.Slot(highTerm)]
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
