package check

import (
	"errors"
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/optname"
)

// An Option changes how a Suite or a Timed is made.
type Option func(*settings) error

type settings struct {
	memoryLimit  int64
	margins      bool
	explanations bool
	ribbonCells  int
	lateness     time.Duration
	names        optname.Names
}

// SetOptionNames is for optname.With.
func (s *settings) SetOptionNames(names optname.Names) { s.names = names }

// WithMemoryLimit sets how many bytes all requirements together may take, in place of 256 MiB.
func WithMemoryLimit(bytes int64) Option {
	return func(s *settings) error {
		s.memoryLimit = bytes
		return memory.CheckLimit(bytes)
	}
}

// WithMargins gives each [Result] a Margin, as far as the memory limit allows.
func WithMargins() Option {
	return func(s *settings) error {
		s.margins = true
		return nil
	}
}

// WithoutExplanations keeps no samples, which makes a run far smaller. An [Explanation] then has no reasons.
func WithoutExplanations() Option {
	return func(s *settings) error {
		s.explanations = false
		return nil
	}
}

// WithRibbons gives each [Result] a Ribbon of at most so many cells, which take a byte each.
func WithRibbons(cells int) Option {
	return func(s *settings) error {
		if s.ribbonCells = cells; cells <= 0 {
			return fmt.Errorf("a ribbon needs at least one cell, not %d", cells)
		}
		return nil
	}
}

// WithLateness lets the samples of a [Timed] come out of order by up to d. Each tick is judged that much later.
func WithLateness(d time.Duration) Option {
	return func(s *settings) error {
		if s.lateness = d; d < 0 {
			return fmt.Errorf("the lateness cannot be below 0, as %v is", d)
		}
		return nil
	}
}

func apply(opts []Option) (settings, error) {
	s := settings{memoryLimit: memory.DefaultLimit, explanations: true, names: optname.InGo()}
	for _, opt := range opts {
		if opt == nil {
			return s, errors.New("an option is nil")
		}
		if err := opt(&s); err != nil {
			return s, err
		}
	}
	return s, nil
}
