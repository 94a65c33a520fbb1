package observer

import (
	"errors"

	"github.com/tristl/tristl/observer/internal/memory"
)

// An Option changes how a Monitor, a Stream or a Margin is made.
type Option func(*settings)

type settings struct {
	memoryLimit int64
}

// WithMemoryLimit sets how many bytes the observer may take, in place of 256 MiB.
func WithMemoryLimit(bytes int64) Option {
	return func(s *settings) { s.memoryLimit = bytes }
}

func apply(opts []Option) (settings, error) {
	s := settings{memoryLimit: memory.DefaultLimit}
	for _, opt := range opts {
		if opt == nil {
			return s, errors.New("an option is nil")
		}
		opt(&s)
	}
	return s, memory.CheckLimit(s.memoryLimit)
}
