package stateful

import "github.com/tristl/tristl/observer/internal/state"

// memoryless is embedded in the [State] of a kind that reads only its own tick.
// It supplies the methods that have nothing to do then.
type memoryless struct{}

func (memoryless) Code(state.Codec, int64) {}

func (memoryless) StartUnknown(int64) {}

func (memoryless) Repeat(_, _ int64) {}
