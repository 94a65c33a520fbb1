package trace

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"time"
)

// defaultMaxGap is in periods. It is enough for a few lost rows, and too short to hide an outage.
const defaultMaxGap = 5

// An Option tells a [Reader], [Rows] or a [TextLog] what the log does not say of itself.
type Option func(*settings) error

// settings are what the options have said. A duration of 0 was not given.
type settings struct {
	timeColumn           string
	period, unit, maxGap time.Duration
	anyOrder             bool

	// The rest is behind a pointer, since a slice here would make settings incomparable. That would count
	// as a change of the released API, in which settings appears through the type Option.
	*textSettings
}

// textSettings say how the log is written, and what messages call the options.
type textSettings struct {
	columnNames  []string // of a table that has no header
	placeholders []string // the cells that stand for a missing sample
	optionNames  optionNames

	dateOrder string         // "dmy", "mdy", or "" if it was not given
	pattern   *regexp.Regexp // finds the cells of a line, or is nil

	// shortDashesAreRule says that a first row such as -,- only underlines the header. It is set for a [TextLog].
	// A [Reader] and [Rows] take that row as missing samples, since to skip it would renumber their callers' ticks.
	shortDashesAreRule bool
}

func newSettings(opts []Option) (settings, error) {
	s := settings{textSettings: &textSettings{}}
	for _, opt := range opts {
		if opt == nil {
			return s, errors.New("an option is nil")
		}
		if err := opt(&s); err != nil {
			return s, err
		}
	}
	if s.maxGap == 0 { // The min keeps the product from overflowing.
		s.maxGap = min(s.period, math.MaxInt64/defaultMaxGap) * defaultMaxGap
	}
	return s, nil
}

// hasGrid reports whether [WithTime] or [WithMaxGap] was given, which only a [Reader] takes.
func (s *settings) hasGrid() bool { return s.period != 0 || s.maxGap != 0 }

// WithTime places rows on a grid of one tick a period, by the timestamps in a column.
// The grid starts at the first timestamp, and a row goes to the nearest tick. A tick with
// several rows takes the first, and a tick with none holds the last row before it.
// To lose no row, use [NewRows].
func WithTime(column string, period time.Duration) Option {
	return func(s *settings) error {
		if column == "" {
			return errors.New("the time column needs a name")
		}
		s.timeColumn = column
		s.period = period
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
		if len(names) == 0 {
			return errors.New("the list of names (WithNames) is empty")
		}
		s.columnNames = slices.Clone(names)
		return nil
	}
}

// WithMissing adds to the cells that stand for a missing sample. A number stands for every
// spelling of itself: 9999 is also 9999.0.
func WithMissing(texts ...string) Option {
	return func(s *settings) error {
		s.placeholders = append(s.placeholders, texts...)
		return nil
	}
}

// WithDates says how to read a date such as 01/02/2026. The order is "dmy" if the day comes first,
// and "mdy" if the month does. Without it, the log itself must show which.
func WithDates(order string) Option {
	return func(s *settings) error {
		if order != "dmy" && order != "mdy" {
			return fmt.Errorf("the order of dates must be dmy or mdy, not %q", order)
		}
		s.dateOrder = order
		return nil
	}
}

// WithPattern reads a log that is lines of free text. Each line that the pattern matches is a row,
// and each named group, such as (?P<rpm>\d+), is a column. Other lines are counted in a warning.
// A group whose name ends in _hex holds hexadecimal digits.
func WithPattern(pattern *regexp.Regexp) Option {
	return func(s *settings) error {
		isNamed := func(group string) bool { return group != "" }
		if pattern == nil || !slices.ContainsFunc(pattern.SubexpNames(), isNamed) {
			return errors.New(`the pattern needs a named group for each signal, such as (?P<rpm>\d+)`)
		}
		s.pattern = pattern
		return nil
	}
}

func checkPositive(name string, d time.Duration) error {
	if d <= 0 {
		return fmt.Errorf("the %s must be above 0, not %v", name, d)
	}
	return nil
}

// optionNames are what errors and warnings call the settings that they advise the user to change.
// A field that is "" keeps the name that the setting has in Go.
// It is an alias, so that another package can write the same type.
type optionNames = struct {
	Time     string // the column of timestamps
	TimeUnit string
	Names    string // [WithNames]
	Missing  string // [WithMissing]
	Long     string // the columns of a long table
	Dates    string // [WithDates]
	Pattern  string // [WithPattern]
}

// The names that the settings have in Go, for a [Reader] or [Rows] and for a [TextLog].
var (
	optionFuncNames = optionNames{
		Time: "WithTime", TimeUnit: "WithTimeUnit", Names: "WithNames", Missing: "WithMissing",
		Dates: "WithDates", Pattern: "WithPattern",
	}
	queryFieldNames = optionNames{Time: "Query.Time", TimeUnit: "Query.TimeUnit", Long: "Query.NameColumn"}
)

// fillNames sets each name of an option that is still empty.
func (s *settings) fillNames(defaults optionNames) {
	n := &s.optionNames
	n.Time = cmp.Or(n.Time, defaults.Time)
	n.TimeUnit = cmp.Or(n.TimeUnit, defaults.TimeUnit)
	n.Names = cmp.Or(n.Names, defaults.Names)
	n.Missing = cmp.Or(n.Missing, defaults.Missing)
	n.Long = cmp.Or(n.Long, defaults.Long)
	n.Dates = cmp.Or(n.Dates, defaults.Dates)
	n.Pattern = cmp.Or(n.Pattern, defaults.Pattern)
}

// SetOptionNames lets package logcheck make an Option that has messages name its own options,
// or the flags of stlcheck. It is no part of the API. See observer/internal/optname.
func (s *settings) SetOptionNames(names optionNames) { s.optionNames = names }
