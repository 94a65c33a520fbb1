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

// settings were comparable when they were released, so they hold the names by a pointer.
type settings compile.Options

// SetOptionNames lets optname.With make an Option.
func (s *settings) SetOptionNames(names optname.Names) { s.Names = &names }

// SetProbe lets probe.With make an Option.
func (s *settings) SetProbe(p *probe.Probe) { s.Probe = p }

// WithMemoryLimit sets how many bytes all requirements together may take, in place of 256 MiB.
func WithMemoryLimit(bytes int64) Option {
	return func(s *settings) error {
		s.MemoryLimit = bytes
		return memory.CheckLimit(bytes)
	}
}

// WithMargins gives each [Result] a Margin, as far as the memory limit allows.
func WithMargins() Option {
	return func(s *settings) error {
		s.Margins = true
		return nil
	}
}

// WithoutExplanations keeps no samples, which makes a run far smaller. An [Explanation] then has no reasons.
func WithoutExplanations() Option {
	return func(s *settings) error {
		s.Explanations = false
		return nil
	}
}

// WithRibbons gives each [Result] a Ribbon of at most so many cells, which take a byte each.
func WithRibbons(cells int) Option {
	return func(s *settings) error {
		if cells <= 0 {
			return fmt.Errorf("a ribbon needs at least one cell, not %d", cells)
		}
		s.RibbonCells = cells
		return nil
	}
}

// WithStrict makes Err fail wherever stlcheck -strict would: also for a warning, and for an open obligation.
func WithStrict() Option {
	return func(s *settings) error {
		s.Strict = true
		return nil
	}
}

// WithLateness lets the samples of a [Timed] come out of order by up to d. Each tick is judged that much later.
func WithLateness(d time.Duration) Option {
	return func(s *settings) error {
		if d < 0 {
			return fmt.Errorf("the lateness cannot be below 0, as %v is", d)
		}
		s.Lateness = d
		return nil
	}
}

// compileWith compiles a spec with the options that the user has given.
func compileWith(spec *stl.Spec, opts []Option) (*compile.Spec, error) {
	s := settings(compile.DefaultOptions())
	for _, opt := range opts {
		if opt == nil {
			return nil, errors.New("an option is nil")
		}
		if err := opt(&s); err != nil {
			return nil, err
		}
	}
	return compile.New(spec, compile.Options(s))
}
