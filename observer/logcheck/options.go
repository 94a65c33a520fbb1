package logcheck

import (
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/naming"
)

// An Option changes how [Run] reads the spec or the logs, or what it reports.
type Option func(*settings) error

// WithFormula reads the spec as one formula. Its name in the results is "formula".
func WithFormula() Option {
	return func(s *settings) error {
		s.isFormula = true
		return nil
	}
}

// WithSpecName sets what errors call the spec, such as the path of its file.
func WithSpecName(name string) Option {
	return func(s *settings) error {
		s.specName = name
		return needName("WithSpecName", name)
	}
}

// WithConst gives a const of the spec a number. A name that no requirement uses is an error.
func WithConst(name string, value float64) Option {
	return func(s *settings) error {
		if math.IsNaN(value) || math.IsInf(value, 0) {
			return fmt.Errorf("WithConst needs a finite number for %s, not %v", name, value)
		}
		s.consts = append(s.consts, constant{name: name, value: value})
		return needName("WithConst", name)
	}
}

// WithAlways wraps in always each requirement that would be judged at tick 0 alone.
func WithAlways() Option {
	return func(s *settings) error {
		s.always = true
		return nil
	}
}

// WithBoundUnit sets the unit of bounds that have none, such as "s", "ms" or "ticks".
func WithBoundUnit(unit string) Option {
	return func(s *settings) error {
		s.boundUnit = unit
		return needName("WithBoundUnit", unit)
	}
}

// WithPeriod sets the time between ticks, in place of the period of the spec.
func WithPeriod(period time.Duration) Option {
	return func(s *settings) error {
		s.period = period
		return needPositive("WithPeriod", period)
	}
}

// WithTime places rows in time by the timestamps in a column. Without it, a row is a tick.
// The date and the time of day may be in two columns, as in "Date,Time".
// The unit is that of timestamps that are plain numbers. If it is 0, they are read as seconds, with a warning.
func WithTime(column string, unit time.Duration) Option {
	return func(s *settings) error {
		if unit < 0 {
			return fmt.Errorf("WithTime needs a unit of 0 or more, not %v", unit)
		}
		s.timeColumn = column
		s.timeUnit = unit
		return needName("WithTime", column)
	}
}

// WithDates says how to read a date such as 01/02/2024: "dmy" if the day comes first, and "mdy" if the month does.
// Without it, the log itself must show which.
func WithDates(order string) Option {
	return func(s *settings) error {
		if order != "dmy" && order != "mdy" {
			return fmt.Errorf(`WithDates needs "dmy" or "mdy", not %q`, order)
		}
		s.dateOrder = order
		return nil
	}
}

// WithMaxGap sets how long the value of an undeclared signal is held. The default is five periods,
// or in a log of topics five of the signal's usual steps.
func WithMaxGap(gap time.Duration) Option {
	return func(s *settings) error {
		s.maxGap = gap
		return needPositive("WithMaxGap", gap)
	}
}

// WithHold declares a hold for each signal that the spec does not declare. It bridges empty cells too.
func WithHold(hold time.Duration) Option {
	return func(s *settings) error {
		s.hold = hold
		return needPositive("WithHold", hold)
	}
}

// WithLong reads a long table, in which each row has a time, the name of a signal and its value.
func WithLong(nameColumn, valueColumn string) Option {
	return func(s *settings) error {
		if nameColumn == "" || valueColumn == "" || nameColumn == valueColumn {
			return errors.New("WithLong needs two different columns")
		}
		s.nameColumn = nameColumn
		s.valueColumn = valueColumn
		return nil
	}
}

// WithKey checks the rows of each key in a column on their own, such as those of each device.
func WithKey(column string) Option {
	return func(s *settings) error {
		s.keyColumn = column
		return needName("WithKey", column)
	}
}

// WithEach makes each log a run of its own, and reports it as a key. The logs are checked on all cores.
func WithEach() Option {
	return func(s *settings) error {
		s.each = true
		return nil
	}
}

// WithSort says that the order of the rows means nothing. They are sorted by time, in memory, if they need to be.
func WithSort() Option {
	return func(s *settings) error {
		s.sorts = true
		return nil
	}
}

// WithAllowAbsent leaves undecided each requirement that reads a signal which the logs lack, and judges the rest.
// Without it, such a signal is an error.
func WithAllowAbsent() Option {
	return func(s *settings) error {
		s.allowAbsent = true
		return nil
	}
}

// WithNames names the columns of a table that has no header, from the first to the last.
func WithNames(names ...string) Option {
	return func(s *settings) error {
		// Package trace would refuse this too, but only once a log is open, and only if that is text.
		if len(names) == 0 {
			return errors.New("WithNames needs a name")
		}
		s.columnNames = slices.Clone(names)
		return nil
	}
}

// WithPattern reads lines of free text. Each line that the pattern matches is a row, and each named group a column.
// The other lines are counted in a warning.
func WithPattern(pattern *regexp.Regexp) Option {
	return func(s *settings) error {
		if pattern == nil {
			return errors.New("WithPattern needs a pattern")
		}
		s.pattern = pattern
		return nil
	}
}

// WithMissing adds to the cells that stand for a missing sample.
func WithMissing(texts ...string) Option {
	return func(s *settings) error {
		s.missing = append(s.missing, texts...)
		return nil
	}
}

// WithStrict makes [Report.Err] fail for a warning or an open obligation too.
func WithStrict() Option {
	return func(s *settings) error {
		s.strict = true
		return nil
	}
}

// WithMemoryLimit sets the bytes that all requirements and keys, and a sort, may take. The default is 256 MiB.
// Under [WithEach], the limit is for each log.
func WithMemoryLimit(bytes int64) Option {
	return func(s *settings) error {
		if bytes <= 0 {
			return fmt.Errorf("WithMemoryLimit needs a limit above 0, not %d", bytes)
		}
		s.memory = bytes
		return nil
	}
}

// WithoutPage makes a check faster by keeping no samples to plot. [Report.WriteHTML] then fails.
func WithoutPage() Option {
	return func(s *settings) error {
		s.withoutPage = true
		return nil
	}
}

// WithAlerts writes each new stretch of violations to w as soon as it is known, if some log is live.
// Under [WithEach] there are no alerts.
func WithAlerts(w io.Writer) Option {
	return func(s *settings) error {
		s.alerts = w
		return nil
	}
}

// WithProgress calls f as the logs are read, with the bytes so far and in all, unless some log is live.
// The count starts again when the logs are read again. Under [WithEach] it is a count of logs.
func WithProgress(f func(read, size int64)) Option {
	return func(s *settings) error {
		s.progress = f
		return nil
	}
}

// WithColor colors alerts and [Report.WriteText] with the escape sequences of a terminal.
func WithColor() Option {
	return func(s *settings) error {
		s.color = true
		return nil
	}
}

// WithFlagNames makes errors, warnings and advice name the flags of stlcheck, and not these options.
func WithFlagNames() Option {
	return func(s *settings) error {
		s.names = naming.Flags
		return nil
	}
}

func needName(option, name string) error {
	if name == "" {
		return fmt.Errorf("%s needs a name", option)
	}
	return nil
}

func needPositive(option string, d time.Duration) error {
	if d <= 0 {
		return fmt.Errorf("%s needs a duration above 0, not %v", option, d)
	}
	return nil
}
