package observer

import "github.com/tristl/tristl/kleene"

// An Atom is True if and only if phi holds at tick 0.
type Atom[S any] struct {
	phi     func(S) bool
	verdict kleene.Value
}

// NewAtom returns an observer of phi alone, which the first Step decides.
func NewAtom[S any](phi func(S) bool) (*Atom[S], error) {
	if err := (predicate[S]{"phi", phi}).check("atom"); err != nil {
		return nil, err
	}
	return &Atom[S]{phi: phi}, nil
}

// Step takes one tick and returns the verdict. Only the first calls phi.
func (o *Atom[S]) Step(sample S) kleene.Value {
	if o.verdict.IsUnknown() {
		o.verdict = kleene.Of(o.phi(sample))
	}
	return o.verdict
}

// Verdict returns the verdict of the last Step, and Unknown before the first.
func (o *Atom[S]) Verdict() kleene.Value { return o.verdict }

// Reset makes the observer as new: the next Step is tick 0.
func (o *Atom[S]) Reset() { o.verdict = kleene.Unknown }
