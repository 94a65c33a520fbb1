package lustre

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/tristl/tristl/stl"
)

// arithmeticForms has the Lustre of the operators that take one equation. Each
// is a format whose arguments are the operands.
//
// In Lustre, "pre x" is x at the tick before, and "a -> b" is a at tick 0 and b from then on.
var arithmeticForms = map[stl.Op]string{
	stl.OpNeg:   "-%[1]s",
	stl.OpAdd:   "%[1]s + %[2]s",
	stl.OpSub:   "%[1]s - %[2]s",
	stl.OpMul:   "%[1]s * %[2]s",
	stl.OpDiv:   "%[1]s / %[2]s",
	stl.OpAbs:   "if %[1]s < 0.0 then -%[1]s else %[1]s",
	stl.OpMin:   "if %[1]s < %[2]s then %[1]s else %[2]s",
	stl.OpMax:   "if %[1]s > %[2]s then %[1]s else %[2]s",
	stl.OpDelta: "0.0 -> %[1]s - pre %[1]s",
}

// numberOf returns a variable or a literal that has the value of e. It translates e only once.
func (n *node) numberOf(e stl.Expr) string {
	if _, ok := n.numbers[e]; !ok {
		n.numbers[e] = n.translateExpr(e)
	}
	return n.numbers[e]
}

func (n *node) numbersOf(exprs []stl.Expr) []string {
	numbers := make([]string, len(exprs))
	for i, e := range exprs {
		numbers[i] = n.numberOf(e)
	}
	return numbers
}

// translateExpr adds the equations of e, which Refusals has accepted.
func (n *node) translateExpr(e stl.Expr) string {
	if n.size > maxSize {
		return "0.0" // The node is too large, and will be refused.
	}
	if e.Op().IsAggregate() {
		return n.aggregate(e)
	}
	operands := e.Operands()
	switch e.Op() {
	case stl.OpMinOf:
		return n.fold(stl.OpMin, n.numbersOf(operands))
	case stl.OpMaxOf:
		return n.fold(stl.OpMax, n.numbersOf(operands))
	case stl.OpSumOf:
		return n.fold(stl.OpAdd, n.numbersOf(operands))
	case stl.OpMeanOf:
		sum := n.fold(stl.OpAdd, n.numbersOf(operands))
		return n.defineReal(sum + " / " + literal(float64(len(operands))))
	case stl.OpRate:
		change := n.defineReal(fmt.Sprintf(arithmeticForms[stl.OpDelta], n.numberOf(operands[0])))
		return n.defineReal(change + " / " + seconds(e.Period()))
	case stl.OpNumber:
		return literal(e.Value())
	case stl.OpSignal:
		in := n.inputs[e.Name()]
		in.isNumber = true
		return in.numberName
	case stl.OpAgo:
		return n.delay(n.numberOf(operands[0]), e.Ticks())
	case stl.OpPow:
		base := n.numberOf(operands[0])
		power := int(operands[1].Value())
		return n.defineReal(base + strings.Repeat(" * "+base, power-1))
	default:
		// With one operand, last is the same as first, and the format does not use it.
		first := n.numberOf(operands[0])
		last := n.numberOf(operands[len(operands)-1])
		return n.defineReal(fmt.Sprintf(arithmeticForms[e.Op()], first, last))
	}
}

// fold joins one or more values with an operator of two operands, from left to right.
func (n *node) fold(op stl.Op, values []string) string {
	result := values[0]
	for _, value := range values[1:] {
		result = n.defineReal(fmt.Sprintf(arithmeticForms[op], result, value))
	}
	return result
}

// delay returns x as it was so many ticks ago. Lustre's pre looks back one
// tick, so each tick takes an equation. It stops early if the node is too large, and will be refused.
func (n *node) delay(x string, ticks int64) string {
	for range ticks {
		if n.size > maxSize {
			break
		}
		x = n.defineReal(x + " -> pre " + x)
	}
	return x
}

// literal returns the shortest decimal that reads back as x, so that 0.1 is
// the 0.1 of the user's model. Such decimals are in the same order as their floats.
func literal(x float64) string {
	digits := strconv.FormatFloat(math.Abs(x), 'f', -1, 64)
	if !strings.Contains(digits, ".") {
		digits += ".0" // Without a point it would be an int.
	}
	if x < 0 {
		return "(-" + digits + ")" // Two minus signs in a row would start a comment.
	}
	return digits
}

// seconds returns a period as a literal.
func seconds(period time.Duration) string { return literal(float64(period) / float64(time.Second)) }
