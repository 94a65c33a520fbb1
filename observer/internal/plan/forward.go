package plan

import (
	"fmt"
	"math"

	"github.com/tristl/tristl/stl"
)

// forwarded has the fields of a Term that its methods replace.
type forwarded struct {
	X, Y       *Term
	Ticks, Lag int64
}

func (t *Term) forward() {
	if len(t.operands) > 0 {
		t.X, t.Y = t.Arguments()
	}
	t.Ticks = t.Timing().Farthest
	t.Lag = t.lookBack
}

func ownKey(e stl.Expr) string {
	return fmt.Sprintf("%d %q %x %d", e.Op(), e.Name(), math.Float64bits(e.Value()), e.Ticks())
}
