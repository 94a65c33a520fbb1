package observer

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/machine"
)

// An Atom observes one predicate, phi. It is True if and only if phi holds at tick 0.
type Atom[S any] struct {
	phi     func(S) bool
	verdict kleene.Value
}

// NewAtom returns an observer of phi alone. The first Step decides it.
func NewAtom[S any](phi func(S) bool) (*Atom[S], error) {
	if err := checkPredicate("atom", "phi", phi); err != nil {
		return nil, err
	}
	return &Atom[S]{phi: phi}, nil
}

// Step takes the sample of the next tick and returns the verdict. Only the first Step calls phi.
func (o *Atom[S]) Step(sample S) kleene.Value {
	if o.verdict.IsUnknown() {
		o.verdict = kleene.Of(o.phi(sample))
	}
	return o.verdict
}

// Verdict returns the verdict of the last Step, or Unknown before the first.
func (o *Atom[S]) Verdict() kleene.Value { return o.verdict }

// Reset starts a new run, so that the next Step is tick 0.
func (o *Atom[S]) Reset() { o.verdict = kleene.Unknown }

// Clone returns an independent observer with the same state and the same predicate.
func (o *Atom[S]) Clone() *Atom[S] { return shallowCopy(o) }

// CopyFrom gives o the state of another Atom, and allocates nothing. The predicate is not copied.
func (o *Atom[S]) CopyFrom(other *Atom[S]) error {
	o.verdict = other.verdict
	return nil
}

// MarshalBinary returns the state, in a format that every later release reads.
func (o *Atom[S]) MarshalBinary() ([]byte, error) {
	return o.asMachine().marshal("atom"), nil
}

// UnmarshalBinary restores a state that an Atom saved. It cannot tell whether the predicate is the same.
func (o *Atom[S]) UnmarshalBinary(data []byte) error {
	loaded := o.asMachine()
	if err := loaded.unmarshal("atom", data); err != nil {
		return err
	}
	o.verdict = loaded.state.Verdict
	return nil
}

// asMachine returns the state in the form in which it is saved: that of an operator with the bounds [0,0].
func (o *Atom[S]) asMachine() *boundedMachine {
	return &boundedMachine{state: machine.State{Verdict: o.verdict}}
}
