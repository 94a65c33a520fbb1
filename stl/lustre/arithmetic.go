package lustre

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/tristl/tristl/stl"
)

var (
	errSqrt    = errors.New("sqrt has no form in Lustre: compare the squares")
	errDivisor = errors.New("division has a form in Lustre only by a constant other than 0: multiply both sides")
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
	case stl.OpSqrt:
		n.refuse(e.Origin(), errSqrt)
	case stl.OpDiv:
		// In Go x/0 is infinite or missing. In Lustre it is any real at all.
		if divisor := operands[1]; divisor.Op() != stl.OpNumber || divisor.Value() == 0 {
			n.refuse(e.Origin(), errDivisor)
		}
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
