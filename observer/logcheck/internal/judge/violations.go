package judge

import (
	"slices"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
)

// noteViolations takes the violations of one call to the checker, while it still has the history to explain them.
func (r *keyRun) noteViolations(violations []check.Violation) {
	for i := range violations {
		// Only the page tells how long a violation lasts.
		if violations[i].IsNew() || r.judge.config.Plots != nil {
			r.noteViolation(violations[i])
		}
	}
}

func (r *keyRun) noteViolation(v check.Violation) {
	j := r.judge
	i := j.requirementIndex[v.Requirement]
	if r.isOver != nil && r.isOver(i) {
		return
	}
	isFirst := len(r.explained[i]) == 0
	r.explained[i] = r.keepEarliest(r.explained[i], v)
	if j.config.Alert == nil {
		return
	}
	if isFirst {
		j.config.Alert(v.Requirement, r.origin(), r.explained[i][0])
	} else {
		r.alertAgain(v)
	}
}

// alertAgain tells, without reasons, of a further stretch of violations if v starts one.
func (r *keyRun) alertAgain(v check.Violation) {
	alert := r.judge.config.Alert
	switch {
	case !v.Ongoing:
		alert(v.Requirement, r.origin(), r.withLines(v))
	case v.IsNew():
		// Here v prolongs one stretch and also starts another, of which only the last tick is known.
		lastTick := check.Violation{From: v.To, To: v.To, Ticks: 1, KnownAt: r.checker().Ticks() - 1}
		alert(v.Requirement, r.origin(), r.withLines(lastTick))
	}
}

// keepEarliest adds v to the kept violations of its requirement, if it is among the earliest.
// They stay in the order of their ticks, although an earlier tick may be decided after a later one.
func (r *keyRun) keepEarliest(kept []report.Violation, v check.Violation) []report.Violation {
	limit := r.judge.config.Explained
	i := len(kept)
	for i > 0 && kept[i-1].Tick > v.From {
		i--
	}
	prolongsEarlier := i > 0 && kept[i-1].Last+1 == v.From
	switch {
	case prolongsEarlier:
		i--
		kept[i].Last = lastUnbroken(v)
	case i < limit:
		kept = slices.Insert(kept, i, r.explain(v))
	default:
		return kept
	}

	reachesLater := i+1 < len(kept) && kept[i].Last+1 == kept[i+1].Tick
	if reachesLater {
		kept[i].Last = kept[i+1].Last
		kept = slices.Delete(kept, i+1, i+2)
	}
	return kept[:min(len(kept), limit)]
}

// lastUnbroken returns a tick up to which every tick of v is known to be False.
func lastUnbroken(v check.Violation) int64 {
	if v.Ticks == v.To-v.From+1 {
		return v.To
	}
	return v.From
}

// withLines returns a violation with its key and its lines.
func (r *keyRun) withLines(v check.Violation) report.Violation {
	return report.Violation{
		Key:       r.key,
		Tick:      v.From,
		Last:      lastUnbroken(v),
		Line:      r.lines.First(v.From),
		KnownAt:   v.KnownAt,
		KnownLine: r.lines.First(v.KnownAt),
	}
}

// explain returns a violation with its reasons too.
func (r *keyRun) explain(v check.Violation) report.Violation {
	violation := r.withLines(v)
	// The reasons must be those of v.From, which heads them. Of an Ongoing v, Explain may pick a later tick.
	v.Ongoing = false
	violation.Why = r.checker().Explain(v).Reasons
	if !r.judge.holds.wholeRows {
		return violation // A value may be held from any earlier line, so the lines of its ticks would mislead.
	}
	for i := range violation.Why {
		reason := &violation.Why[i]
		if reason.Leaf && len(reason.Ticks) > 0 {
			from := reason.Ticks[0][0]
			to := reason.Ticks[len(reason.Ticks)-1][1]
			reason.Claim += r.lines.Note(from, to)
		}
	}
	return violation
}
