package explain

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// An Extreme is a min or a max of three or more operands, with those that gave it its value.
type Extreme struct {
	Value
	Operands []string // their labels, in the order of the ticks
	Signals  []string // the signals that they read
}

func isExtreme(x stl.Expr) bool { return x.Op() == stl.OpMinOf || x.Op() == stl.OpMaxOf }

// describeExtreme finds the first operand that has the value of x, at each of some ticks.
func (e *evidence) describeExtreme(x stl.Expr, at ticks.Set) Extreme {
	p := e.history.explainer.plan
	extreme := Extreme{Value: e.summarize(Label(x), x, at)}
	operands := x.Operands()
	columns := make([]int, len(operands))
	for i, operand := range operands {
		columns[i] = e.columnOf(p.TermOf(operand))
	}

	named := make([]bool, len(operands))
	for _, row := range e.rowsAt(at) {
		value := e.valueIn(row, p.TermOf(x))
		hasValue := func(column int) bool { return column >= 0 && e.valueAt(row.entry, column) == value }
		i := slices.IndexFunc(columns, hasValue)
		if i < 0 || named[i] {
			continue // The value is missing, or is that of a constant, or of an operand that is named already.
		}
		named[i] = true
		extreme.Operands = append(extreme.Operands, Label(operands[i]))
		for _, inside := range Walk(part{expr: operands[i]}) {
			if inside.expr.Op() == stl.OpSignal {
				extreme.Signals = append(extreme.Signals, inside.expr.Name())
			}
		}
	}
	return extreme
}
