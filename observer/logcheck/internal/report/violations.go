package report

import (
	"slices"

	"github.com/tristl/tristl/observer/check"
)

// A Violation is a stretch of False ticks, from Tick to Last. The fields after MayLastLonger describe its first tick.
type Violation struct {
	Key             string
	Tick, Last      int64
	MayLastLonger   bool  // It is not known whether the tick after Last is False too.
	KnownAt         int64 // the step that decided the tick
	Line, KnownLine int64 // the log's lines for Tick and for KnownAt, or 0 if they are not known
	Why             []check.Reason
}

// EarliestViolations collects the earliest violations of one requirement from the calls to a checker.
//
// That takes care for two reasons. A tick may be decided after a later one. And of ticks that
// are apart, a [check.Violation] gives only the first, the last and how many there are.
// So a violation is left out unless its first tick is sure. The ribbon still has it.
type EarliestViolations struct {
	List      []Violation // in the order of their ticks
	lastFalse int64       // the greatest tick that has been added
}

// Add takes the False ticks that one call has shown, and keeps at most limit violations.
// It calls explain only if the first of those ticks begins one that is kept.
func (e *EarliestViolations) Add(v check.Violation, limit int, explain func(check.Violation) Violation) {
	e.lastFalse = max(e.lastFalse, v.To)
	place := len(e.List)
	for place > 0 && e.List[place-1].Tick > v.From {
		place--
	}
	switch {
	case place > 0 && e.List[place-1].Last+1 == v.From:
		e.end(place-1, LastUnbroken(v))
	case !v.Ongoing && place < limit:
		e.List = slices.Insert(e.List, place, explain(v))
		e.end(place, LastUnbroken(v))
	}

	// If v may have the tick before a violation, that may be only the rest of another. So it is not shown as one.
	e.List = slices.DeleteFunc(e.List, func(kept Violation) bool { return v.From < kept.Tick && kept.Tick <= v.To+1 })
	e.List = e.List[:min(len(e.List), limit)]
}

// end gives the i-th violation its last tick. If the next one starts directly after that, it takes in that one too.
func (e *EarliestViolations) end(i int, last int64) {
	if i+1 < len(e.List) && e.List[i+1].Tick == last+1 {
		last = e.List[i+1].Last
		e.List = slices.Delete(e.List, i+1, i+2)
	}
	e.List[i].Last = last
	e.List[i].MayLastLonger = last < e.lastFalse
}

// LastUnbroken returns a tick up to which every tick of v is known to be False.
func LastUnbroken(v check.Violation) int64 {
	if v.Ticks == v.To-v.From+1 {
		return v.To
	}
	return v.From
}
