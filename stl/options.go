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
		number := Number(value).node
		if number.err != nil {
			return fmt.Errorf("const %s: %w", name, number.err)
		}
		if _, ok := p.constants[name]; !ok {
			p.given = append(p.given, name)
		}
		p.constants[name] = constant{value: value}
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

// WithAlways wraps in always each requirement that has a comparison or a past
// operator outside every future operator, which is otherwise judged at tick 0 alone.
// Of p and always q it makes always p and always q.
func WithAlways() Option {
	return func(p *parser) error {
		p.wrapInAlways = true
		return nil
	}
}
