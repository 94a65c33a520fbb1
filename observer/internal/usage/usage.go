// Package usage finds out how requirements use their signals, where that bears on how samples are read and held.
package usage

import (
	"slices"

	"github.com/tristl/tristl/stl"
)

// A Signal has the ways in which one signal is used.
type Signal struct {
	ByValue      bool // Its value counts, or whether it has one. So it matters for how long a sample is held.
	AsFlag       bool // The spec asks whether it is 0.
	UnderMissing bool
	UnderSampled bool
	Texts        []string // It is compared with these.
}

// WatchesSilence reports whether the spec asks if the signal has come.
func (s Signal) WatchesSilence() bool { return s.UnderMissing || s.UnderSampled }

// Uses are those of some requirements.
type Uses struct {
	Signals      map[string]Signal // They are indexed by name.
	HasSampled   bool
	HasAggregate bool
	HasSeconds   bool // Some term, such as a rate, counts in seconds.
}

// A walker visits each formula and expression once. Through its lets, a spec may use one a trillion times.
type walker struct {
	Uses
	formulas map[stl.Formula]bool
	exprs    map[stl.Expr]bool
}

// Of returns the uses of some requirements, taken together.
func Of(requirements ...stl.Requirement) Uses {
	w := &walker{Uses: Uses{Signals: map[string]Signal{}}, formulas: map[stl.Formula]bool{}, exprs: map[stl.Expr]bool{}}
	for _, requirement := range requirements {
		w.visitFormula(requirement.Formula)
	}
	return w.Uses
}

func (w *walker) visitFormula(f stl.Formula) {
	if w.formulas[f] {
		return
	}
	w.formulas[f] = true
	terms := f.Terms()
	switch f.Op() {
	case stl.OpSampled:
		w.HasSampled = true
		w.note(terms[0], func(s *Signal) { s.UnderSampled = true })
		return
	case stl.OpMissing:
		w.note(terms[0], func(s *Signal) { s.UnderMissing = true })
	case stl.OpFlag:
		w.note(terms[0], func(s *Signal) { s.AsFlag = true })
	case stl.OpEqual, stl.OpNotEqual:
		w.noteText(terms[0], terms[1])
		w.noteText(terms[1], terms[0])
	}
	w.visitAll(f.Operands(), terms)
}

func (w *walker) visitExpr(e stl.Expr) {
	if w.exprs[e] {
		return
	}
	w.exprs[e] = true
	if e.Op() == stl.OpSignal {
		w.note(e, func(s *Signal) { s.ByValue = true })
	}
	w.HasAggregate = w.HasAggregate || e.Op().IsAggregate()
	w.HasSeconds = w.HasSeconds || e.Period() > 0
	w.visitAll(e.Formulas(), e.Operands())
}

func (w *walker) visitAll(formulas []stl.Formula, exprs []stl.Expr) {
	for _, f := range formulas {
		w.visitFormula(f)
	}
	for _, e := range exprs {
		w.visitExpr(e)
	}
}

// noteText takes the two sides of a comparison, of which the second may be a text.
func (w *walker) noteText(signal, other stl.Expr) {
	if other.Op() == stl.OpText && !slices.Contains(w.Signals[signal.Name()].Texts, other.Text()) {
		w.note(signal, func(s *Signal) { s.Texts = append(s.Texts, other.Text()) })
	}
}

func (w *walker) note(signal stl.Expr, change func(*Signal)) {
	use := w.Signals[signal.Name()]
	change(&use)
	w.Signals[signal.Name()] = use
}
