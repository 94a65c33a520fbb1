package observer

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/memory"
)

// A Combination joins observers with the connectives of Kleene's logic.
//
// It steps and resets its operands, so nothing else should. An observer that occurs in it
// several times, at any depth, is still stepped only once a tick. An observer is no longer
// stepped once every combination that contains it is decided.
type Combination[S any] struct {
	_          memory.NoCopy
	connective string // "not", "and", "or" or "implies"
	operands   []Observer[S]
	combine    combiner[S]
	verdict    kleene.Value

	// The first partCount parts of the list are the observers inside, followed by this Combination.
	// Later parts belong to larger combinations, which share the list. See listToExtend for why.
	list      *partList[S]
	partCount int

	err error // If this is set, the list is nil.
}

// A combiner computes the verdict of a connective from the current verdicts of its operands.
type combiner[S any] func(operands []Observer[S]) kleene.Value

// Not is True if o is False, and False if o is True.
func Not[S any](o Observer[S]) *Combination[S] {
	return newCombination("not", []Observer[S]{o}, func(operands []Observer[S]) kleene.Value {
		return operands[0].Verdict().Not()
	})
}

// And is True once every operand is True, and False as soon as one is False.
func And[S any](operands ...Observer[S]) *Combination[S] {
	return newCombination("and", operands, foldVerdicts[S](kleene.True, kleene.Value.And))
}

// Or is False once every operand is False, and True as soon as one is True.
func Or[S any](operands ...Observer[S]) *Combination[S] {
	return newCombination("or", operands, foldVerdicts[S](kleene.False, kleene.Value.Or))
}

// Implies is Or(Not(premise), conclusion).
func Implies[S any](premise, conclusion Observer[S]) *Combination[S] {
	return newCombination("implies", []Observer[S]{premise, conclusion}, func(operands []Observer[S]) kleene.Value {
		return operands[0].Verdict().Implies(operands[1].Verdict())
	})
}

// Err returns an error if an operand at any depth is nil, or if Clone could not clone one.
// Such a Combination stays Unknown.
func (c *Combination[S]) Err() error { return c.err }

// Step gives the sample of the next tick to the observers inside, and returns the verdict.
func (c *Combination[S]) Step(sample S) kleene.Value {
	markNeeded(c.parts())
	for _, p := range c.parts() {
		if !p.needed {
			continue
		}
		if inner, ok := p.observer.(*Combination[S]); ok {
			// Its operands come before it in the list, so they have already taken this tick.
			inner.verdict = inner.combine(inner.operands)
		} else {
			p.observer.Step(sample)
		}
	}
	return c.verdict
}

// Verdict returns the verdict of the last Step, or Unknown before the first.
func (c *Combination[S]) Verdict() kleene.Value { return c.verdict }

// Reset starts a new run of the combination and of every observer in it.
func (c *Combination[S]) Reset() {
	for _, p := range c.parts() {
		if inner, ok := p.observer.(*Combination[S]); ok {
			inner.verdict = kleene.Unknown
		} else {
			p.observer.Reset()
		}
	}
}

// parts returns each distinct observer inside c, after its own operands. The last part is c.
func (c *Combination[S]) parts() []part[S] {
	if c.list == nil {
		return nil
	}
	return c.list.parts[:c.partCount]
}

// checkUsable returns an error if c has one, or if c is a zero value.
func (c *Combination[S]) checkUsable() error {
	switch {
	case c.err != nil:
		return c.err
	case c.list == nil:
		return fmt.Errorf("%w: a Combination must come from Not, And, Or or Implies", ErrNilObserver)
	default:
		return nil
	}
}

// newCombination joins some operands. If one is unusable, the result has nothing but an error.
func newCombination[S any](connective string, operands []Observer[S], combine combiner[S]) *Combination[S] {
	for i, operand := range operands {
		if inner, ok := operand.(*Combination[S]); ok && inner != nil && inner.err != nil {
			return &Combination[S]{err: inner.err}
		}
		if isNil(operand) {
			return &Combination[S]{err: fmt.Errorf("%s: %w as operand %d", connective, ErrNilObserver, i+1)}
		}
	}
	c := &Combination[S]{
		connective: connective,
		operands:   slices.Clone(operands),
		combine:    combine,
		list:       listToExtend(operands),
	}
	index := c.list.add(c)
	c.partCount = index + 1
	return c
}

// isNil reports whether an operand is nil, a nil pointer, or a Combination that came from no constructor.
func isNil[S any](operand Observer[S]) bool {
	if operand == nil {
		return true
	}
	value := reflect.ValueOf(operand)
	if value.Kind() == reflect.Pointer && value.IsNil() {
		return true
	}
	inner, ok := operand.(*Combination[S])
	return ok && inner.list == nil
}

// foldVerdicts returns a combiner that joins any number of operands with op. With no operands, it gives identity.
func foldVerdicts[S any](identity kleene.Value, op func(v, w kleene.Value) kleene.Value) combiner[S] {
	return func(operands []Observer[S]) kleene.Value {
		verdict := identity
		for _, operand := range operands {
			verdict = op(verdict, operand.Verdict())
		}
		return verdict
	}
}
