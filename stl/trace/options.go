package trace

import (
	"errors"
	"fmt"
	"math"
	"time"
)

// heldPeriods is the default max gap: enough for a few lost rows, too short to hide an outage.
const heldPeriods = 5

// An Option tells a [Reader] how to place rows in time.
type Option func(*settings) error

type settings struct {
	column               string
	period, unit, maxGap time.Duration
}

func newSettings(opts []Option) (settings, error) {
	var s settings
	for _, opt := range opts {
		if err := opt(&s); err != nil {
			return s, err
		}
	}
	if s.column == "" && (s.unit != 0 || s.maxGap != 0) {
		return s, errors.New("a time unit or a max gap needs a time column (WithTime)")
	}
	if s.maxGap == 0 {
		s.maxGap = min(s.period, math.MaxInt64/heldPeriods) * heldPeriods
	}
	return s, nil
}

// WithTime places rows on a grid of one tick a period, by the timestamps in a column.
// The grid starts at the first timestamp, and a row goes to the nearest tick. A tick with
// several rows takes the first, and a tick with none holds the last row before it.
func WithTime(column string, period time.Duration) Option {
	return func(s *settings) error {
		if column == "" {
			return errors.New("the time column needs a name")
		}
		s.column, s.period = column, period
		return positive("period", period)
	}
}

// WithTimeUnit sets the unit of timestamps that are plain numbers.
// Without it they are read as seconds, and a warning says so.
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
