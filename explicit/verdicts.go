package explicit

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/stl"
)

// Verdicts returns the verdict of f at each tick of the trace, as it stands
// after the last step. Every sub-formula is Unknown at the ticks to come.
func Verdicts(f stl.Formula, trace Trace) ([]kleene.Value, error) {
	ticks, err := trace.ticksFor(f)
	if err != nil {
		return nil, err
	}
	return evaluate(kleeneLogic, f, trace, ticks, 0), nil
}

var kleeneLogic = logic[kleene.Value]{
	yes:     kleene.True,
	no:      kleene.False,
	unknown: kleene.Unknown,
	not:     kleene.Value.Not,
	and:     kleene.Value.And,
	or:      kleene.Value.Or,
	compare: comparisonVerdict,
}

// comparisonVerdict is True if the comparison holds for every number of x with every number of y.
// It is False if it holds for no such pair, and otherwise Unknown.
func comparisonVerdict(op stl.Op, x, y Range) kleene.Value {
	if x.isMissing() || y.isMissing() {
		return kleene.Unknown
	}
	switch op {
	case stl.OpLess:
		return verdictOf(x.Hi < y.Lo, x.Lo < y.Hi)
	case stl.OpLessEqual:
		return verdictOf(x.Hi <= y.Lo, x.Lo <= y.Hi)
	case stl.OpGreater:
		return comparisonVerdict(stl.OpLess, y, x)
	case stl.OpGreaterEqual:
		return comparisonVerdict(stl.OpLessEqual, y, x)
	case stl.OpEqual:
		return comparisonVerdict(stl.OpLessEqual, x, y).And(comparisonVerdict(stl.OpLessEqual, y, x))
	case stl.OpNotEqual:
		return comparisonVerdict(stl.OpEqual, x, y).Not()
	default:
		panic(noDefinition(op))
	}
}

func verdictOf(mustHold, mayHold bool) kleene.Value {
	if mustHold != mayHold {
		return kleene.Unknown
	}
	return kleene.Of(mustHold)
}
