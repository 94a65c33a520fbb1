package explicit

import (
	"math"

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

func comparisonVerdict(op stl.Op, x, y float64) kleene.Value {
	if math.IsNaN(x) || math.IsNaN(y) {
		return kleene.Unknown
	}
	return kleene.Of(holds(op, x, y))
}
