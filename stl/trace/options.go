package trace

import (
	"errors"
	"fmt"
	"time"
)

// An Option tells a [Reader] how to place rows in time.
type Option func(*settings) error

type settings struct {
	column               string
	period, unit, maxGap time.Duration
}

// WithTime places rows on a grid of one tick a period, by the timestamps in a column.
func WithTime(column string, period time.Duration) Option {
	return func(s *settings) error {
		if column == "" {
			return errors.New("the time column needs a name")
		}
		s.column, s.period = column, period
		return positive("period", period)
	}
}

// WithTimeUnit sets the unit of timestamps that are plain numbers. They have none by default,
// since a wrong guess would stretch every window.
func WithTimeUnit(unit time.Duration) Option {
	return func(s *settings) error {
		s.unit = unit
		return positive("time unit", unit)
	}
}

// WithMaxGap sets the longest time between two rows across which values are held.
// The ticks inside a longer gap are missing. The default is five periods.
func WithMaxGap(gap time.Duration) Option {
	return func(s *settings) error {
		s.maxGap = gap
		return positive("max gap", gap)
	}
}

func positive(name string, d time.Duration) error {
	if d <= 0 {
		return fmt.Errorf("the %s must be above 0, not %v", name, d)
	}
	return nil
}
