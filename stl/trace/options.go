package trace

import (
	"cmp"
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
type spellings struct {
	names, missing []string
	optionNames    OptionNames
}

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
		return checkPositive("period", period)
	}
}

// WithTimeUnit sets the unit of timestamps that are plain numbers.
// Without it they are read as seconds, and a warning says so.
func WithTimeUnit(unit time.Duration) Option {
	return func(s *settings) error {
		s.unit = unit
		return checkPositive("time unit", unit)
	}
}

// WithMaxGap sets the longest time between two rows across which values are held.
// The ticks inside a longer gap are missing. The default is five periods.
func WithMaxGap(gap time.Duration) Option {
	return func(s *settings) error {
		s.maxGap = gap
		return checkPositive("max gap", gap)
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

func checkPositive(name string, d time.Duration) error {
	if d <= 0 {
		return fmt.Errorf("the %s must be above 0, not %v", name, d)
	}
	return nil
}

// OptionNames are what errors and warnings call the settings that they advise the user to change.
// A command sets them to its flags. A field that is "" keeps the name that the setting has in Go.
type OptionNames struct {
	Time     string // the column of timestamps
	TimeUnit string
	Names    string // [WithNames]
	Missing  string // [WithMissing]
	Long     string // the columns of a long table
}

// The names that the settings have in Go, for a [Reader] or [Rows] and for a [TextLog].
var (
	optionFuncNames = OptionNames{Time: "WithTime", TimeUnit: "WithTimeUnit", Names: "WithNames", Missing: "WithMissing"}
	queryFieldNames = OptionNames{Time: "Query.Time", TimeUnit: "Query.TimeUnit", Long: "Query.NameColumn"}
)

// fillFrom sets each name that is still empty.
func (n *OptionNames) fillFrom(defaults OptionNames) {
	n.Time = cmp.Or(n.Time, defaults.Time)
	n.TimeUnit = cmp.Or(n.TimeUnit, defaults.TimeUnit)
	n.Names = cmp.Or(n.Names, defaults.Names)
	n.Missing = cmp.Or(n.Missing, defaults.Missing)
	n.Long = cmp.Or(n.Long, defaults.Long)
}

// WithOptionNames makes the messages about a log name settings as the program's user knows them.
func WithOptionNames(names OptionNames) Option {
	return func(s *settings) error {
		s.optionNames = names
		return nil
	}
}
