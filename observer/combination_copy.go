package observer

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
)

var (
	errUnmade     = fmt.Errorf("%w: a Combination must come from Not, And, Or or Implies", ErrNilObserver)
	errOtherShape = fmt.Errorf("%w: the two do not join the same kinds of observer in the same way", ErrForeignState)
)

// Clone returns a Combination that goes on from here by itself, with a clone of
// each observer in it. One that occurs twice is one in the clone too.
//
// An operand of your own type T needs a method Clone() T. If it has none, the
// clone stays Unknown, and its Err is an [errors.ErrUnsupported].
func (c *Combination[S]) Clone() *Combination[S] {
	clone := &Combination[S]{err: c.usable()}
	clones := make([]Observer[S], c.size)
	for i, p := range c.parts() {
		inner, nested := p.observer.(*Combination[S])
		if !nested {
			var err error
			if clones[i], err = cloneOperand(p.observer); err != nil {
				return &Combination[S]{err: err}
			}
			continue
		}
		operands := make([]Observer[S], len(p.operands))
		for k, operand := range p.operands {
			operands[k] = clones[operand]
		}
		if clone = join(inner.connective, operands, inner.combine); clone.err != nil {
			break
		}
		clone.verdict, clones[i] = inner.verdict, clone
	}
	return clone
}

// CopyFrom gives c, and each observer in it, the state of another Combination that
// was built in the same way. If it refuses, none of them has changed.
//
// It allocates nothing, except for an operand of your own type T. That needs
// the methods CopyFrom(T) error and Clone() T, since the copy is first tried on a clone.
func (c *Combination[S]) CopyFrom(other *Combination[S]) error {
	if err := cmp.Or(c.usable(), other.usable()); err != nil {
		return err
	}
	mine, theirs := c.parts(), other.parts()
	if !pair(mine, theirs) {
		return errOtherShape
	}
	for _, p := range mine {
		if err := tryCopy(p.observer, theirs[p.twin].observer); err != nil {
			return err
		}
	}
	for _, p := range mine {
		if err := copyOperand(p.observer, theirs[p.twin].observer); err != nil {
			return err
		}
	}
	return nil
}

func (c *Combination[S]) usable() error {
	if c.list == nil {
		return cmp.Or(c.err, errUnmade)
	}
	return nil
}

// pair finds the twin of each part, and reports whether the two lists have one shape.
// Their orders may differ, since a list depends on what was built before it.
func pair[S any](mine, theirs []part[S]) bool {
	if len(mine) != len(theirs) {
		return false
	}
	const none = -1
	last := len(mine) - 1
	for i := range mine {
		mine[i].twin = none
	}
	mine[last].twin = last
	for i := last; i >= 0; i-- {
		p, twin := &mine[i], &theirs[mine[i].twin]
		if reflect.TypeOf(p.observer) != reflect.TypeOf(twin.observer) || len(p.operands) != len(twin.operands) {
			return false
		}
		for k, operand := range p.operands {
			if found := mine[operand].twin; found != none && found != twin.operands[k] {
				return false
			}
			mine[operand].twin = twin.operands[k]
		}
	}
	return true
}

// tryCopy returns the error that copyOperand would, and changes nothing.
func tryCopy[S any](to, from Observer[S]) error {
	switch o := to.(type) {
	case *Combination[S]:
		if o.connective != from.(*Combination[S]).connective {
			return errOtherShape
		}
		return nil
	case *Atom[S]:
		return nil
	case *Eventually[S]:
		return o.match(&from.(*Eventually[S]).run)
	case *Always[S]:
		return o.match(&from.(*Always[S]).run)
	case *Until[S]:
		return o.match(&from.(*Until[S]).run)
	case *Monitor[S]:
		return o.judge.program.fingerprint.Match(&from.(*Monitor[S]).judge.program.fingerprint)
	}
	trial, err := cloneOperand(to)
	if err != nil {
		return err
	}
	return copyOperand(trial, from)
}

// copyOperand takes two observers of one type. It reflects only for a user's, since that allocates.
func copyOperand[S any](to, from Observer[S]) error {
	switch o := to.(type) {
	case *Combination[S]:
		o.verdict = from.Verdict()
		return nil
	case *Atom[S]:
		return o.CopyFrom(from.(*Atom[S]))
	case *Eventually[S]:
		return o.CopyFrom(from.(*Eventually[S]))
	case *Always[S]:
		return o.CopyFrom(from.(*Always[S]))
	case *Until[S]:
		return o.CopyFrom(from.(*Until[S]))
	case *Monitor[S]:
		return o.CopyFrom(from.(*Monitor[S]))
	}
	method := reflect.ValueOf(to).MethodByName("CopyFrom")
	if !hasSignature(method, reflect.TypeFor[error](), reflect.TypeOf(to)) {
		return lacks(to, fmt.Sprintf("CopyFrom(%T) error", to))
	}
	err, _ := method.Call([]reflect.Value{reflect.ValueOf(from)})[0].Interface().(error)
	return err
}

// cloneOperand insists on the observer's own type. A Clone that is promoted from
// an embedded observer has another, and would drop all that is around that one.
func cloneOperand[S any](o Observer[S]) (Observer[S], error) {
	method := reflect.ValueOf(o).MethodByName("Clone")
	if !hasSignature(method, reflect.TypeOf(o)) {
		return nil, lacks(o, fmt.Sprintf("Clone() %T", o))
	}
	return method.Call(nil)[0].Interface().(Observer[S]), nil
}

func hasSignature(method reflect.Value, result reflect.Type, arguments ...reflect.Type) bool {
	return method.IsValid() && method.Type() == reflect.FuncOf(arguments, []reflect.Type{result}, false)
}

func lacks[S any](o Observer[S], method string) error {
	return fmt.Errorf("%w: the operand of type %T has no method %s", errors.ErrUnsupported, o, method)
}
