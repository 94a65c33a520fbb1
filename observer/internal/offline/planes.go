package offline

import "github.com/tristl/tristl/observer/internal/machine"

const (
	perWord = machine.PerBits // The ticks in a word. The earliest is its lowest bit.
	none    = machine.Bits(0)
	all     = ^none
)

// planes has a verdict for each tick of a trace. A tick that is in neither plane
// is Unknown, and so are the ticks of the last word that lie after the end of the trace.
type planes struct {
	trues, falses []machine.Bits // They have the same length.
}

// first returns so many words of each plane. The compiler then checks no index in a loop over as many words.
func (p planes) first(wordCount int) (trues, falses []machine.Bits) {
	return p.trues[:wordCount], p.falses[:wordCount]
}

// clearFrom makes the ticks of the last word Unknown, from one of them on.
func (p planes) clearFrom(tick int) {
	last := len(p.trues) - 1
	kept := machine.FirstTicks(int64(tick - last*perWord))
	p.trues[last] &= kept
	p.falses[last] &= kept
}
