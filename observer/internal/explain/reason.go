package explain

import (
	"maps"
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// A Reason says that a sub-formula has a verdict at some ticks. In a list of
// reasons, its causes follow it, one level deeper.
type Reason struct {
	Depth   int
	Formula stl.Formula
	Verdict kleene.Value
	At      ticks.Set

	Samples []Value // the signals that an atom read
	Terms   []Value // the sides of a comparison that are computed, or are a named constant

	Aggregates []Aggregate // those in an atom, the outer ones first
	Extremes   []Extreme

	// WithinRounding has the ticks at which the sides of a comparison may be equal but for rounding.
	WithinRounding ticks.Set

	CutShort    bool // It looks back to before the start, and might have had another verdict with those ticks.
	Repeated    bool // An earlier Reason has the causes.
	Forgotten   bool // Some causes are forgotten, so Samples names all that could be one.
	BeforeStart bool // There is no cause, because the window lies before tick 0.
}

// A reasonList writes out derivations, depth first.
type reasonList struct {
	evidence    *evidence
	derivations map[claim]derivation
	listed      map[claim]bool // the claims whose causes are in the list already
	reasons     []Reason
}

// add appends the reason for a fact, and then those for its causes.
func (l *reasonList) add(f fact, depth int) {
	reason := Reason{Depth: depth, Formula: f.formula, Verdict: f.verdict, At: f.ticks}
	var causes []fact
	derived, hasOperands := l.derivations[f.claim]
	switch {
	case !hasOperands:
		l.evidence.describeAtom(&reason, f)
	case l.listed[f.claim]:
		reason.Repeated = true
	default:
		l.listed[f.claim] = true
		causes = slices.DeleteFunc(derived.causes, func(cause fact) bool { return len(cause.ticks) == 0 })
		reason.At = derived.ticks
		reason.Forgotten = len(derived.forgotten) > 0
		reason.BeforeStart = len(causes) == 0 && !reason.Forgotten
		reason.CutShort = isCutShort(f.at(derived.ticks), causes)
		if reason.Forgotten {
			reason.Samples = l.evidence.possibleSamples(f.formula, derived.forgotten)
		}
	}
	l.reasons = append(l.reasons, reason)
	for _, cause := range causes {
		l.add(cause, depth+1)
	}
}

// describeAtom fills in the reason for a fact about an atom.
func (e *evidence) describeAtom(reason *Reason, f fact) {
	r := e.readAtom(f)
	for _, name := range slices.Sorted(maps.Keys(r.signals)) {
		reason.Samples = append(reason.Samples, e.summarize(name, stl.Signal(name), r.signals[name]))
	}
	reason.Terms = e.sides(f)
	reason.WithinRounding = e.withinRounding(f, reason.Samples)
	reason.CutShort = r.beforeStart

	for _, x := range exprsIn(f.formula) {
		if aggregate, ok := r.aggregates[x]; ok {
			reason.Aggregates = append(reason.Aggregates, aggregate)
			reason.CutShort = reason.CutShort || aggregate.CutShort
		}
		if at := r.read[part{expr: x}]; isExtreme(x) && len(at) > 0 {
			reason.Extremes = append(reason.Extremes, e.describeExtreme(x, at))
		}
	}
}

// possibleSamples names, without their values, all samples so far that f can depend on at some ticks.
func (e *evidence) possibleSamples(f stl.Formula, at ticks.Set) []Value {
	read := e.readFormula(f, at).signals
	var values []Value
	for _, name := range slices.Sorted(maps.Keys(read)) {
		values = append(values, Value{Name: name, At: read[name]})
	}
	return values
}

// sides returns the values of those sides of a comparison that its text and its samples do not show.
func (e *evidence) sides(f fact) []Value {
	var values []Value
	for _, side := range f.formula.Terms() {
		switch side.Op() {
		case stl.OpSignal, stl.OpText:
			// A signal is among the samples, and a text is written in the comparison.
		case stl.OpNumber:
			if name := side.Origin().Name; name != "" {
				number := side.Value()
				values = append(values, Value{Name: name, At: f.ticks, Min: number, Max: number, Kept: true})
			}
		default: // Every other expression is computed, and has a column in the rows.
			if !side.Op().IsAggregate() && !isExtreme(side) { // These have fields of their own in a Reason.
				values = append(values, e.summarize(Label(side), side, f.ticks))
			}
		}
	}
	return values
}
