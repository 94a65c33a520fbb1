package observer

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// Eventually is True if and only if phi holds at some tick of [a,b].
type Eventually[S any] struct {
	run
	phi func(S) bool
}

// NewEventually returns an observer of eventually[a,b] phi. It needs 0 ≤ a ≤ b.
func NewEventually[S any](a, b int, phi func(S) bool) (*Eventually[S], error) {
	if err := check("eventually", a, b, predicate[S]{"phi", phi}); err != nil {
		return nil, err
	}
	return &Eventually[S]{over(a, b), phi}, nil
}

// Step takes one tick and returns the verdict. Once that is decided, phi is not called again.
func (o *Eventually[S]) Step(sample S) kleene.Value {
	if o.state.Verdict.IsUnknown() {
		o.state = machine.Eventually(o.state, o.window, o.phi(sample))
	}
	return o.state.Verdict
}

// Always is True if and only if phi holds at every tick of [a,b].
type Always[S any] struct {
	run
	phi func(S) bool
}

// NewAlways returns an observer of always[a,b] phi. It needs 0 ≤ a ≤ b.
func NewAlways[S any](a, b int, phi func(S) bool) (*Always[S], error) {
	if err := check("always", a, b, predicate[S]{"phi", phi}); err != nil {
		return nil, err
	}
	return &Always[S]{over(a, b), phi}, nil
}

// Step takes one tick and returns the verdict. Once that is decided, phi is not called again.
func (o *Always[S]) Step(sample S) kleene.Value {
	if o.state.Verdict.IsUnknown() {
		o.state = machine.Always(o.state, o.window, o.phi(sample))
	}
	return o.state.Verdict
}

// Until is True if and only if phi2 holds at some tick w of [a,b], and phi1
// at every tick from 0 to w, w included.
type Until[S any] struct {
	run
	phi1, phi2 func(S) bool
}

// NewUntil returns an observer of phi1 until[a,b] phi2. It needs 0 ≤ a ≤ b.
func NewUntil[S any](a, b int, phi1, phi2 func(S) bool) (*Until[S], error) {
	if err := check("until", a, b, predicate[S]{"phi1", phi1}, predicate[S]{"phi2", phi2}); err != nil {
		return nil, err
	}
	return &Until[S]{over(a, b), phi1, phi2}, nil
}

// Step takes one tick and returns the verdict. Once that is decided, neither
// predicate is called again.
func (o *Until[S]) Step(sample S) kleene.Value {
	if o.state.Verdict.IsUnknown() {
		o.state = machine.Until(o.state, o.window, o.phi1(sample), o.phi2(sample))
	}
	return o.state.Verdict
}

// A run is one machine on its way through a window.
type run struct {
	window machine.Window
	state  machine.State
}

func over(a, b int) run { return run{window: machine.Window{A: a, B: b}} }

// Verdict returns the verdict of the last Step, and Unknown before the first.
func (r *run) Verdict() kleene.Value { return r.state.Verdict }

// Reset makes the observer as new: the next Step is tick 0.
func (r *run) Reset() { r.state = machine.State{} }
