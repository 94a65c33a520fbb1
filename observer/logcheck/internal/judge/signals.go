package judge

import (
	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl"
)

// Signals says how to read the signals of a spec. If allDeclared is set, an option declares a hold for each.
func Signals(spec *stl.Spec, allDeclared bool, memoryLimit int64) []source.Signal {
	kinds := resample.Kinds(spec, memoryLimit)
	uses := usesOf(spec)
	var signals []source.Signal
	for _, name := range spec.Signals() {
		_, declared := spec.Declarations[name]
		sparse := declared || allDeclared || uses.underMissing[name]
		signals = append(signals, source.Signal{Name: name, Kind: kinds[name], Sparse: sparse})
	}
	return signals
}

// signalUses has the signals that a spec uses in two special ways.
type signalUses struct {
	asFlag       map[string]bool // The spec asks whether the signal is 0.
	underMissing map[string]bool // The spec asks whether the signal has a value.

	// Through its lets, a spec may use one formula a trillion times, so each is visited once.
	visited map[stl.Formula]bool
}

func usesOf(spec *stl.Spec) signalUses {
	uses := signalUses{asFlag: map[string]bool{}, underMissing: map[string]bool{}, visited: map[stl.Formula]bool{}}
	for _, requirement := range spec.Requirements {
		uses.visit(requirement.Formula)
	}
	uses.visited = nil
	return uses
}

func (u signalUses) visit(f stl.Formula) {
	if u.visited[f] {
		return
	}
	u.visited[f] = true
	switch f.Op() {
	case stl.OpMissing:
		u.underMissing[f.Terms()[0].Name()] = true
	case stl.OpFlag:
		u.asFlag[f.Terms()[0].Name()] = true
	default:
		for _, operand := range f.Operands() {
			u.visit(operand)
		}
	}
}
