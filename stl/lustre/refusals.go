package lustre

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/tristl/tristl/stl"
)

// These limits keep a node small. Each tick of an ago or of a window takes an
// equation, and each power takes a factor.
const (
	maxLookBack = 1000
	maxPower    = 16
)

var (
	errSameName = errors.New("an earlier requirement has the same name")
	errSqrt     = errors.New("sqrt has no form in Lustre: compare the squares")
	errDivisor  = errors.New("division has a form in Lustre only by a constant other than 0: multiply both sides")
	errText     = errors.New("text has no form in Lustre: number the states, or give each a flag")
	errAgo      = fmt.Errorf("ago has a form in Lustre only up to %d ticks", maxLookBack)
	errPower    = fmt.Errorf("pow has a form in Lustre only for a whole constant power from 1 to %d", maxPower)
	errMissing  = errors.New(
		"missing has no form in Lustre, where a signal always has a value: model a dropout with a flag")
	errSampled = errors.New(
		"sampled has no form in Lustre, where a signal has a sample at every tick: model its arrival with a flag")
	errBit   = errors.New("bit has no form in Lustre, where a number is a real: give the bit as a flag")
	errAtEnd = errors.New("at end has no form in Lustre, where a run has no end: " +
		"write always[n,n] for its last tick n")
)

// Refusals returns, for each requirement, the error for which [Observers] would
// refuse it, or nil. It writes no text, so it does not know of the limit on size.
func Refusals(requirements ...stl.Requirement) []error {
	refusals := make([]error, len(requirements))
	nameTaken := map[string]bool{}
	c := checker{formulas: map[stl.Formula]finding{}, exprs: map[stl.Expr]*stl.Error{}}
	for i, r := range requirements {
		if err := r.Formula.Err(); err != nil {
			refusals[i] = refusal(r, r.Formula.Origin(), err)
		} else if nameTaken[r.Name] {
			refusals[i] = refusal(r, r.Formula.Origin(), errSameName)
		} else if r.IsAtEnd() {
			refusals[i] = refusal(r, r.Formula.Origin(), errAtEnd)
		} else if fault := c.checkFormula(r.Formula).fault; fault != nil {
			refusals[i] = refusal(r, fault.Origin, fault.Err)
		}
		nameTaken[r.Name] = true
	}
	return refusals
}

// refusal returns the error that refuses r, for a cause at the given place.
func refusal(r stl.Requirement, at stl.Origin, cause error) error {
	return &stl.Error{Origin: at, Err: fmt.Errorf("requirement %q: %w", r.Name, cause)}
}

// A checker looks for what Lustre cannot express. It keeps its results, so it
// visits each formula and expression once, however many requirements share it.
type checker struct {
	formulas map[stl.Formula]finding
	exprs    map[stl.Expr]*stl.Error
}

// A finding is what the checker found in a formula.
type finding struct {
	fault  *stl.Error   // the first thing that Lustre cannot express, or nil
	future *stl.Formula // the first outermost future operator, or nil
}

func (c checker) checkFormula(f stl.Formula) finding {
	if found, ok := c.formulas[f]; ok {
		return found
	}
	var found finding
	for _, term := range f.Terms() {
		found.fault = cmp.Or(found.fault, c.checkExpr(term))
	}
	for _, operand := range f.Operands() {
		below := c.checkFormula(operand)
		found.fault = cmp.Or(found.fault, below.fault)
		found.future = cmp.Or(found.future, below.future)
	}
	found.fault = cmp.Or(found.fault, faultAt(f.Origin(), formulaOperatorFault(f)), nestingFault(f, found.future))
	if f.Op().IsFuture() {
		found.future = &f
	}
	c.formulas[f] = found
	return found
}

// checkExpr returns the first thing in e that Lustre cannot express, or nil.
func (c checker) checkExpr(e stl.Expr) *stl.Error {
	if fault, ok := c.exprs[e]; ok {
		return fault
	}
	fault := faultAt(e.Origin(), exprOperatorFault(e))
	for _, operand := range e.Operands() {
		fault = cmp.Or(fault, c.checkExpr(operand))
	}
	for _, f := range e.Formulas() {
		fault = cmp.Or(fault, c.checkFormula(f).fault)
	}
	c.exprs[e] = fault
	return fault
}

// faultAt gives err its place. It returns nil if err is nil.
func faultAt(at stl.Origin, err error) *stl.Error {
	if err == nil {
		return nil
	}
	return &stl.Error{Origin: at, Err: err}
}

// nestingFault refuses f if it is a temporal operator with the future operator inner inside it.
func nestingFault(f stl.Formula, inner *stl.Formula) *stl.Error {
	isTemporal := f.Op().IsFuture() || f.Op().IsPast()
	if !isTemporal || inner == nil {
		return nil
	}
	err := fmt.Errorf("%v inside %v has no Lustre observer: temporal operators cannot be nested", inner.Op(), f.Op())
	return faultAt(inner.Origin(), err)
}

// formulaOperatorFault says why the outermost operator of f cannot be written, or returns nil.
func formulaOperatorFault(f stl.Formula) error {
	op := f.Op()
	switch {
	case op == stl.OpMissing:
		return errMissing
	case op == stl.OpSampled:
		return errSampled
	case op == stl.OpBit:
		return errBit
	case !canTranslate(op):
		return fmt.Errorf("%v has no Lustre observer: only eventually, always, until, unless, next, rise and fall do",
			op)
	case f.Interval().Unbounded:
		return fmt.Errorf("%v without an upper bound has no Lustre observer: give it bounds [a,b]", op)
	default:
		return nil
	}
}

// exprOperatorFault says why the outermost operator of e cannot be written, or returns nil.
func exprOperatorFault(e stl.Expr) error {
	if e.Op().IsAggregate() {
		return aggregateFault(e)
	}
	switch e.Op() {
	case stl.OpNumber, stl.OpSignal, stl.OpRate, stl.OpMinOf, stl.OpMaxOf, stl.OpSumOf, stl.OpMeanOf:
		return nil
	case stl.OpText:
		return errText
	case stl.OpSqrt:
		return errSqrt
	case stl.OpDiv:
		// In Go, x/0 is infinite or missing. In Lustre it is any real at all.
		divisor := e.Operands()[1]
		if divisor.Op() != stl.OpNumber || divisor.Value() == 0 {
			return errDivisor
		}
	case stl.OpAgo:
		if e.Ticks() > maxLookBack {
			return errAgo
		}
	case stl.OpPow:
		power := e.Operands()[1].Value() // It is 0, and so refused, unless the operand is a number.
		if power != math.Trunc(power) || power < 1 || power > maxPower {
			return errPower
		}
	default:
		if arithmeticForms[e.Op()] == "" {
			return fmt.Errorf("%v has no form in Lustre: give its value as a signal", e.Op())
		}
	}
	return nil
}
