package trace

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"
)

// heldPeriods is the default max gap: enough for a few lost rows, too short to hide an outage.
const heldPeriods = 5

// An Option tells a [Reader] or [Rows] what the log does not say of itself.
type Option func(*settings) error

type settings struct {
	column               string
	period, unit, maxGap time.Duration
	anyOrder             bool
	*spellings           // behind a pointer, so that settings stay comparable, as released
}

// spellings are what a log calls its columns, and a missing sample.
type spellings struct{ names, missing []string }

func newSettings(opts []Option) (settings, error) {
	s := settings{spellings: &spellings{}}
	for _, opt := range opts {
		if err := opt(&s); err != nil {
			return s, err
		}
	}
	if s.maxGap == 0 {
		s.maxGap = min(s.period, math.MaxInt64/heldPeriods) * heldPeriods
	}
	return s, nil
}

// WithTime places rows on a grid of one tick a period, by the timestamps in a column.
// The grid starts at the first timestamp, and a row goes to the nearest tick. A tick with
// several rows takes the first, and a tick with none holds the last row before it.
// To lose no row, use [NewRows].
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

// WithAnyOrder lets the time of [Rows] run backwards, as in a log that is sorted by name or by device.
func WithAnyOrder() Option {
	return func(s *settings) error {
		s.anyOrder = true
		return nil
	}
}

// WithNames names the columns of a table that has no header, from the first to the last.
func WithNames(names ...string) Option {
	return func(s *settings) error {
		if s.names = slices.Clone(names); len(names) == 0 {
			return errors.New("the list of names (WithNames) is empty")
		}
		return nil
	}
}

// WithMissing adds to the cells that stand for a missing sample. A number stands for every
// spelling of itself: 9999 is also 9999.0.
func WithMissing(texts ...string) Option {
	return func(s *settings) error {
		s.missing = append(s.missing, texts...)
		return nil
	}
}

func positive(name string, d time.Duration) error {
	if d <= 0 {
		return fmt.Errorf("the %s must be above 0, not %v", name, d)
	}
	return nil
}
