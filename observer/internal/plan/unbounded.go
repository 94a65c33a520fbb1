package plan

import (
	"errors"
	"fmt"

	"github.com/tristl/tristl/stl"
)

// ErrUnbounded is observer.ErrUnbounded.
var ErrUnbounded = errors.New("no upper bound")

// CheckEveryTick refuses a formula that has a future operator with no upper bound.
// Any number of its ticks could stay open, so judging every tick would take unbounded memory.
func CheckEveryTick(f stl.Formula) error {
	if err := CheckTickZero(f); err != nil {
		return err
	}
	culprit, found := firstUnbounded(f)
	switch {
	case !found:
		return nil
	case culprit == f && f.Op() == stl.OpAlways && f.Interval().Lo == 0:
		return unboundedError(culprit, "", ", use a Monitor, or drop it, since every tick is judged anyway")
	default:
		return unboundedError(culprit, "", ", or use a Monitor")
	}
}

// CheckTickZero is CheckEveryTick for a formula that is judged at tick 0 alone.
// There, an always or an eventually needs no bound if it is inside no other temporal operator.
func CheckTickZero(f stl.Formula) error { return checkOutermost(f, map[stl.Formula]bool{}) }

// checkOutermost goes down through the Boolean operators, and checks each temporal operator that it meets.
func checkOutermost(f stl.Formula, seen map[stl.Formula]bool) error {
	if isBounded(f) || seen[f] {
		return nil
	}
	seen[f] = true
	if f.Op().IsFuture() || f.Op().IsPast() {
		return checkOperator(f)
	}
	for _, operand := range f.Operands() {
		if err := checkOutermost(operand, seen); err != nil {
			return err
		}
	}
	return nil
}

// checkOperator checks a temporal operator that is inside no other.
func checkOperator(f stl.Formula) error {
	needsBounds := f
	if f.Op() == stl.OpAlways || f.Op() == stl.OpEventually {
		needsBounds = f.Operands()[0]
	}
	culprit, found := firstUnbounded(needsBounds)
	const lookBack = "; or look back, which needs no bound: "
	switch {
	case !found:
		return nil
	case culprit.Op() == stl.OpEventually:
		return unboundedError(culprit, " (and with no deadline, no run could ever show it False)", "")
	case culprit.Interval().Lo == 0 && culprit == f:
		return unboundedError(culprit, "", lookBack+pastForms[culprit.Op()].alone)
	case culprit.Interval().Lo == 0 && f.Op() == stl.OpAlways:
		return unboundedError(culprit, "", lookBack+pastForms[culprit.Op()].insideAlways)
	default:
		return unboundedError(culprit, "", "")
	}
}

// pastForms has, for each future operator, a formula that looks back and finds the same violations.
// The advice differs for an operator that is outermost and for one that is inside an always.
var pastForms = map[stl.Op]struct{ alone, insideAlways string }{
	stl.OpAlways: {
		insideAlways: "what breaks always (t -> always p) breaks always (once t -> p)",
	},
	stl.OpUntil: {
		alone:        "what breaks p until q breaks always (p or prev once q)",
		insideAlways: "what breaks always (t -> p until q) breaks always (t or prev (not q since t) -> p)",
	},
	stl.OpUntilExcl: {
		alone:        "what breaks p until_excl q breaks always (p or once q)",
		insideAlways: "what breaks always (t -> p until_excl q) breaks always (not q since t -> p)",
	},
	stl.OpUnless: {
		alone:        "what breaks p unless q breaks always (p or once q)",
		insideAlways: "what breaks always (t -> p unless q) breaks always (not q since t -> p)",
	},
}

func isBounded(f stl.Formula) bool {
	_, bounded := f.Horizon()
	return bounded
}

// firstUnbounded returns the first future operator in f that has no upper bound, if there is one.
func firstUnbounded(f stl.Formula) (culprit stl.Formula, found bool) {
	if isBounded(f) {
		return stl.Formula{}, false
	}
	if f.Op().IsFuture() && f.Interval().Unbounded {
		return f, true
	}
	for _, operand := range f.Operands() {
		if culprit, found := firstUnbounded(operand); found {
			return culprit, true
		}
	}
	return f, true
}

// unboundedError advises a bound for the operator of f. The remark follows the cause, and otherCures follows the advice.
func unboundedError(f stl.Formula, remark, otherCures string) error {
	lo := f.Interval().Lo
	example := stl.Between(lo, max(lo, lo+100)) // The sum may overflow.
	err := fmt.Errorf("%v has %w, and here that needs unbounded memory%s: give it one, as in %v%v%s",
		f.Op(), ErrUnbounded, remark, f.Op(), example, otherCures)
	return &stl.Error{Origin: f.Origin(), Err: err}
}
