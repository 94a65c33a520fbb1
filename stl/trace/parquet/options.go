package parquet

import (
	"errors"
	"fmt"

	"github.com/tristl/tristl/stl/trace/internal/clock"
)

// An Option tells a [Source] what the file does not say of itself. [Source.Start] returns any error in one.
type Option func(*settings) error

type settings struct {
	anyOrder     bool
	placeholders []string
	dateOrder    clock.Order
	optionNames  optionNames
}

func (s *settings) apply(opts []Option) error {
	for _, opt := range opts {
		if opt == nil {
			return errors.New("an option is nil")
		}
		if err := opt(s); err != nil {
			return err
		}
	}
	return nil
}

// WithAnyOrder lets time run backwards from one row to the next, which is otherwise an error.
func WithAnyOrder() Option {
	return func(s *settings) error {
		s.anyOrder = true
		return nil
	}
}

// WithMissing names values that stand for a missing sample, such as 9999.
func WithMissing(texts ...string) Option {
	return func(s *settings) error {
		s.placeholders = append(s.placeholders, texts...)
		return nil
	}
}

// WithDates says how to read a text such as 01/02/2026 in the time column. The order is "dmy" if the day
// comes first, and "mdy" if the month does. With "", the file itself must show which.
func WithDates(order string) Option {
	return func(s *settings) error {
		if order != "" && order != "dmy" && order != "mdy" {
			return fmt.Errorf("the order of dates must be dmy or mdy, not %q", order)
		}
		s.dateOrder = clock.Order(order)
		return nil
	}
}

// optionNames are what messages call two settings. A field that is "" keeps the name that the setting has in Go.
// It is an alias, so that another package can write the same type.
type optionNames = struct{ TimeUnit, Dates string }

// SetOptionNames lets package logcheck make an Option that has messages name its own options,
// or the flags of stlcheck. It is no part of the API. See observer/internal/optname.
func (s *settings) SetOptionNames(names optionNames) { s.optionNames = names }
