package observer

import (
	"errors"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// A constructor's error may wrap one of these. Use [errors.Is] to tell them apart.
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
	// ErrMemoryLimit means that the observer would need more memory than it is allowed.
	ErrMemoryLimit = memory.ErrLimit
)

// An error of UnmarshalBinary or CopyFrom may wrap one of these. The observer is then unchanged.
var (
	// ErrDamagedState means that the data was cut short or changed, or is not a saved state.
	ErrDamagedState = saved.ErrDamaged
	// ErrForeignState means that the state comes from another kind of observer, formula or spec.
	ErrForeignState = saved.ErrForeign
	// ErrNewerState means that a later release saved the state, in a format that this one does not know.
	ErrNewerState = saved.ErrNewer
)
