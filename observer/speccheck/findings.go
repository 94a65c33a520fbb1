package speccheck

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/speccheck/internal/search"
	"github.com/tristl/tristl/stl"
)

// A reporter turns the answers of an analysis into findings.
type reporter struct {
	*analysis
	found Report

	// interruption is the reason for a question that was not asked.
	interruption error
}

func (a *analysis) report(interruption error) *Report {
	r := reporter{analysis: a, interruption: interruption, found: Report{Findings: []Finding{}}}
	r.addSatisfiability()
	for i := range a.subjects {
		r.addSubject(i)
	}
	slices.SortStableFunc(r.found.Findings, func(f, g Finding) int {
		return cmp.Compare(slices.Index(kinds, f.Kind), slices.Index(kinds, g.Kind))
	})
	return &r.found
}

func (r *reporter) add(kind Kind, requirements []int, message string) {
	finding := Finding{Kind: kind, Message: message}
	for _, i := range requirements {
		finding.Requirements = append(finding.Requirements, r.spec.Requirements[i].Name)
		finding.Lines = append(finding.Lines, r.spec.Requirements[i].Formula.Origin().Line)
	}
	r.found.Findings = append(r.found.Findings, finding)
}

// cover makes the report's ticks enough for an answer that there is no run.
func (r *reporter) cover(answer search.Answer) {
	r.found.Ticks = max(r.found.Ticks, int64(answer.Ticks))
}

func (r *reporter) reason(answer search.Answer) error { return cmp.Or(answer.Reason, r.interruption) }

func (r *reporter) addSatisfiability() {
	isKnown := !slices.ContainsFunc(r.subjects, func(s subject) bool { return s.refusal != nil })
	for _, g := range r.groups {
		r.found.Ticks = max(r.found.Ticks, int64(g.searcher.Ticks()))
		members := slices.DeleteFunc(slices.Clone(g.members), func(i int) bool { return r.subjects[i].inConflict })
		if g.satisfying.Outcome == search.Unknown && len(members) > 0 {
			isKnown = false
			r.add(Unknown, members, fmt.Sprint("it is not known whether a run meets all of these: ", r.reason(g.satisfying)))
		}
	}
	for _, conflict := range r.conflicts {
		r.cover(conflict)
		message := "no run meets all of these, and none of them can be left out"
		if len(conflict.Owners()) == 1 {
			message = "no run meets it"
		} else if conflict.Reason != nil {
			message = fmt.Sprint("no run meets all of these; it is not known whether fewer would do: ", conflict.Reason)
		}
		r.add(Conflict, conflict.Owners(), message)
	}
	if satisfiable := len(r.conflicts) == 0; isKnown || !satisfiable {
		r.found.Satisfiable = &satisfiable
	}
}

func (r *reporter) addSubject(i int) {
	s := &r.subjects[i]
	if s.refusal != nil {
		r.add(Unknown, []int{i}, fmt.Sprint("it is left out of the analysis: ", s.refusal))
		return
	}
	var doubts []string
	doubt := func(question string, answer search.Answer) {
		doubts = append(doubts, fmt.Sprintf("it is not known whether %s: %v", question, r.reason(answer)))
	}
	switch {
	case s.violationAlone.Outcome == search.Impossible:
		r.cover(s.violationAlone)
		r.add(CannotFail, []int{i}, cannotFailMessage(r.spec.Requirements[i].Formula))
	case s.violation.Outcome == search.Impossible:
		r.cover(s.violation)
		others := s.violation.Owners()
		r.add(Implied, append([]int{i}, others...), "it can be violated only together with "+r.oneOf(others))
		if s.violationAlone.Outcome == search.Unknown {
			doubt("it can be violated at all", s.violationAlone)
		}
	case s.violationAlone.Outcome == search.Unknown:
		doubt("it can be violated", s.violationAlone)
	case s.violation.Outcome == search.Unknown:
		doubt("the others imply it", s.violation)
	}
	if !s.inConflict {
		isImpossible := func(answer search.Answer) bool { return answer.Outcome == search.Impossible }
		isUnknown := func(answer search.Answer) bool { return answer.Outcome == search.Unknown }
		if p := slices.IndexFunc(s.firings, isImpossible); p >= 0 {
			r.addCannotFire(i, s.premises[p], s.firings[p])
		} else if p := slices.IndexFunc(s.firings, isUnknown); p >= 0 {
			doubt("its premise can hold", s.firings[p])
		}
	}
	if len(doubts) > 0 {
		r.add(Unknown, []int{i}, strings.Join(doubts, "; "))
	}
}

func cannotFailMessage(f stl.Formula) string {
	if f.Op() == stl.OpEventually && f.Interval().Unbounded {
		return "no run violates it, since an eventually with no upper bound can always wait longer: give it a deadline"
	}
	return "no run violates it"
}

func (r *reporter) addCannotFire(i int, p premise, answer search.Answer) {
	r.cover(answer)
	message := fmt.Sprintf("its premise %.60q cannot hold", explain.Text(p.formula))
	if len(answer.Clauses) > 0 {
		message += " without violating " + r.oneOf(answer.Owners())
	}
	r.add(CannotFire, []int{i}, message)
}

// oneOf names some requirements with their lines, joined by "or".
func (r *reporter) oneOf(requirements []int) string {
	var names []string
	for _, i := range requirements {
		requirement := r.spec.Requirements[i]
		names = append(names, withLine(requirement.Name, requirement.Formula.Origin().Line))
	}
	return strings.Join(names, " or ")
}
