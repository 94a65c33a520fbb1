package lustre

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/tristl/tristl/stl"
)

// Each tick of an ago is an equation, and each power a factor.
const (
	maxAgo   = 1000
	maxPower = 16
)

var (
	errTwice   = errors.New("an earlier requirement has the same name")
	errSqrt    = errors.New("sqrt has no form in Lustre: compare the squares")
	errDivisor = errors.New("division has a form in Lustre only by a constant other than 0: multiply both sides")
	errText    = errors.New("text has no form in Lustre: number the states, or give each a flag")
	errMissing = errors.New("missing has no form in Lustre, where a signal always has a value: model a dropout with a flag")
	errAgo     = fmt.Errorf("ago has a form in Lustre only up to %d ticks", maxAgo)
	errPower   = fmt.Errorf("pow has a form in Lustre only for a whole constant power from 1 to %d", maxPower)
)

// Refusals returns, for each requirement, the error for which [Observers] would
// refuse it, or nil. It writes no text, so it does not know of the limit on size.
func Refusals(requirements ...stl.Requirement) []error {
	refusals := make([]error, len(requirements))
	named := map[string]bool{}
	s := survey{map[stl.Formula]finding{}, map[stl.Expr]*stl.Error{}}
	for i, r := range requirements {
		if err := r.Formula.Err(); err != nil {
			refusals[i] = refusal(r, r.Formula.Origin(), err)
		} else if named[r.Name] {
			refusals[i] = refusal(r, r.Formula.Origin(), errTwice)
		} else if fault := s.formula(r.Formula).fault; fault != nil {
			refusals[i] = refusal(r, fault.Origin, fault.Err)
		}
		named[r.Name] = true
	}
	return refusals
}

func refusal(r stl.Requirement, at stl.Origin, cause error) error {
	return &stl.Error{Origin: at, Err: fmt.Errorf("requirement %q: %w", r.Name, cause)}
}

// A survey looks at each part once, however many requirements share it.
type survey struct {
	formulas map[stl.Formula]finding
	numbers  map[stl.Expr]*stl.Error
}

// A finding is the first of each of these in a formula, or nil.
type finding struct {
	fault  *stl.Error
	future *stl.Formula
}

func (s survey) formula(f stl.Formula) finding { return once(s.formulas, f, s.inspect) }

func (s survey) inspect(f stl.Formula) finding {
	var found finding
	for _, term := range f.Terms() {
		found.fault = cmp.Or(found.fault, s.number(term))
	}
	for _, operand := range f.Operands() {
		below := s.formula(operand)
		found = finding{cmp.Or(found.fault, below.fault), cmp.Or(found.future, below.future)}
	}
	if err := operatorFault(f); err != nil {
		found.fault = cmp.Or(found.fault, &stl.Error{Origin: f.Origin(), Err: err})
	}
	if inner := found.future; inner != nil && (f.Op().IsFuture() || f.Op().IsPast()) {
		found.fault = cmp.Or(found.fault, &stl.Error{Origin: inner.Origin(), Err: fmt.Errorf(
			"%v inside %v has no Lustre observer: temporal operators cannot be nested", inner.Op(), f.Op())})
	}
	if f.Op().IsFuture() {
		found.future = &f
	}
	return found
}

func operatorFault(f stl.Formula) error {
	switch op := f.Op(); {
	case op == stl.OpMissing:
		return errMissing
	case op == stl.OpUntilExcl || op.IsPast() && edges[op] == "":
		return fmt.Errorf("%v has no Lustre observer: only eventually, always, until, unless, next, rise and fall do", op)
	case f.Interval().Unbounded:
		return fmt.Errorf("%v without an upper bound has no Lustre observer: give it bounds [a,b]", op)
	default:
		return nil
	}
}

func (s survey) number(e stl.Expr) *stl.Error {
	return once(s.numbers, e, func(e stl.Expr) (first *stl.Error) {
		if err := arithmeticFault(e); err != nil {
			return &stl.Error{Origin: e.Origin(), Err: err}
		}
		for _, operand := range e.Operands() {
			first = cmp.Or(first, s.number(operand))
		}
		return first
	})
}

func arithmeticFault(e stl.Expr) error {
	switch op := e.Op(); op {
	case stl.OpNumber, stl.OpSignal:
	case stl.OpText:
		return errText
	case stl.OpSqrt:
		return errSqrt
	case stl.OpDiv:
		// In Go x/0 is infinite or missing. In Lustre it is any real at all.
		if divisor := e.Operands()[1]; divisor.Op() != stl.OpNumber || divisor.Value() == 0 {
			return errDivisor
		}
	case stl.OpAgo:
		if e.Ticks() > maxAgo {
			return errAgo
		}
	case stl.OpPow:
		if power := e.Operands()[1].Value(); power != math.Trunc(power) || power < 1 || power > maxPower {
			return errPower
		}
	default:
		if arithmetic[op] == "" {
			return fmt.Errorf("%v has no form in Lustre: give its value as a signal", op)
		}
	}
	return nil
}
