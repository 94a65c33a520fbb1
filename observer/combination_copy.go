package observer

import (
	"fmt"
	"reflect"
)

var errDifferentShape = fmt.Errorf("%w: the two do not join the same kinds of observer in the same way",
	ErrForeignState)

// Clone returns an independent Combination with the same state, made of a clone of each
// observer in c. An observer that occurs twice in c is a single observer in the clone too.
//
// An operand of your own type T needs a method Clone() T. If it has none, the
// clone stays Unknown, and its Err wraps [errors.ErrUnsupported].
func (c *Combination[S]) Clone() *Combination[S] {
	if err := c.checkUsable(); err != nil {
		return &Combination[S]{err: err}
	}
	clones := make([]Observer[S], c.partCount)
	for i, p := range c.parts() {
		clone, err := p.clone(clones)
		if err != nil {
			return &Combination[S]{err: err}
		}
		clones[i] = clone
	}
	return clones[len(clones)-1].(*Combination[S])
}

// clone returns a clone of the part's observer, given the clones of the parts before it.
func (p part[S]) clone(earlier []Observer[S]) (Observer[S], error) {
	inner, ok := p.observer.(*Combination[S])
	if !ok {
		return callClone(p.observer)
	}
	operands := make([]Observer[S], len(p.operands))
	for i, index := range p.operands {
		operands[i] = earlier[index]
	}
	clone := newCombination(inner.connective, operands, inner.combine)
	if clone.err != nil {
		return nil, clone.err
	}
	clone.verdict = inner.verdict
	return clone, nil
}

// CopyFrom gives c, and each observer in it, the state of another Combination that
// was built in the same way. If it returns an error, none of them has changed.
//
// It allocates nothing, except for an operand of your own type T. Such an operand needs
// the methods CopyFrom(T) error and Clone() T, since the copy is first tried on a clone.
func (c *Combination[S]) CopyFrom(other *Combination[S]) error {
	if err := c.checkUsable(); err != nil {
		return err
	}
	if err := other.checkUsable(); err != nil {
		return err
	}
	targets := c.parts()
	sources := other.parts()
	if !findCounterparts(targets, sources) {
		return errDifferentShape
	}
	// Every copy is checked before any is made, so that an error leaves c as it was.
	for _, p := range targets {
		if err := checkCopy(p.observer, sources[p.counterpart].observer); err != nil {
			return err
		}
	}
	for _, p := range targets {
		if err := copyPart(p.observer, sources[p.counterpart].observer); err != nil {
			return err
		}
	}
	return nil
}

// findCounterparts sets the counterpart of each target to the source that has the same place
// in the tree. It reports whether the two trees have the same shape and the same types.
//
// The indices may differ, since the order of a shared list depends on what was built earlier.
func findCounterparts[S any](targets, sources []part[S]) bool {
	if len(targets) != len(sources) {
		return false
	}
	const notFound = -1
	for i := range targets {
		targets[i].counterpart = notFound
	}
	// The outermost combinations correspond. Going backwards, each pair then pairs up its operands.
	last := len(targets) - 1
	targets[last].counterpart = last
	for i := last; i >= 0; i-- {
		target := &targets[i]
		source := &sources[target.counterpart]
		sameType := reflect.TypeOf(target.observer) == reflect.TypeOf(source.observer)
		if !sameType || len(target.operands) != len(source.operands) {
			return false
		}
		for position, index := range target.operands {
			operand := &targets[index]
			counterpart := source.operands[position]
			if operand.counterpart != notFound && operand.counterpart != counterpart {
				return false // One shared target would have to take the state of two sources.
			}
			operand.counterpart = counterpart
		}
	}
	return true
}

// checkCopy returns an error if one observer cannot take the state of another of its type. It changes neither.
func checkCopy[S any](target, source Observer[S]) error {
	switch target := target.(type) {
	case *Combination[S]:
		if target.connective != source.(*Combination[S]).connective {
			return errDifferentShape
		}
		return nil
	case *Atom[S]:
		return nil
	case *Eventually[S]:
		return target.checkSameBounds(&source.(*Eventually[S]).boundedMachine)
	case *Always[S]:
		return target.checkSameBounds(&source.(*Always[S]).boundedMachine)
	case *Until[S]:
		return target.checkSameBounds(&source.(*Until[S]).boundedMachine)
	case *Monitor[S]:
		return target.run.checkSameFormula(&source.(*Monitor[S]).run)
	}
	// With a user's type, the only way to find out is to try.
	trial, err := callClone(target)
	if err != nil {
		return err
	}
	return copyPart(trial, source)
}

// copyPart gives one observer the state of another of its type. Of a Combination it copies only
// the verdict, since the operands are parts too. Reflection allocates, so it is used only for a user's type.
func copyPart[S any](target, source Observer[S]) error {
	switch target := target.(type) {
	case *Combination[S]:
		target.verdict = source.Verdict()
		return nil
	case *Atom[S]:
		return target.CopyFrom(source.(*Atom[S]))
	case *Eventually[S]:
		return target.CopyFrom(source.(*Eventually[S]))
	case *Always[S]:
		return target.CopyFrom(source.(*Always[S]))
	case *Until[S]:
		return target.CopyFrom(source.(*Until[S]))
	case *Monitor[S]:
		return target.CopyFrom(source.(*Monitor[S]))
	}
	return callCopyFrom(target, source)
}
