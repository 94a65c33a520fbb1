package explain

import (
	"math"
	"slices"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// maxTexts is how many different texts a sentence lists for one signal.
const maxTexts = 5

// A Value sums up a signal or a term over some ticks.
type Value struct {
	Name     string
	At       ticks.Set
	Min, Max float64  // Min is above Max if there is no number.
	Texts    []string // The first few different texts, and one more if there are others.
	NoEvent  bool     // It is a text event that had no sample at some tick, and so equalled no text.
	Kept     bool     // It is false if the rows of those ticks are forgotten.
}

// Known reports whether the Value has a number or a text.
func (v Value) Known() bool { return v.Kept && (v.Min <= v.Max || len(v.Texts) > 0) }

// summarize returns the Value of a signal, or of a side of a comparison, over some ticks.
func (e *evidence) summarize(name string, x stl.Expr, at ticks.Set) Value {
	return e.summarizeTerm(name, e.history.explainer.plan.TermOf(x), at)
}

func (e *evidence) summarizeTerm(name string, term *plan.Term, at ticks.Set) Value {
	evaluator := e.history.explainer.terms
	column := e.columnOf(term)
	textColumn := slices.Index(e.section.textSignals, evaluator.Slot(term)-evaluator.Numbers)

	v := Value{Name: name, At: at, Min: math.Inf(1), Max: math.Inf(-1)}
	v.Kept = column >= 0 && e.hasRows(at)
	if !v.Kept {
		return v
	}
	drift := e.driftOf(term)
	for _, row := range e.rowsAt(at) {
		number := e.valueAt(row.entry, column)
		switch {
		case math.IsNaN(number): // The value was missing.
		case textColumn >= 0:
			v.addText(e.history.text(e.section, row.entry, textColumn))
		default:
			v.addNumber(number)
			if drift.towardsNextRow(row) {
				v.addNumber(e.valueAt(row.entry+1, column))
			}
		}
	}
	return v
}

func (v *Value) addNumber(x float64) {
	if !math.IsNaN(x) {
		v.Min = min(v.Min, x)
		v.Max = max(v.Max, x)
	}
}

func (v *Value) addText(text string) {
	if text == "" {
		v.NoEvent = true
	} else if len(v.Texts) <= maxTexts && !slices.Contains(v.Texts, text) {
		v.Texts = append(v.Texts, text)
	}
}
