package observer

import (
	"errors"
	"fmt"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// The causes for which a constructor refuses, to be told apart with [errors.Is].
var (
	// ErrNegativeBound means that a bound is below 0.
	ErrNegativeBound = stl.ErrNegativeBound
	// ErrReversedBounds means that the lower bound is above the upper.
	ErrReversedBounds = stl.ErrReversedBounds
	// ErrNilPredicate means that a predicate is nil.
	ErrNilPredicate = errors.New("nil predicate")
	// ErrNilObserver means that an operand of a Combination is nil.
	ErrNilObserver = errors.New("nil observer")
	// ErrUnknownSignal means that a formula names a signal that Signals has no function for.
	ErrUnknownSignal = terms.ErrUnknownSignal
	// ErrUnbounded means that a future operator has no upper bound where it needs one.
	ErrUnbounded = plan.ErrUnbounded
	// ErrMemoryLimit means that the observer would need more memory than it may take.
	ErrMemoryLimit = memory.ErrLimit
)

// The causes for which UnmarshalBinary or CopyFrom refuses, and leaves the observer as it was.
var (
	// ErrDamagedState means that the data is cut short, changed, or no saved state at all.
	ErrDamagedState = saved.ErrDamaged
	// ErrForeignState means that the state is of another kind of observer, or of another formula or spec.
	ErrForeignState = saved.ErrForeign
	// ErrNewerState means that a later release saved the state, in a format that this one does not know.
	ErrNewerState = saved.ErrNewer
)

// check returns the first fault in the arguments of an operator.
func check[S any](operator string, a, b int, predicates ...predicate[S]) error {
	operator = fmt.Sprintf("%s[%d,%d]", operator, a, b)
	switch {
	case a < 0 || b < 0:
		return fmt.Errorf("%s: %w %d: ticks count from 0", operator, ErrNegativeBound, min(a, b))
	case a > b:
		return fmt.Errorf("%s: %w: %d is after %d", operator, ErrReversedBounds, a, b)
	}
	for _, p := range predicates {
		if err := p.check(operator); err != nil {
			return err
		}
	}
	return nil
}

// A predicate is an argument, with the name that an error calls it by.
type predicate[S any] struct {
	name  string
	holds func(S) bool
}

func (p predicate[S]) check(operator string) error {
	if p.holds == nil {
		return fmt.Errorf("%s: %w %s", operator, ErrNilPredicate, p.name)
	}
	return nil
}
