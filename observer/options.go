package observer

import (
	"errors"
	"fmt"
)

// defaultMemoryLimit stops a mistyped bound from taking the machine's memory.
const defaultMemoryLimit = 256 << 20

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
	s := settings{memoryLimit: defaultMemoryLimit}
	for _, opt := range opts {
		if opt == nil {
			return s, errors.New("an option is nil")
		}
		opt(&s)
	}
	if s.memoryLimit <= 0 {
		return s, fmt.Errorf("the memory limit must be above 0, not %d", s.memoryLimit)
	}
	return s, nil
}
