package future

import "github.com/tristl/tristl/kleene"

// A lift keeps the verdicts of a present sub-formula as a timeline.
type lift struct {
	in  *kleene.Value
	out timeline
}

func (l *lift) step(now int64) { l.out.head.word |= word(*l.in) << placeOf(now) }
