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
		return checkOperator(f)
	}
	for _, operand := range f.Operands() {
		if err := checkOutermost(operand, seen); err != nil {
			return err
		}
	}
	return nil
}

// checkOperator checks a temporal operator that is outside every other.
func checkOperator(f stl.Formula) error {
	inner := f
	if f.Op() == stl.OpAlways || f.Op() == stl.OpEventually {
		inner = f.Operands()[0]
	}
	switch open, found := firstUnbounded(inner); {
	case !found:
		return nil
	case open.Op() == stl.OpEventually:
		return unbounded(open, " (and with no deadline, no run could ever show it False)", "")
	case open.Interval().Lo == 0 && open == f:
		return refuse(open, lookBack+lookingBack[open.Op()].alone)
	case open.Interval().Lo == 0 && f.Op() == stl.OpAlways:
		return refuse(open, lookBack+lookingBack[open.Op()].insideAlways)
	default:
		return refuse(open, "")
	}
}

const lookBack = "; or look back, which needs no bound: "

// lookingBack has, for each operator, a formula that finds the same violations.
var lookingBack = map[stl.Op]struct{ alone, insideAlways string }{
	stl.OpAlways: {"", "what breaks always (t -> always p) breaks always (once t -> p)"},
	stl.OpUntil: {
		"what breaks p until q breaks always (p or prev once q)",
		"what breaks always (t -> p until q) breaks always (t or prev (not q since t) -> p)",
	},
	stl.OpUntilExcl: {
		"what breaks p until_excl q breaks always (p or once q)",
		"what breaks always (t -> p until_excl q) breaks always (not q since t -> p)",
	},
	stl.OpUnless: {
		"what breaks p unless q breaks always (p or once q)",
		"what breaks always (t -> p unless q) breaks always (not q since t -> p)",
	},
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

func refuse(f stl.Formula, otherwise string) error { return unbounded(f, "", otherwise) }

func unbounded(f stl.Formula, remark, otherwise string) error {
	lo := f.Interval().Lo
	return &stl.Error{Origin: f.Origin(), Err: fmt.Errorf(
		"%v has %w, and here that needs unbounded memory%s: give it one, as in %[1]v%[4]v%s",
		f.Op(), ErrUnbounded, remark, stl.Between(lo, max(lo, lo+100)), otherwise)}
}
