package future

import "github.com/tristl/tristl/kleene"

// lift keeps the verdicts of a present sub-formula as a timeline.
type lift struct {
	in  *kleene.Value
	out timeline
}

func (l *lift) step(now int64) {
	l.out.clear()
	verdict := uint64(*l.in)
	l.out.yes.head.bits |= verdict & 1 << (now & 63)
	l.out.no.head.bits |= verdict >> 1 << (now & 63)
}
