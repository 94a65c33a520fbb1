package resample

import (
	"math"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// A Kind says which samples a signal takes. It follows from how the spec uses the signal.
type Kind uint8

// The kinds of signal.
const (
	// Number is for a signal that is compared with a number, or used in arithmetic or as a flag.
	Number Kind = iota
	// Text is for a signal that is compared with a text.
	Text
	// Presence is for a signal that only missing() reads. It takes numbers and texts alike.
	Presence
)

// Kinds returns the kind of each signal that the requirements of a spec read.
// The spec must have no error. If it has too many operators for the memory
// limit, so that no run of it can be made, some signals may be left out.
func Kinds(spec *stl.Spec, memoryLimit int64) map[string]Kind {
	p := plan.New(memoryLimit)
	for _, requirement := range spec.Requirements {
		p.Add(requirement.Formula)
	}
	kinds := make(map[string]Kind, len(p.Signals))
	for _, signal := range p.Signals {
		kinds[signal.Name] = kindOf(signal)
	}
	return kinds
}

func kindOf(signal *plan.Signal) Kind {
	switch {
	case signal.IsText():
		return Text
	case signal.IsNumber:
		return Number
	default:
		return Presence
	}
}

// takes reports whether a signal of this kind can have a sample. Any signal can have a missing one.
func (k Kind) takes(sample *Sample) bool {
	isText := sample.Text != ""
	return k == Presence || math.IsNaN(sample.Value) || isText == (k == Text)
}
