package observer

import (
	"fmt"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// Eventually is an observer that is True if and only if phi holds at some tick of [a,b].
type Eventually[S any] struct {
	boundedMachine
	phi func(S) bool
}

// NewEventually returns an observer of eventually[a,b] phi. It needs 0 ≤ a ≤ b.
func NewEventually[S any](a, b int, phi func(S) bool) (*Eventually[S], error) {
	operator := operatorName("eventually", a, b)
	if err := checkBounds(operator, a, b); err != nil {
		return nil, err
	}
	if err := checkPredicate(operator, "phi", phi); err != nil {
		return nil, err
	}
	return &Eventually[S]{boundedMachine: newBoundedMachine(a, b), phi: phi}, nil
}

// Step takes the sample of the next tick and returns the verdict.
// Once the verdict is decided, phi is not called again.
func (o *Eventually[S]) Step(sample S) kleene.Value {
	if o.state.Verdict.IsUnknown() {
		o.state = machine.Eventually(o.state, o.window, o.phi(sample))
	}
	return o.state.Verdict
}

// Always is an observer that is True if and only if phi holds at every tick of [a,b].
type Always[S any] struct {
	boundedMachine
	phi func(S) bool
}

// NewAlways returns an observer of always[a,b] phi. It needs 0 ≤ a ≤ b.
func NewAlways[S any](a, b int, phi func(S) bool) (*Always[S], error) {
	operator := operatorName("always", a, b)
	if err := checkBounds(operator, a, b); err != nil {
		return nil, err
	}
	if err := checkPredicate(operator, "phi", phi); err != nil {
		return nil, err
	}
	return &Always[S]{boundedMachine: newBoundedMachine(a, b), phi: phi}, nil
}

// Step takes the sample of the next tick and returns the verdict.
// Once the verdict is decided, phi is not called again.
func (o *Always[S]) Step(sample S) kleene.Value {
	if o.state.Verdict.IsUnknown() {
		o.state = machine.Always(o.state, o.window, o.phi(sample))
	}
	return o.state.Verdict
}

// Until is an observer that is True if and only if phi2 holds at some tick w of [a,b],
// and phi1 holds at every tick from 0 to w, including w.
type Until[S any] struct {
	boundedMachine
	phi1, phi2 func(S) bool
}

// NewUntil returns an observer of phi1 until[a,b] phi2. It needs 0 ≤ a ≤ b.
func NewUntil[S any](a, b int, phi1, phi2 func(S) bool) (*Until[S], error) {
	operator := operatorName("until", a, b)
	if err := checkBounds(operator, a, b); err != nil {
		return nil, err
	}
	if err := checkPredicate(operator, "phi1", phi1); err != nil {
		return nil, err
	}
	if err := checkPredicate(operator, "phi2", phi2); err != nil {
		return nil, err
	}
	return &Until[S]{boundedMachine: newBoundedMachine(a, b), phi1: phi1, phi2: phi2}, nil
}

// Step takes the sample of the next tick and returns the verdict.
// Once the verdict is decided, neither predicate is called again.
func (o *Until[S]) Step(sample S) kleene.Value {
	if o.state.Verdict.IsUnknown() {
		o.state = machine.Until(o.state, o.window, o.phi1(sample), o.phi2(sample))
	}
	return o.state.Verdict
}

// A boundedMachine is what Eventually, Always and Until have in common: the bounds of
// the operator, and the state of its state machine. Package machine has the transitions.
type boundedMachine struct {
	window machine.Window
	state  machine.State
}

func newBoundedMachine(a, b int) boundedMachine {
	return boundedMachine{window: machine.Window{A: a, B: b}}
}

// Verdict returns the verdict of the last Step, or Unknown before the first.
func (m *boundedMachine) Verdict() kleene.Value { return m.state.Verdict }

// Reset starts a new run, so that the next Step is tick 0.
func (m *boundedMachine) Reset() { m.state = machine.State{} }

// operatorName returns what an error calls an operator, such as "until[1,3]".
func operatorName(keyword string, a, b int) string {
	return fmt.Sprintf("%s[%d,%d]", keyword, a, b)
}

// checkBounds returns an error unless 0 ≤ a ≤ b.
func checkBounds(operator string, a, b int) error {
	switch {
	case a < 0 || b < 0:
		return fmt.Errorf("%s: %w %d: ticks count from 0", operator, ErrNegativeBound, min(a, b))
	case a > b:
		return fmt.Errorf("%s: %w: %d is after %d", operator, ErrReversedBounds, a, b)
	default:
		return nil
	}
}

// checkPredicate returns an error that names the parameter if a predicate is nil.
func checkPredicate[S any](operator, parameter string, predicate func(S) bool) error {
	if predicate == nil {
		return fmt.Errorf("%s: %w %s", operator, ErrNilPredicate, parameter)
	}
	return nil
}
