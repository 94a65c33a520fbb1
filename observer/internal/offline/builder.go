package offline

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/machine"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// A builder turns the nodes of a plan into comparisons and passes.
type builder struct {
	plan  *plan.Plan
	terms *Terms

	ofColumns   []columnComparison
	ofTerms     []termComparison
	passes      []pass
	resultCount int
	built       map[*plan.Node]operand
}

func newBuilder(p *plan.Plan, terms *Terms) *builder {
	return &builder{plan: p, terms: terms, built: map[*plan.Node]operand{}}
}

// operand returns the operand that has the verdicts of ref. It builds each node only once.
func (b *builder) operand(ref plan.Ref) operand {
	built, ok := b.built[ref.Node]
	if !ok {
		built = b.node(ref.Node)
		b.built[ref.Node] = built
	}
	if ref.Negated {
		return built.not()
	}
	return built
}

func (b *builder) node(n *plan.Node) operand {
	switch n.Kind {
	case plan.True:
		return b.addPass(pass{op: opTrue})
	case plan.Atom:
		return b.atom(n)
	case plan.And:
		return b.addPass(pass{op: opAnd, x: b.operand(n.Left), y: b.operand(n.Right)})
	case plan.Delay:
		return b.addWindow(opDelay, b.operand(n.Right), n.B)
	case plan.Since:
		return b.windowAndChain(opOnce, opSince, n)
	case plan.Until:
		return b.until(n)
	default:
		panic("offline: plan.Add makes no node of the kind " + n.Kind.String())
	}
}

func (b *builder) until(n *plan.Node) operand {
	switch {
	case n.A == 0:
		return b.windowAndChain(opEventually, opUntil, n)
	case n.Left.IsTrue():
		// eventually[a,b] is eventually[0,b-a], read a ticks later.
		fromZero := b.operand(b.plan.Eventually(0, n.B-n.A, n.Right))
		return b.addWindow(opAdvance, fromZero, n.A)
	default:
		return b.operand(b.plan.FromZero(n))
	}
}

// windowAndChain builds an Until or a Since whose lower bound is 0. The chain is the same operator with no
// upper bound. If the left side holds up to any goal, it holds up to the nearest one. So it is enough that
// the chain holds, and that some goal is within the window.
func (b *builder) windowAndChain(window, chain op, n *plan.Node) operand {
	goal := b.operand(n.Right)
	if n.Left.IsTrue() {
		return b.addWindow(window, goal, n.B)
	}
	chainHolds := b.addPass(pass{op: chain, x: b.operand(n.Left), y: goal})
	if n.B == plan.Forever {
		return chainHolds
	}
	goalInTime := b.addWindow(window, goal, n.B)
	return b.addPass(pass{op: opAnd, x: chainHolds, y: goalInTime})
}

// atom builds a comparison. A side may be an aggregate over a gap, which is known only to lie in a range.
func (b *builder) atom(n *plan.Node) operand {
	ofNumbers := n.OfNumbers()
	if ofNumbers == n || n.Comparison == stl.OpEqual {
		return b.compareNumbers(ofNumbers.X, ofNumbers.Comparison, ofNumbers.Y)
	}
	// It is True if it holds where x - y is least, and False if it fails where x - y is most.
	xLow, xHigh := n.X.Range()
	yLow, yHigh := n.Y.Range()
	least := b.compareNumbers(xLow, n.Comparison, yHigh)
	most := b.compareNumbers(xHigh, n.Comparison, yLow)
	return b.addPass(pass{op: opRange, x: least, y: most})
}

func (b *builder) compareNumbers(x *plan.Term, operator stl.Op, y *plan.Term) operand {
	// The kernels are faster with a constant on the right, so one on the left is moved there.
	constantOnLeft := x.Op == stl.OpNumber
	switch operator {
	case stl.OpMissing:
		// A sample equals itself, and that is Unknown exactly where it is missing.
		equalsItself := b.addComparison(x, equal, x)
		return b.addPass(pass{op: opIsUnknown, x: equalsItself, y: equalsItself})
	case stl.OpEqual:
		if constantOnLeft {
			return b.addComparison(y, equal, x)
		}
		return b.addComparison(x, equal, y)
	case stl.OpGreater:
		if constantOnLeft {
			return b.addComparison(y, greaterOrEqual, x).not()
		}
		return b.addComparison(x, greater, y)
	case stl.OpGreaterEqual:
		if constantOnLeft {
			return b.addComparison(y, greater, x).not()
		}
		return b.addComparison(x, greaterOrEqual, y)
	default:
		panic("offline: plan.Add makes no atom with the operator " + operator.String())
	}
}

func (b *builder) addComparison(x *plan.Term, r relation, y *plan.Term) operand {
	out := b.newResult()
	asked := condition{relation: r, constantY: y.Op == stl.OpNumber}
	column, isColumn := b.terms.columnOf(x)
	if isColumn && asked.constantY {
		constant := slices.Repeat([]float64{y.Number}, perWord)
		b.ofColumns = append(b.ofColumns, columnComparison{out: out, column: column, constant: constant, condition: asked})
	} else {
		b.ofTerms = append(b.ofTerms, termComparison{out: out, x: b.terms.Slot(x), y: b.terms.Slot(y), condition: asked})
	}
	return operand{result: out}
}

// addWindow adds a pass that reads one operand, across a window or a shift of so many ticks.
func (b *builder) addWindow(op op, goal operand, ticks int64) operand {
	return b.addPass(pass{op: op, x: goal, y: goal, ticks: min(ticks, machine.Longest)})
}

func (b *builder) addPass(p pass) operand {
	p.out = b.newResult()
	b.passes = append(b.passes, p)
	return operand{result: p.out}
}

func (b *builder) newResult() result {
	b.resultCount++
	return result(b.resultCount - 1)
}
