package check

import (
	"github.com/tristl/tristl/observer/internal/judge"
	"github.com/tristl/tristl/observer/internal/memory"
)

// A Violation is the ticks of one requirement that a call showed to be False.
//
// Under an outermost always they are ticks of its operand. Any other
// requirement is violated at most once, at tick 0.
type Violation struct {
	Requirement string
	From, To    int64 // These are the first and the last of the ticks.
	Ticks       int64 // This is how many there are.
	KnownAt     int64 // This step showed it. If the call took several steps, it is the first that showed any.
	Ongoing     bool  // Tick From-1 has already been reported False.
}

// IsNew reports whether some of the ticks begin a violation, and do not only prolong
// one. That can be so even if v is Ongoing, since one call can show ticks that are apart.
func (v Violation) IsNew() bool { return !v.Ongoing || v.Ticks <= v.To-v.From }

// A violationList has a place for the Violation of each requirement, into which a run writes.
type violationList []Violation

func violationListBytes(requirements int) int64 { return memory.Of[Violation](requirements) }

// place is the judge.ViolationStore of the list.
func (l violationList) place(i int) *judge.Violation { return (*judge.Violation)(&l[i]) }

// collect ends a call of a run, and returns its violations, which it moves to the front of the list.
func (l violationList) collect(run *judge.Run) []Violation {
	violated := run.EndCall()
	count := 0
	for i := range violated.All() {
		violated.Remove(i)
		l[count] = l[i]
		count++
	}
	if count == 0 {
		return nil
	}
	return l[:count:count]
}
