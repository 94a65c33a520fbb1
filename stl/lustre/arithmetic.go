package lustre

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/tristl/tristl/stl"
)

// arithmetic has the Lustre of each operator, in terms of its operands.
var arithmetic = map[stl.Op]string{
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

// number returns a variable or a literal that has the value of e.
func (n *node) number(e stl.Expr) string { return once(n.numbers, e, n.compute) }

func (n *node) compute(e stl.Expr) string {
	operands := e.Operands()
	switch e.Op() {
	case stl.OpNumber:
		return literal(e.Value())
	case stl.OpSignal:
		in := n.inputs[e.Name()]
		in.isNumber = true
		return in.number
	case stl.OpAgo:
		x := n.number(operands[0])
		for ticks := e.Ticks(); ticks > 0 && !n.isFull(); ticks-- {
			x = n.define("x", "real", x+" -> pre "+x)
		}
		return x
	case stl.OpPow:
		x := n.number(operands[0])
		return n.define("x", "real", x+strings.Repeat(" * "+x, int(operands[1].Value())-1))
	}
	x, y := n.number(operands[0]), n.number(operands[len(operands)-1])
	return n.define("x", "real", fmt.Sprintf(arithmetic[e.Op()], x, y))
}

// literal returns the shortest decimal that reads back as x, so that 0.1 is
// the 0.1 of the user's model. Such decimals are in the same order as their floats.
func literal(x float64) string {
	digits := strconv.FormatFloat(math.Abs(x), 'f', -1, 64)
	if !strings.Contains(digits, ".") {
		digits += ".0" // or it would be an int
	}
	if x < 0 {
		return "(-" + digits + ")" // two minus signs in a row start a comment
	}
	return digits
}
