package check

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/saved"
)

// A marginProgram finds the margins of the requirements. It is nil without WithMargins.
type marginProgram struct{}

// newMarginProgram gives up the margins that do not fit in so many bytes. It may add nodes to p.plan, but no terms.
func newMarginProgram(*program, int64) *marginProgram { return &marginProgram{} }

func (*marginProgram) need() memory.Need { return memory.Need{} }

func (*marginProgram) newRun() marginRun { return marginRun{} }

// A marginRun is the state of a marginProgram.
type marginRun struct{}

// take has the values of the terms at the next tick.
func (*marginRun) take([]float64) {}

// vary has the values that one of the samples that share the next tick gives. take follows, with those of the last.
func (*marginRun) vary([]float64) {}

// repeat takes so many more ticks like the last.
func (*marginRun) repeat(int64) {}

// read sets the Margin of each result, or adds a warning. It changes nothing.
func (*marginRun) read([]Result) {}

func (*marginRun) reset()              {}
func (*marginRun) copyFrom(*marginRun) {}
func (*marginRun) save(*saved.Writer)  {}

// load reads a state that had margins after so many ticks, or is given nil for one that had none.
func (*marginRun) load(*saved.Reader, int64) {}
