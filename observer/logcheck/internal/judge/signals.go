package judge

import (
	"slices"

	"github.com/tristl/tristl/observer/logcheck/internal/feed"
	"github.com/tristl/tristl/stl"
)

// Signals says how to read the signals of a spec. If allHeld, every one is declared.
func Signals(spec *stl.Spec, allHeld bool) []feed.Signal {
	uses, texts := usesOf(spec), spec.TextSignals()
	var signals []feed.Signal
	for _, name := range spec.Signals() {
		_, declared := spec.Declarations[name]
		s := feed.Signal{Name: name, Sparse: declared || allHeld || uses.missing[name]}
		if _, isText := slices.BinarySearch(texts, name); isText {
			s.Kind = feed.Text
		} else if !uses.value[name] {
			s.Kind = feed.Presence
		}
		signals = append(signals, s)
	}
	return signals
}

// uses has the signals of which a spec asks the value, whether it is 0, and whether there is one.
type uses struct {
	value, flag, missing map[string]bool
	formulas             map[stl.Formula]bool // a spec may share a node a trillion times
	terms                map[stl.Expr]bool
}

func usesOf(spec *stl.Spec) uses {
	u := uses{map[string]bool{}, map[string]bool{}, map[string]bool{}, map[stl.Formula]bool{}, map[stl.Expr]bool{}}
	for _, r := range spec.Requirements {
		u.formula(r.Formula)
	}
	return u
}

func (u uses) formula(f stl.Formula) {
	if u.formulas[f] {
		return
	}
	u.formulas[f] = true
	for _, operand := range f.Operands() {
		u.formula(operand)
	}
	for _, x := range f.Terms() {
		switch f.Op() {
		case stl.OpMissing:
			u.missing[x.Name()] = true
		case stl.OpFlag:
			u.flag[x.Name()], u.value[x.Name()] = true, true
		default:
			u.term(x)
		}
	}
}

func (u uses) term(x stl.Expr) {
	if u.terms[x] {
		return
	}
	if u.terms[x] = true; x.Op() == stl.OpSignal {
		u.value[x.Name()] = true
	}
	for _, operand := range x.Operands() {
		u.term(operand)
	}
}
