package search

import "github.com/tristl/tristl/stl"

// An eventuality is what a formula awaits with no deadline: "eventually[from,inf] body", however it is spelled.
// The violation of "always p" is the eventuality "not p".
// A Suite allows one only outside all other temporal operators.
type eventuality struct {
	from int64
	body stl.Formula
}

// A signedFormula is a formula or its negation.
type signedFormula struct {
	formula stl.Formula
	negated bool
}

// A deadlineRewriter gives each eventuality of a formula a deadline.
// Then one that is merely still open counts for nothing.
// It pushes negations inwards, since only there does it show whether an operator is an eventuality.
type deadlineRewriter struct {
	deadline      int64
	eventualities []eventuality
	done          map[signedFormula]stl.Formula
}

// withDeadline returns f with each eventuality due by a tick, and those eventualities.
func withDeadline(f stl.Formula, deadline int) (stl.Formula, []eventuality) {
	d := deadlineRewriter{deadline: int64(deadline), done: map[signedFormula]stl.Formula{}}
	rewritten := d.rewrite(f, false)
	if len(d.eventualities) == 0 {
		return f, nil
	}
	return rewritten, d.eventualities
}

// rewrite returns f with deadlines, or its negation.
func (d *deadlineRewriter) rewrite(f stl.Formula, negated bool) stl.Formula {
	key := signedFormula{formula: f, negated: negated}
	if _, ok := d.done[key]; !ok {
		d.done[key] = d.rewriteOperator(f, negated)
	}
	return d.done[key]
}

// rewriteOperator is rewrite for a formula that has not been seen.
func (d *deadlineRewriter) rewriteOperator(f stl.Formula, negated bool) stl.Formula {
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
		e := eventuality{from: f.Interval().Lo, body: negateIf(negated, operands[0])}
		d.eventualities = append(d.eventualities, e)
		return stl.Eventually(stl.Between(e.from, max(e.from, d.deadline)), e.body)
	default:
		return negateIf(negated, f)
	}
}

func (d *deadlineRewriter) rewriteEach(formulas []stl.Formula, negated bool) []stl.Formula {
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

// withDeadline returns the question with each of its eventualities due by a tick, and those eventualities.
func (q Question) withDeadline(deadline int) (Question, []eventuality) {
	due := q.with(nil)
	goal, eventualities := withDeadline(q.Goal, deadline)
	due.Goal = goal
	for _, clause := range q.Clauses {
		if q.Meet {
			formula, awaited := withDeadline(clause.Formula, deadline)
			clause.Formula = formula
			eventualities = append(eventualities, awaited...)
		}
		due.Clauses = append(due.Clauses, clause)
	}
	return due, eventualities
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
