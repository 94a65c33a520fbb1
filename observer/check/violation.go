package check

import (
	"github.com/tristl/tristl/observer/internal/judge"
	"github.com/tristl/tristl/observer/internal/memory"
)

// A Violation is the ticks of one requirement that a call showed to be False.
//
// Under an outermost always they are ticks of its operand. Any other requirement
// is violated at most once: at tick 0 or, if it is "at end", at the last.
type Violation struct {
	Requirement string
	From, To    int64 // These are the first and the last of the ticks.
	Ticks       int64 // This is how many there are.
	KnownAt     int64 // This step showed it. If the call took several steps, it is the first that showed any.
	Ongoing     bool  // Tick From-1 has already been reported False.

	// onlyProlongs is set if the ticks are apart, and yet each stretch of them prolongs an earlier violation.
	onlyProlongs bool
}

// IsNew reports whether some of the ticks begin a violation, and do not only prolong
// one. That can be so even if v is Ongoing, since one call can show ticks that are apart.
func (v Violation) IsNew() bool { return !v.Ongoing || v.isApart() && !v.onlyProlongs }

// isApart reports whether the ticks are not consecutive: some tick between From and To is not among them.
func (v Violation) isApart() bool { return v.Ticks <= v.To-v.From }

// violationOf gives some False ticks of a requirement their public form.
func violationOf(requirement string, v judge.Violation) Violation {
	return Violation{
		Requirement: requirement,
		From:        v.From,
		To:          v.To,
		Ticks:       v.Ticks,
		KnownAt:     v.KnownAt,
		Ongoing:     v.Ongoing,
	}
}

// A violationList has a place for the Violation of each requirement.
type violationList []Violation

func violationListBytes(requirements int) int64 { return memory.Of[Violation](requirements) }

// collect returns the violations that a run has found since the last collect. They lie in the list.
func (l violationList) collect(run *judge.Run) []Violation {
	if !run.MayHaveViolations() {
		return nil
	}
	return l.fill(run)
}

// fill is apart from collect so that the common case there stays short.
func (l violationList) fill(run *judge.Run) []Violation {
	violated := run.EndCall()
	count := 0
	for i := range violated.All() {
		violated.Remove(i)
		report := run.Report(i)
		v := &l[count]
		*v = violationOf(run.Program.Requirements[i].Name, report.All)
		v.onlyProlongs = v.Ongoing && v.isApart() && report.New.Ticks == 0
		count++
	}
	if count == 0 {
		return nil
	}
	return l[:count:count]
}
