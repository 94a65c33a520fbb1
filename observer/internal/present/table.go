package present

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/plan"
)

// A pair is the verdicts of two operands, as an index into a table. Looking a
// result up takes no branch, which noisy input would have mispredicted.
type pair uint

const pairs = 16

func pairOf(left, right kleene.Value) pair { return (pair(left)*4 + pair(right)) % pairs }

func tabulate[T any](entry func(left, right kleene.Value) T) (table [pairs]T) {
	values := []kleene.Value{kleene.Unknown, kleene.True, kleene.False}
	for _, left := range values {
		for _, right := range values {
			table[pairOf(left, right)] = entry(left, right)
		}
	}
	return table
}

var andTable = tabulate(func(left, right kleene.Value) plan.Output { return plan.OutputOf(left.And(right)) })
