package observer

import (
	"errors"

	"github.com/tristl/tristl/observer/internal/memory"
)

// An Option changes how a Monitor, a Stream or a Margin is made.
type Option func(*settings)

// settings holds what the options have chosen.
type settings struct {
	memoryLimit int64
}

// WithMemoryLimit sets how many bytes the observer may take. The default is 256 MiB.
func WithMemoryLimit(bytes int64) Option {
	return func(s *settings) { s.memoryLimit = bytes }
}

// newSettings applies the options to the defaults, and checks the result.
func newSettings(opts []Option) (settings, error) {
	s := settings{memoryLimit: memory.DefaultLimit}
	for _, opt := range opts {
		if opt == nil {
			return settings{}, errors.New("an option is nil")
		}
		opt(&s)
	}
	if err := memory.CheckLimit(s.memoryLimit); err != nil {
		return settings{}, err
	}
	return s, nil
}
