package stateful

// unary is embedded in the [State] of a kind that has one operand, and gives it the method Bind.
type unary struct{ operand, value *float64 }

func (u *unary) Bind(row []float64, at Binding) {
	u.operand = &row[at.Operands[0]]
	u.value = &row[at.Value]
}
