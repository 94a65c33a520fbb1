package observer

import (
	"fmt"

	"github.com/tristl/tristl/stl"
)

// checkBounded refuses any future operator with no upper bound: judging it at
// every tick would take unbounded memory.
func checkBounded(f stl.Formula) error {
	if _, bounded := f.Horizon(); bounded {
		return nil
	}
	if f.Op().IsFuture() && f.Interval().Unbounded {
		return unboundedError(f)
	}
	for _, operand := range f.Operands() {
		if err := checkBounded(operand); err != nil {
			return err
		}
	}
	return nil
}

// checkBoundedInside is checkBounded, but lets an outermost always or eventually pass.
func checkBoundedInside(f stl.Formula) error {
	seen := map[stl.Formula]bool{}
	var check func(stl.Formula) error
	check = func(f stl.Formula) error {
		if seen[f] {
			return nil
		}
		seen[f] = true
		switch op := f.Op(); {
		case op == stl.OpAlways || op == stl.OpEventually:
			return checkBounded(f.Operands()[0])
		case op.IsFuture() || op.IsPast():
			return checkBounded(f)
		}
		for _, operand := range f.Operands() {
			if err := check(operand); err != nil {
				return err
			}
		}
		return nil
	}
	return check(f)
}

func unboundedError(f stl.Formula) error {
	advice := fmt.Sprintf("give it one, as in %v[%d,%d]", f.Op(), f.Interval().Lo, max(f.Interval().Lo, f.Interval().Lo+100))
	if len(f.Operands()) == 1 {
		advice += ", or use a Monitor and keep it outside every other temporal operator"
	}
	return &stl.Error{Origin: f.Origin(), Err: fmt.Errorf(
		"%v has %w, and here that needs unbounded memory: %s", f.Op(), ErrUnbounded, advice)}
}
