package stl

import (
	"fmt"
	"time"
)

// An Option gives the parser a value that the text may use.
type Option func(*parser) error

// WithPeriod sets the time between ticks, which durations in bounds need.
// It overrides the period of a spec file.
func WithPeriod(period time.Duration) Option {
	return func(p *parser) error {
		if period <= 0 {
			return fmt.Errorf("the period must be above 0, not %v", period)
		}
		p.period = period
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
		p.constants[name] = constant{value: value}
		return nil
	}
}
