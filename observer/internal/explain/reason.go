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
		reason.Samples = l.evidence.samples(f)
		reason.Terms = l.evidence.sides(f)
	case l.listed[f.claim]:
		reason.Repeated = true
	default:
		l.listed[f.claim] = true
		causes = slices.DeleteFunc(derived.causes, func(cause fact) bool { return len(cause.ticks) == 0 })
		reason.At = derived.ticks
		reason.Forgotten = len(derived.forgotten) > 0
		reason.BeforeStart = len(causes) == 0 && !reason.Forgotten
		if reason.Forgotten {
			reason.Samples = l.evidence.possibleSamples(f.formula, derived.forgotten)
		}
	}
	l.reasons = append(l.reasons, reason)
	for _, cause := range causes {
		l.add(cause, depth+1)
	}
}

// samples returns the signals that an atom read for a fact, in the order of their names.
func (e *evidence) samples(f fact) []Value {
	read := map[string]ticks.Set{}
	e.addTicksRead(read, f.formula, f.ticks)
	var values []Value
	for _, name := range slices.Sorted(maps.Keys(read)) {
		values = append(values, e.summarize(name, stl.Signal(name), read[name]))
	}
	return values
}

// possibleSamples names, without their values, all samples so far that f can depend on at some ticks.
func (e *evidence) possibleSamples(f stl.Formula, at ticks.Set) []Value {
	read := map[string]ticks.Set{}
	for sub, reach := range Reach(f) {
		e.addTicksRead(read, sub, at.Plus(reach))
	}
	var values []Value
	for _, name := range slices.Sorted(maps.Keys(read)) {
		if len(read[name]) > 0 {
			values = append(values, Value{Name: name, At: read[name]})
		}
	}
	return values
}

// addTicksRead adds, for each signal, the ticks that the terms of f read when f is judged at some ticks.
func (e *evidence) addTicksRead(read map[string]ticks.Set, f stl.Formula, at ticks.Set) {
	at = at.Intersect(e.elapsed)
	for name, offsets := range e.history.explainer.signalOffsets(f) {
		for _, offset := range offsets {
			shifted := at.Plus(offset)
			if len(shifted) > 0 && shifted[0].From < 0 {
				// A term that looks back past the start reads tick 0 instead.
				shifted = shifted.Union(ticks.Of(0, 0))
			}
			read[name] = read[name].Union(shifted.Intersect(e.elapsed))
		}
	}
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
				values = append(values, Value{Name: name, At: f.ticks, Min: side.Value(), Max: side.Value(), Kept: true})
			}
		default: // Every other expression is computed, and has a column in the rows.
			values = append(values, e.summarize(Label(side), side, f.ticks))
		}
	}
	return values
}
