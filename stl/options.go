package stl

import (
	"fmt"
	"time"
)

// An Option tells the parser how to read the text.
type Option func(*parser) error

// WithPeriod sets the time between ticks, which durations in bounds need.
// It overrides the period of a spec file.
func WithPeriod(period time.Duration) Option {
	return func(p *parser) error {
		if period <= 0 {
			return fmt.Errorf("the period must be above 0, not %v", period)
		}
		p.timing.period = period
		return nil
	}
}

// WithConst names a finite number, for use in arithmetic and in bounds.
// It overrides the const of that name in a spec file.
func WithConst(name string, value float64) Option {
	return func(p *parser) error {
		if err := Number(value).node.err; err != nil {
			return fmt.Errorf("const %s: %w", name, err)
		}
		if !p.names.isConst(name) {
			p.names.optionConsts = append(p.names.optionConsts, name)
		}
		p.names.consts[name] = constant{value: value}
		return nil
	}
}

// WithBoundUnit sets the unit of a bound that has none: "ticks", or that of a
// duration, such as "s". It overrides the unit statement of a spec file.
func WithBoundUnit(unit string) Option {
	return func(p *parser) error {
		if !isBoundUnit(unit) {
			return fmt.Errorf("the unit of bounds must be ticks, or %s, not %q", unitNames, unit)
		}
		p.timing.unit = unit
		return nil
	}
}

// WithAlways makes requirements such as "speed < 30" apply at every tick. A
// comparison or a past operator outside every future operator is otherwise
// judged at tick 0 alone, so each requirement that has one is wrapped in always.
// "p and always q" becomes "always p and always q".
func WithAlways() Option {
	return func(p *parser) error {
		p.wrapInAlways = true
		return nil
	}
}

// optionNames has the words that errors and warnings put after "or use", where they advise an option.
// It is an alias, so that another package can write the same type.
type optionNames = struct{ Period, BoundUnit, Always string }

var namesInGo = optionNames{Period: "WithPeriod", BoundUnit: "WithBoundUnit", Always: "WithAlways"}

// SetOptionNames lets package logcheck make an Option that has advice name its own options,
// or the flags of stlcheck. It is no part of the API. See observer/internal/optname.
func (p *parser) SetOptionNames(names optionNames) { p.optionNames = names }
