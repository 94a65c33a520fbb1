package plan

import (
	"errors"
	"fmt"

	"github.com/tristl/tristl/stl"
)

// ErrUnbounded is observer.ErrUnbounded.
var ErrUnbounded = errors.New("no upper bound")

// CheckEveryTick refuses any future operator with no upper bound: judging it at
// every tick would take unbounded memory.
func CheckEveryTick(f stl.Formula) error {
	if err := CheckTickZero(f); err != nil {
		return err
	}
	switch open, found := firstUnbounded(f); {
	case !found:
		return nil
	case open == f && f.Op() == stl.OpAlways && f.Interval().Lo == 0:
		return refuse(open, ", use a Monitor, or drop it, since every tick is judged anyway")
	default:
		return refuse(open, ", or use a Monitor")
	}
}

// CheckTickZero is CheckEveryTick, but lets an outermost always or eventually pass.
func CheckTickZero(f stl.Formula) error { return checkOutermost(f, map[stl.Formula]bool{}) }

func checkOutermost(f stl.Formula, seen map[stl.Formula]bool) error {
	if _, bounded := f.Horizon(); bounded || seen[f] {
		return nil
	}
	seen[f] = true
	if op := f.Op(); op.IsFuture() || op.IsPast() {
		if op == stl.OpAlways || op == stl.OpEventually {
			f = f.Operands()[0]
		}
		if open, found := firstUnbounded(f); found {
			return refuse(open, "")
		}
		return nil
	}
	for _, operand := range f.Operands() {
		if err := checkOutermost(operand, seen); err != nil {
			return err
		}
	}
	return nil
}

func firstUnbounded(f stl.Formula) (stl.Formula, bool) {
	if _, bounded := f.Horizon(); bounded {
		return stl.Formula{}, false
	}
	if !f.Op().IsFuture() || !f.Interval().Unbounded {
		for _, operand := range f.Operands() {
			if open, found := firstUnbounded(operand); found {
				return open, true
			}
		}
	}
	return f, true
}

func refuse(f stl.Formula, otherwise string) error {
	lo := f.Interval().Lo
	return &stl.Error{Origin: f.Origin(), Err: fmt.Errorf(
		"%v has %w, and here that needs unbounded memory: give it one, as in %[1]v%[3]v%s",
		f.Op(), ErrUnbounded, stl.Between(lo, max(lo, lo+100)), otherwise)}
}
