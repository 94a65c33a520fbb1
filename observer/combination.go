package observer

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/memory"
)

// A Combination joins observers with Kleene's connectives.
//
// It steps and resets its operands, so nothing else should. An observer that
// occurs in it twice, at any depth, is stepped once a tick, and no longer once
// every combination that holds it is decided.
type Combination[S any] struct {
	_          memory.NoCopy
	connective string
	operands   []Observer[S]
	combine    func([]Observer[S]) kleene.Value
	verdict    kleene.Value
	list       *partList[S]
	size       int // the first so many of the list are its parts, with itself last
	err        error
}

// Not is True if and only if o is False.
func Not[S any](o Observer[S]) *Combination[S] {
	return join("not", []Observer[S]{o}, func(o []Observer[S]) kleene.Value {
		return o[0].Verdict().Not()
	})
}

// And is True if and only if every operand is, and False as soon as one is.
func And[S any](operands ...Observer[S]) *Combination[S] {
	return join("and", operands, fold[S](kleene.True, kleene.Value.And))
}

// Or is False if and only if every operand is, and True as soon as one is.
func Or[S any](operands ...Observer[S]) *Combination[S] {
	return join("or", operands, fold[S](kleene.False, kleene.Value.Or))
}

// Implies is Or(Not(premise), conclusion).
func Implies[S any](premise, conclusion Observer[S]) *Combination[S] {
	return join("implies", []Observer[S]{premise, conclusion}, func(o []Observer[S]) kleene.Value {
		return o[0].Verdict().Implies(o[1].Verdict())
	})
}

// Err reports a nil operand at any depth, or one that Clone could not clone.
// Such a Combination stays Unknown.
func (c *Combination[S]) Err() error { return c.err }

// Step gives one tick to the observers inside and returns the verdict.
func (c *Combination[S]) Step(sample S) kleene.Value {
	markWanted(c.parts())
	for _, p := range c.parts() {
		if !p.wanted {
			continue
		}
		if inner, ok := p.observer.(*Combination[S]); ok {
			inner.verdict = inner.combine(inner.operands)
		} else {
			p.observer.Step(sample)
		}
	}
	return c.verdict
}

// Verdict returns the verdict of the last Step, and Unknown before the first.
func (c *Combination[S]) Verdict() kleene.Value { return c.verdict }

// Reset makes the combination, and every observer in it, as new.
func (c *Combination[S]) Reset() {
	for _, p := range c.parts() {
		if inner, ok := p.observer.(*Combination[S]); ok {
			inner.verdict = kleene.Unknown
		} else {
			p.observer.Reset()
		}
	}
}

func (c *Combination[S]) parts() []part[S] {
	if c.list == nil {
		return nil
	}
	return c.list.parts[:c.size]
}

func fold[S any](start kleene.Value, op func(v, w kleene.Value) kleene.Value) func([]Observer[S]) kleene.Value {
	return func(operands []Observer[S]) kleene.Value {
		verdict := start
		for _, o := range operands {
			verdict = op(verdict, o.Verdict())
		}
		return verdict
	}
}

func join[S any](connective string, operands []Observer[S], combine func([]Observer[S]) kleene.Value) *Combination[S] {
	for i, o := range operands {
		inner, nested := o.(*Combination[S])
		switch v := reflect.ValueOf(o); {
		case nested && inner != nil && inner.err != nil:
			return &Combination[S]{err: inner.err}
		case o == nil || v.Kind() == reflect.Pointer && v.IsNil() || nested && inner.list == nil:
			return &Combination[S]{err: fmt.Errorf("%s: %w as operand %d", connective, ErrNilObserver, i+1)}
		}
	}
	c := &Combination[S]{connective: connective, operands: slices.Clone(operands), combine: combine, list: listToExtend(operands)}
	c.size = c.list.add(c) + 1
	return c
}
