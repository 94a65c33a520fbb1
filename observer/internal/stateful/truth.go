package stateful

// A formula inside an aggregate is computed as a term too. Its value is a truth:
// 1 for True, 0 for False, and NaN for Unknown. This file has what such terms share.

import (
	"math"

	"github.com/tristl/tristl/kleene"
)

// truths has the truth of each verdict. Its length lets an index be masked, which spares a bounds check.
var truths = [4]float64{kleene.Unknown: math.NaN(), kleene.True: 1, kleene.False: 0}

// TruthOf returns the number that stands for a verdict.
func TruthOf(v kleene.Value) float64 { return truths[v&3] }

// VerdictOf is the inverse of [TruthOf].
func VerdictOf(truth float64) kleene.Value { return Decide(truth > 0, truth <= 0) }

// Decide returns True if something surely holds, False if it surely fails, and Unknown if neither is sure.
// It compiles to no branch, which noisy input would make the processor mispredict.
func Decide(holds, fails bool) kleene.Value {
	return kleene.Value(oneIf(holds))*kleene.True | kleene.Value(oneIf(fails))*kleene.False
}

func oneIf(holds bool) uint8 {
	if holds {
		return 1
	}
	return 0
}
