package check

import (
	"fmt"
	"time"
)

// WithMaxAhead has a [Timed] refuse a sample that is dated more than d after the newest time, with [ErrWildTime].
// Such a sample would make all that follow it late. Advance has no such bound, so call it from a ticker.
func WithMaxAhead(d time.Duration) Option {
	return func(s *settings) error {
		if d <= 0 {
			return fmt.Errorf("how far ahead a sample may be dated must be above 0, and %v is not", d)
		}
		s.options.MaxAhead = d
		return nil
	}
}

// withSampleTimes is the option that every Timed has.
func withSampleTimes(s *settings) error {
	s.options.SampleTimesKnown = true
	return nil
}
