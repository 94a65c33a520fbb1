package lustre

// A signal of Lustre always has a value. So this file writes only the
// aggregates that always have one too: those that are 0 for an empty window, and the
// others where their window cannot be empty.

import (
	"fmt"
	"strings"

	"github.com/tristl/tristl/stl"
)

// aggregateFault says why the aggregate e cannot be written, or returns nil.
func aggregateFault(e stl.Expr) error {
	op := e.Op()
	in := e.Interval()
	where, from := e.Conditions()
	mayBeEmpty := in.Lo > 0 || where.Op() != 0 || from.Op() != 0
	switch {
	case op == stl.OpStddev:
		return fmt.Errorf("%v has no form in Lustre, which has no square root: compare the mean of the squares", op)
	case max(in.Lo, in.Hi) > maxLookBack:
		return fmt.Errorf("%v has a form in Lustre only with bounds of up to %d ticks", op, maxLookBack)
	case mayBeEmpty && !isTotal(op):
		return fmt.Errorf("%v has no form in Lustre with where, from or a lower bound above 0, "+
			"since it is missing where it has no ticks: use count and sum", op)
	default:
		return nil
	}
}

// isTotal reports whether the aggregate op adds up its ticks, and so is 0 for an empty window.
func isTotal(op stl.Op) bool {
	switch op {
	case stl.OpCount, stl.OpDuration, stl.OpSum, stl.OpIntegral, stl.OpIncrease:
		return true
	default:
		return false
	}
}

// aggregate adds the equations of the aggregate e, which Refusals has accepted.
func (n *node) aggregate(e stl.Expr) string {
	x := n.operandOf(e)
	in := e.Interval()
	_, from := e.Conditions()
	switch e.Op() {
	case stl.OpDuration, stl.OpIntegral:
		return n.defineReal(n.total(x, in, from) + " * " + seconds(e.Period()))
	case stl.OpFraction, stl.OpMean:
		sum := n.total(x, in, from)
		ticks := n.total("1.0", in, from)
		return n.defineReal(sum + " / " + ticks)
	case stl.OpMinOver:
		return n.extreme(stl.OpMin, x, in)
	case stl.OpMaxOver:
		return n.extreme(stl.OpMax, x, in)
	case stl.OpFirst:
		return n.defineRecursive(func(self string) string { return x + " -> pre " + self })
	case stl.OpLast:
		return x
	case stl.OpIncrease:
		return n.increase(x, in, from)
	default:
		return n.total(x, in, from)
	}
}

// operandOf returns the operand of the aggregate e as a real. A formula is 1 or
// 0. At a tick that where leaves out it is 0, which adds nothing to a total.
func (n *node) operandOf(e stl.Expr) string {
	var x string
	if operands := e.Operands(); len(operands) > 0 {
		x = n.numberOf(operands[0])
	} else {
		x = n.onlyWhen(n.verdictOf(e.Formulas()[0]), "1.0")
	}
	if where, _ := e.Conditions(); where.Op() != 0 {
		return n.onlyWhen(n.verdictOf(where), x)
	}
	return x
}

// onlyWhen returns a variable that is x at the ticks at which a predicate holds, and 0 at the others.
func (n *node) onlyWhen(condition verdict, x string) string {
	return n.defineReal("if " + condition.positive + " then " + x + " else 0.0")
}

// total returns the sum of x over a window, or since the formula from last held, if there is one.
func (n *node) total(x string, in stl.Interval, from stl.Formula) string {
	if from.Op() != 0 {
		return n.totalFrom(x, n.verdictOf(from))
	}
	for range in.Lo {
		x = n.previousOrZero(x)
	}
	if in.Unbounded {
		return n.defineRecursive(func(self string) string { return x + " + (0.0 -> pre " + self + ")" })
	}
	terms := []string{x}
	for range in.Hi - in.Lo {
		x = n.previousOrZero(x)
		terms = append(terms, x)
	}
	return n.defineReal(strings.Join(terms, " + "))
}

func (n *node) previousOrZero(x string) string { return n.defineReal("0.0 -> pre " + x) }

// totalFrom returns the sum of x from the last tick at which a predicate held. It is 0 until one has.
func (n *node) totalFrom(x string, from verdict) string {
	begun := n.newName("p")
	n.addEquation(begun, begun+": bool", from.positive+" or (false -> pre "+begun+")")
	term := n.onlyWhen(predicate(begun), x)
	return n.defineRecursive(func(self string) string {
		return fmt.Sprintf("if %s then %s else %[2]s + (0.0 -> pre %s)", from.positive, term, self)
	})
}

// increase returns the growth of a counter. The first tick of a window adds
// nothing, since the tick that it grew from is outside the window.
func (n *node) increase(counter string, in stl.Interval, from stl.Formula) string {
	growth := n.defineReal(fmt.Sprintf("0.0 -> (if %[1]s < pre %[1]s then %[1]s else %[1]s - pre %[1]s)", counter))
	switch {
	case from.Op() != 0:
		growth = n.onlyWhen(n.verdictOf(from).not(), growth)
	case in.Unbounded:
		// The window starts at tick 0, whose growth is 0 already.
	case in.Lo == in.Hi:
		return "0.0"
	default:
		in.Hi--
	}
	return n.total(growth, in, from)
}

// extreme returns the least or the greatest x, as op says, over a window that includes the current tick.
func (n *node) extreme(op stl.Op, x string, in stl.Interval) string {
	if in.Unbounded {
		return n.defineRecursive(func(self string) string {
			return x + " -> (" + fmt.Sprintf(arithmeticForms[op], x, "pre "+self) + ")"
		})
	}
	// Early on, the delays repeat the value of tick 0, which is in the window then.
	values := []string{x}
	for range in.Hi {
		x = n.delay(x, 1)
		values = append(values, x)
	}
	return n.fold(op, values)
}
