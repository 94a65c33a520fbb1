package compile

import (
	"errors"
	"time"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/optname"
	"github.com/tristl/tristl/observer/internal/probe"
)

// Options are what the options of package check have chosen.
type Options struct {
	MemoryLimit  int64
	Margins      bool
	Explanations bool
	Strict       bool
	RibbonCells  int // It is 0 for no ribbons.
	Lateness     time.Duration

	// These two are for a Timed. resample.Options explains the first, and plan.Plan the second.
	MaxAhead         time.Duration
	SampleTimesKnown bool

	Names *optname.Names
	Probe *probe.Probe // It is nil unless values are plotted.
}

// DefaultOptions returns the Options of a user who chooses nothing.
func DefaultOptions() Options {
	names := optname.InGo()
	return Options{MemoryLimit: memory.DefaultLimit, Explanations: true, Names: &names}
}

// CheckMemory returns an error if a spec that needs so many bytes is over the limit.
func (o *Options) CheckMemory(bytes int64) error {
	return o.nameTheLimit(memory.Check("the spec", bytes, o.MemoryLimit))
}

// TooManyOperators returns the error for a spec whose plan is full.
func (o *Options) TooManyOperators() error {
	return o.nameTheLimit(memory.TooMany("the spec", o.MemoryLimit))
}

// nameTheLimit makes an error of the memory limit propose the option by the name that the user knows.
func (o *Options) nameTheLimit(err error) error {
	var limitError *memory.LimitError
	if errors.As(err, &limitError) {
		limitError.Option = o.Names.MemoryLimit
	}
	return err
}
