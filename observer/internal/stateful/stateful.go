// Package stateful defines the terms whose value depends on earlier ticks, such as ago, delta and the aggregates.
// It also has the few that depend on one tick alone, but on more operands than a function of package plan can have.
//
// Each operator is a [Kind], with one row in the table of this file. The aggregates start in aggregate.go.
// The engines know only the interfaces here, so none of them changes for a new operator.
//
// A term is bound once to the variables that have its operands and its value. So the methods that take a tick
// do not depend on how many operands it has, or on what computed them earlier in the tick.
package stateful

import (
	"math"

	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// kinds has a constructor for each operator that keeps state.
var kinds = map[stl.Op]func(stl.Expr) Kind{
	stl.OpAgo:   newAgo,
	stl.OpDelta: newDelta,
	stl.OpRate:  newRate,

	stl.OpMinOf:  newAcross,
	stl.OpMaxOf:  newAcross,
	stl.OpSumOf:  newAcross,
	stl.OpMeanOf: newAcross,

	stl.OpCount:    newAggregate,
	stl.OpDuration: newAggregate,
	stl.OpFraction: newAggregate,
	stl.OpSum:      newAggregate,
	stl.OpIntegral: newAggregate,
	stl.OpMean:     newAggregate,
	stl.OpStddev:   newAggregate,
	stl.OpMinOver:  newAggregate,
	stl.OpMaxOver:  newAggregate,
	stl.OpFirst:    newAggregate,
	stl.OpLast:     newAggregate,
	stl.OpIncrease: newAggregate,
}

// KindOf returns the Kind of an expression's outermost operator, or nil if it has none.
func KindOf(e stl.Expr) Kind {
	newKind, ok := kinds[e.Op()]
	if !ok {
		return nil
	}
	return newKind(e)
}

// A Kind is an operator with its parameters, such as ago[3]. It never changes, so all runs share it.
// It may also be [Blockwise].
type Kind interface {
	// Timing says how the value depends on the past.
	Timing() Timing
	// NewState returns the state of one run. Its slices are made when its owner allocates it, through package state.
	NewState() State
}

// Forever stands in a [Timing] for a number of ticks that has no bound.
const Forever = math.MaxInt64

// Timing says how the value of an operator depends on the past of its operands. All its numbers are ticks.
// They are the operator's own, and leave out what stateful terms among the operands add.
type Timing struct {
	// The value at tick n comes from the operands at the ticks from n-Farthest to n-Nearest.
	Nearest, Farthest int64
	// If the operands are the same from tick n on, the value is the same from tick n+Settles on.
	// That is not Farthest: a running maximum looks back for ever, and yet settles at once.
	// Only an [Aggregate] with no upper bound may change after that, by a [Drift].
	Settles int64
	// If the operands are the same from tick n on, a [Drift] foresees the value after tick n+DriftsAfter.
	// It is 0 for an operator that has no Drift.
	DriftsAfter int64
	// If the operands are missing before tick n > 0, the value may be missing before tick n+StartUp.
	StartUp int64
}

// A Binding says where in a row of numbers a term finds its operands, and where it puts its value.
type Binding struct {
	Operands []int
	Value    int
	// An operator that [HasRange] puts the ends of its range here. Its Value is missing unless they are equal.
	Low, High int
}

// A State is what one term remembers in one run. It is given the ticks in order, from 0.
// Try, Take and Repeat allocate nothing and cannot fail. NaN is a missing value.
type State interface {
	// Declare lists the fields, but no saved piece. The owner declares that, under the term's key, with Code.
	state.Declarer
	// Code saves or loads all that later ticks depend on, in a run that has taken so many ticks.
	Code(codec state.Codec, taken int64)
	// Bind ties the term to the row of its run, before the first tick.
	// A term keeps pointers into the row, since a tick is then faster than with indices.
	Bind(row []float64, at Binding)
	// StartUnknown makes a state that has just been reset go on from tick now > 0, with all before that unknown.
	// It then gives no value and no range that a run from tick 0 would contradict.
	StartUnknown(now int64)

	// Try writes the value for tick now, and remembers nothing. The same tick can be tried with other operands.
	Try(now int64)
	// Take writes the value for tick now, as Try does, and moves on to the next tick.
	Take(now int64)
	// Repeat takes so many ticks from now on, all with the operands of the tick before.
	// It writes no value. The term has settled before Repeat is called, or else has a [Drift].
	// Once it has settled, the time must not grow with the ticks or with a window.
	Repeat(now, ticks int64)
}
