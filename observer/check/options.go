package check

import (
	"errors"
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/internal/compile"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/optname"
	"github.com/tristl/tristl/observer/internal/probe"
	"github.com/tristl/tristl/stl"
)

// An Option changes how a Suite or a Timed is made.
type Option func(*settings) error

// settings show in the API through the type Option. So their field is not exported, and must stay comparable.
type settings struct {
	options compile.Options
}

// SetOptionNames lets optname.With make an Option.
func (s *settings) SetOptionNames(names optname.Names) { s.options.Names = &names }

// SetProbe lets probe.With make an Option.
func (s *settings) SetProbe(p *probe.Probe) { s.options.Probe = p }

// WithMemoryLimit sets how many bytes all requirements together may take, in place of 256 MiB.
func WithMemoryLimit(bytes int64) Option {
	return func(s *settings) error {
		s.options.MemoryLimit = bytes
		return memory.CheckLimit(bytes)
	}
}

// WithMargins gives each [Result] a Margin, as far as the memory limit allows.
func WithMargins() Option {
	return func(s *settings) error {
		s.options.Margins = true
		return nil
	}
}

// WithoutExplanations keeps no samples, which makes a run far smaller. An [Explanation] then has no reasons.
func WithoutExplanations() Option {
	return func(s *settings) error {
		s.options.Explanations = false
		return nil
	}
}

// WithRibbons gives each [Result] a Ribbon of at most so many cells, which take a byte each.
func WithRibbons(cells int) Option {
	return func(s *settings) error {
		if cells <= 0 {
			return fmt.Errorf("a ribbon needs at least one cell, not %d", cells)
		}
		s.options.RibbonCells = cells
		return nil
	}
}

// WithStrict makes Err fail wherever stlcheck -strict would: also for a warning, and for an open obligation.
func WithStrict() Option {
	return func(s *settings) error {
		s.options.Strict = true
		return nil
	}
}

// WithLateness lets the samples of a [Timed] come out of order by up to d. Each tick is judged that much later.
func WithLateness(d time.Duration) Option {
	return func(s *settings) error {
		if d < 0 {
			return fmt.Errorf("the lateness cannot be below 0, as %v is", d)
		}
		s.options.Lateness = d
		return nil
	}
}

// compileWith compiles a spec with the options that the user has given.
func compileWith(spec *stl.Spec, opts []Option) (*compile.Spec, error) {
	s := settings{options: compile.DefaultOptions()}
	for _, opt := range opts {
		if opt == nil {
			return nil, errors.New("an option is nil")
		}
		if err := opt(&s); err != nil {
			return nil, err
		}
	}
	return compile.New(spec, s.options)
}
