package search

import "github.com/tristl/tristl/stl"

// An event is what a formula awaits with no deadline: "eventually[from,inf] body", however it is spelled.
// The violation of "always p" is the event "not p". A Suite allows one only outside all other temporal operators.
type event struct {
	from int64
	body stl.Formula
}

// A signedFormula is a formula or its negation.
type signedFormula struct {
	formula stl.Formula
	negated bool
}

// A deadliner gives each event of a formula a deadline. Then an event that is merely still open counts for nothing.
type deadliner struct {
	deadline int64
	events   []event
	done     map[signedFormula]stl.Formula
}

// withDeadline returns f with each event due by a tick, and those events.
func withDeadline(f stl.Formula, deadline int) (stl.Formula, []event) {
	d := deadliner{deadline: int64(deadline), done: map[signedFormula]stl.Formula{}}
	rewritten := d.rewrite(f, false)
	if len(d.events) == 0 {
		return f, nil
	}
	return rewritten, d.events
}

// rewrite returns f with deadlines, or its negation.
func (d *deadliner) rewrite(f stl.Formula, negated bool) stl.Formula {
	key := signedFormula{formula: f, negated: negated}
	if _, ok := d.done[key]; !ok {
		d.done[key] = d.rewriteOperator(f, negated)
	}
	return d.done[key]
}

func (d *deadliner) rewriteOperator(f stl.Formula, negated bool) stl.Formula {
	operands := f.Operands()
	all, some := stl.And, stl.Or
	if negated {
		all, some = some, all
	}
	_, isBounded := f.Horizon()
	switch op := f.Op(); {
	case isBounded:
		return negateIf(negated, f)
	case op == stl.OpNot:
		return d.rewrite(operands[0], !negated)
	case op == stl.OpAnd:
		return all(d.rewriteEach(operands, negated)...)
	case op == stl.OpOr:
		return some(d.rewriteEach(operands, negated)...)
	case op == stl.OpImplies:
		return some(d.rewrite(operands[0], !negated), d.rewrite(operands[1], negated))
	case op == stl.OpIff:
		return all(
			some(d.rewrite(operands[0], !negated), d.rewrite(operands[1], negated)),
			some(d.rewrite(operands[0], negated), d.rewrite(operands[1], !negated)),
		)
	case op == stl.OpEventually && !negated, op == stl.OpAlways && negated:
		e := event{from: f.Interval().Lo, body: negateIf(negated, operands[0])}
		d.events = append(d.events, e)
		return stl.Eventually(stl.Between(e.from, max(e.from, d.deadline)), e.body)
	default:
		return negateIf(negated, f)
	}
}

func (d *deadliner) rewriteEach(formulas []stl.Formula, negated bool) []stl.Formula {
	var rewritten []stl.Formula
	for _, f := range formulas {
		rewritten = append(rewritten, d.rewrite(f, negated))
	}
	return rewritten
}

func negateIf(negated bool, f stl.Formula) stl.Formula {
	if negated {
		return stl.Not(f)
	}
	return f
}

// withDeadline returns the question with each of its events due by a tick, and those events.
func (q Question) withDeadline(deadline int) (Question, []event) {
	due := q.with(nil)
	goal, events := withDeadline(q.Goal, deadline)
	due.Goal = goal
	for _, clause := range q.Clauses {
		if q.Meet {
			formula, awaited := withDeadline(clause.Formula, deadline)
			clause.Formula = formula
			events = append(events, awaited...)
		}
		due.Clauses = append(due.Clauses, clause)
	}
	return due, events
}

// asInvariant returns the body and the first tick of "always[from,inf] body", however it is spelled.
func asInvariant(f stl.Formula) (body stl.Formula, from int64, ok bool) {
	negated := false
	for f.Op() == stl.OpNot {
		f = f.Operands()[0]
		negated = !negated
	}
	isAlways := f.Op() == stl.OpAlways && !negated || f.Op() == stl.OpEventually && negated
	if !isAlways || !f.Interval().Unbounded {
		return stl.Formula{}, 0, false
	}
	return negateIf(negated, f.Operands()[0]), f.Interval().Lo, true
}
