package stateful

import "math"

// Blockwise is a [Kind] that can compute many ticks at once from whole columns, and needs no [State] for that.
// The offline engine takes any other Kind through its State, a tick at a time.
type Blockwise interface {
	Kind
	// Block writes the values of a block of ticks, the first of which is from. It must agree with [State.Take].
	Block(out []float64, from int64, operands []Column)
}

// A Column is an operand on a trace.
type Column struct {
	// Block has the operand at the ticks of the block.
	Block []float64
	// Whole has the operand from tick 0, and may be read up to the end of the block.
	// If it ends sooner, the operand is missing from there on.
	Whole []float64
}

// Read fills out with the operand at consecutive ticks, the first of which is from.
// A tick before 0 has the value of tick 0.
func (c Column) Read(out []float64, from int64) {
	if from < 0 && len(c.Whole) > 0 {
		beforeZero := min(-from, int64(len(out)))
		fill(out[:beforeZero], c.Whole[0])
		out = out[beforeZero:]
	}
	first := min(max(from, 0), int64(len(c.Whole)))
	copied := copy(out, c.Whole[first:])
	fill(out[copied:], math.NaN())
}

func fill[T any](out []T, value T) {
	for i := range out {
		out[i] = value
	}
}
