package judge

import (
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
	isFirst := len(r.explained[i].List) == 0
	r.explained[i].Add(v, j.config.Explained, r.explain)
	if j.config.Alert == nil {
		return
	}
	if isFirst {
		j.config.Alert(v.Requirement, r.origin(), r.explained[i].List[0])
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

// withLines returns a violation with its key and its lines.
func (r *keyRun) withLines(v check.Violation) report.Violation {
	return report.Violation{
		Key:       r.key,
		Tick:      v.From,
		Last:      report.LastUnbroken(v),
		Line:      r.lines.First(v.From),
		KnownAt:   v.KnownAt,
		KnownLine: r.lines.First(v.KnownAt),
	}
}

// explain returns a violation with its reasons too.
func (r *keyRun) explain(v check.Violation) report.Violation {
	violation := r.withLines(v)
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
