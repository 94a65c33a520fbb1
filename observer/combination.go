package observer

import (
	"fmt"
	"reflect"

	"github.com/tristl/tristl/kleene"
)

// A Combination joins observers with Kleene's connectives.
//
// It steps and resets its operands, so nothing else should. An observer that
// occurs in it twice, at any depth, is stepped once a tick, and no longer once
// every combination that holds it is decided.
type Combination[S any] struct {
	operands []Observer[S]
	combine  func([]Observer[S]) kleene.Value
	verdict  kleene.Value
	parts    []part[S] // every distinct observer inside, operands first, and itself last
	err      error
}

// A part is an observer inside a Combination.
type part[S any] struct {
	observer Observer[S]
	operands []int // indices of earlier parts
	wanted   bool  // some undecided combination waits for it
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

// Err reports a nil operand, at any depth. Such a Combination stays Unknown.
func (c *Combination[S]) Err() error { return c.err }

// Step gives one tick to the observers inside and returns the verdict.
func (c *Combination[S]) Step(sample S) kleene.Value {
	c.markWanted()
	for _, p := range c.parts {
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

// Verdict returns what the last Step did, and Unknown before the first.
func (c *Combination[S]) Verdict() kleene.Value { return c.verdict }

// Reset makes the combination, and every observer in it, as new.
func (c *Combination[S]) Reset() {
	for _, p := range c.parts {
		if inner, ok := p.observer.(*Combination[S]); ok {
			inner.verdict = kleene.Unknown
		} else {
			p.observer.Reset()
		}
	}
}

func (c *Combination[S]) markWanted() {
	last := len(c.parts) - 1
	for i := range c.parts {
		c.parts[i].wanted = i == last
	}
	for i := last; i >= 0; i-- {
		if p := c.parts[i]; p.wanted && p.observer.Verdict().IsUnknown() {
			for _, operand := range p.operands {
				c.parts[operand].wanted = true
			}
		}
	}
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
		if v := reflect.ValueOf(o); o == nil || v.Kind() == reflect.Pointer && v.IsNil() {
			return &Combination[S]{err: fmt.Errorf("%s: %w as operand %d", connective, ErrNilObserver, i+1)}
		}
		if inner, ok := o.(*Combination[S]); ok && inner.err != nil {
			return &Combination[S]{err: inner.err}
		}
	}
	c := &Combination[S]{operands: append([]Observer[S](nil), operands...), combine: combine}
	c.addPart(c, map[Observer[S]]int{})
	return c
}

// addPart lists o, unless it is listed already, and returns its index.
func (c *Combination[S]) addPart(o Observer[S], listed map[Observer[S]]int) int {
	// A value that == cannot compare has no identity, and would panic as a key.
	identifiable := reflect.ValueOf(o).Comparable()
	if identifiable {
		if i, ok := listed[o]; ok {
			return i
		}
	}
	p := part[S]{observer: o}
	if inner, ok := o.(*Combination[S]); ok {
		for _, operand := range inner.operands {
			p.operands = append(p.operands, c.addPart(operand, listed))
		}
	}
	if identifiable {
		listed[o] = len(c.parts)
	}
	c.parts = append(c.parts, p)
	return len(c.parts) - 1
}
