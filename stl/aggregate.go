package stl

// An aggregate is a number that sums up earlier ticks. At tick t, one with the
// interval [Lo,Hi] takes the ticks of [t-Hi, t-Lo] that are not before 0, so
// From(0) takes every tick so far. Nothing inside an aggregate may look ahead.
// The README says what each is at start-up, and where a sample is missing.
//
// In mean(x where p from q), the conditions p and q are called "the where" and "the from".

import (
	"errors"
	"fmt"
	"slices"
	"time"
)

// Count is the number of ticks of [t-Hi, t-Lo] at which f holds.
func Count(in Interval, f Formula) Expr { return aggregate(OpCount, in, 0, f.node) }

// Duration is [Count] times the period, in seconds.
func Duration(in Interval, f Formula, period time.Duration) Expr {
	return aggregate(OpDuration, in, period, f.node)
}

// Fraction is the share of the ticks of [t-Hi, t-Lo] at which f holds. With no ticks, it is missing.
func Fraction(in Interval, f Formula) Expr { return aggregate(OpFraction, in, 0, f.node) }

// Sum is the sum of x over the ticks of [t-Hi, t-Lo].
func Sum(in Interval, x Expr) Expr { return aggregate(OpSum, in, 0, x.node) }

// Integral is [Sum] times the period, in seconds.
func Integral(in Interval, x Expr, period time.Duration) Expr {
	return aggregate(OpIntegral, in, period, x.node)
}

// Mean is the mean of x over the ticks of [t-Hi, t-Lo]. With no ticks, it is missing.
func Mean(in Interval, x Expr) Expr { return aggregate(OpMean, in, 0, x.node) }

// Stddev is the standard deviation of x over the n ticks of [t-Hi, t-Lo], with
// n as the divisor. With no ticks, it is missing.
func Stddev(in Interval, x Expr) Expr { return aggregate(OpStddev, in, 0, x.node) }

// MinOver is the least x at the ticks of [t-Hi, t-Lo]. With no ticks, it is missing.
func MinOver(in Interval, x Expr) Expr { return aggregate(OpMinOver, in, 0, x.node) }

// MaxOver is the greatest x at the ticks of [t-Hi, t-Lo]. With no ticks, it is missing.
func MaxOver(in Interval, x Expr) Expr { return aggregate(OpMaxOver, in, 0, x.node) }

// First is x at the first of the ticks so far that [Expr.Where] and [Expr.From]
// leave. With no ticks, it is missing.
func First(x Expr) Expr { return aggregate(OpFirst, From(0), 0, x.node) }

// Last is x at the last of the ticks so far that [Expr.Where] and [Expr.From]
// leave. With no ticks, it is missing.
func Last(x Expr) Expr { return aggregate(OpLast, From(0), 0, x.node) }

// Increase is the growth of a counter from tick to tick in [t-Hi, t-Lo]. A fall counts as a reset to 0.
func Increase(in Interval, counter Expr) Expr { return aggregate(OpIncrease, in, 0, counter.node) }

// Where returns the aggregate e without the ticks at which f is False. [Increase] takes no Where.
func (e Expr) Where(f Formula) Expr {
	n, err := orEmpty(e.node).withWhere(orEmpty(f.node))
	return Expr{buildUnless(err, n)}
}

// From returns the aggregate e over the ticks from the last one at which f held,
// that one included. Before f has held there are none. The interval of e must be [0,inf].
func (e Expr) From(f Formula) Expr {
	n, err := orEmpty(e.node).withFrom(orEmpty(f.node))
	return Expr{buildUnless(err, n)}
}

// Conditions returns what [Expr.Where] and [Expr.From] gave an aggregate. One
// that was not given is the zero Formula, whose Op is 0.
func (e Expr) Conditions() (where, from Formula) {
	n := orEmpty(e.node)
	if n.hasWhere {
		where = Formula{n.operands[1]}
	}
	if n.hasFrom {
		from = Formula{n.operands[len(n.operands)-1]}
	}
	return where, from
}

func aggregate(op Op, in Interval, period time.Duration, operand *node) Expr {
	return Expr{build(node{op: op, interval: in, period: period, operands: []*node{orEmpty(operand)}})}
}

// withWhere returns n with a where, ready to be built.
func (n *node) withWhere(where *node) (node, error) {
	if err := n.checkNewCondition("where", n.hasWhere); err != nil {
		return node{}, err
	}
	changed := n.withOperands(slices.Insert(slices.Clone(n.operands), 1, where))
	changed.hasWhere = true
	return changed, nil
}

// withFrom returns n with a from, ready to be built.
func (n *node) withFrom(from *node) (node, error) {
	if err := n.checkNewCondition("from", n.hasFrom); err != nil {
		return node{}, err
	}
	changed := n.withOperands(append(slices.Clone(n.operands), from))
	changed.hasFrom = true
	return changed, nil
}

// withOperands returns the aggregate n with other operands, and without what build has added.
func (n *node) withOperands(operands []*node) node {
	return node{
		op: n.op, operands: operands, interval: n.interval, period: n.period, hasWhere: n.hasWhere, hasFrom: n.hasFrom,
	}
}

// checkNewCondition returns an error unless n can be given a condition.
// The word is "where" or "from", and hasOne says whether n has that condition already.
func (n *node) checkNewCondition(word string, hasOne bool) error {
	switch {
	case n.err != nil:
		return n.err
	case !n.op.IsAggregate():
		return fmt.Errorf("only an aggregate takes a %s, and %v is none", word, n.op)
	case hasOne:
		return fmt.Errorf("%v has a %s already: join the two conditions into one", n.op, word)
	}
	return nil
}

// buildUnless builds n if err is nil. Otherwise it returns a node with that fault.
func buildUnless(err error, n node) *node {
	if err != nil {
		return &node{err: err}
	}
	return build(n)
}

// checkAggregate returns the fault of the aggregate n under the rules that only aggregates have.
func (n *node) checkAggregate() error {
	hasBounds := n.interval != From(0)
	switch {
	case n.firstFuture != nil:
		return lookAheadError(n.firstFuture, "inside "+n.op.String())
	case hasBounds && (n.op == OpFirst || n.op == OpLast):
		return fmt.Errorf("%v takes no bounds: choose its ticks with where or from, "+
			"or write ago[n](x) for the value n ticks ago", n.op)
	case hasBounds && n.hasFrom:
		return fmt.Errorf("%v has both bounds and a from, which each say where its ticks start: leave one out", n.op)
	case n.hasWhere && n.op == OpIncrease:
		return errors.New("increase takes no where, since it needs every tick to see a reset: " +
			"leave that out, or use from")
	}
	return nil
}

// lookAheadError is the error for a future operator in a place that allows none.
func lookAheadError(future *node, place string) error {
	return fmt.Errorf("%v looks ahead, which nothing %s may do: "+
		"look back with once, historically, since or prev", future.op, place)
}
