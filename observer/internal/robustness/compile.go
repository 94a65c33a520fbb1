package robustness

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/terms"
)

// Compile returns the Pipeline of ref, whose horizon must be bounded. It allocates nothing large.
func Compile(p *plan.Plan, evaluator *terms.Evaluator, ref plan.Ref) *Pipeline {
	b := newPipelineBuilder(p, evaluator.Slot)
	b.pipeline.root = b.output(ref)
	return b.pipeline
}

// A pipelineBuilder adds formulas to a Pipeline. Equal sub-formulas and equal operations are added only once.
type pipelineBuilder struct {
	pipeline *Pipeline
	plan     *plan.Plan
	slotOf   func(*plan.Term) int

	outputs   map[*plan.Node]output
	operators map[operation]int // the index of each
	termsRead []*plan.Term      // by the atoms
	lookback  lookbacks
	current   *subformula // the one whose operators are being added
}

func newPipelineBuilder(p *plan.Plan, slotOf func(*plan.Term) int) *pipelineBuilder {
	b := &pipelineBuilder{
		pipeline:  &Pipeline{},
		plan:      p,
		lookback:  lookbacks{},
		slotOf:    slotOf,
		outputs:   map[*plan.Node]output{},
		operators: map[operation]int{},
	}
	b.pipeline.trueWire = b.newWire()
	return b
}

// output returns the output of a formula, and adds the formula if it is new.
func (b *pipelineBuilder) output(ref plan.Ref) output {
	out, ok := b.outputs[ref.Node]
	if !ok {
		out = b.addSubformula(ref.Node)
		b.outputs[ref.Node] = out
	}
	if ref.Negated {
		out.wire = out.wire.not()
	}
	return out
}

// addSubformula adds the operands of a node, and then its own operators.
func (b *pipelineBuilder) addSubformula(n *plan.Node) output {
	if n.Kind == plan.Until && n.A > 0 && !n.Left.IsTrue() {
		// An untilOperator has no lower bound.
		return b.output(b.plan.FromZero(n))
	}
	sub := &subformula{node: n}
	for _, operand := range []plan.Ref{n.Left, n.Right} {
		if operand.Node != nil {
			sub.operands = append(sub.operands, b.output(operand).subformula)
		}
	}
	b.current = sub
	b.pipeline.subformulas++
	return output{wire: b.addNode(n), horizon: n.Horizon, subformula: sub}
}

func (b *pipelineBuilder) addNode(n *plan.Node) wire {
	switch n.Kind {
	case plan.True:
		return b.pipeline.trueWire
	case plan.Atom:
		return b.addAtom(n)
	case plan.And:
		left := b.aligned(n.Left, n.Horizon)
		right := b.aligned(n.Right, n.Horizon)
		return b.add(operation{kind: andOperator, left: left, right: right})
	case plan.Delay:
		return b.addLookBack(delayOperator, b.alignedAndMasked(n.Right, n.Horizon), n.Horizon, n.B)
	case plan.Until:
		return b.addUntil(n)
	case plan.Since:
		return b.addSince(n)
	default:
		panic(noRuleFor(n))
	}
}

func noRuleFor(n *plan.Node) string {
	return fmt.Sprintf("robustness: no rule gives the margin of a node of kind %v", n.Kind)
}

func (b *pipelineBuilder) addAtom(n *plan.Node) wire {
	comparison := comparisonOf(n.Comparison)
	if comparison != greater || n.OfNumbers() == n {
		n = n.OfNumbers() // The margin of an equality follows from its verdict.
		return b.addComparison(comparison, n.X, n.Y)
	}
	// Each end of the margin of two ranges comes from a comparison of their ends.
	xLow, xHigh := n.X.Range()
	yLow, yHigh := n.Y.Range()
	least := b.addComparison(greater, xLow, yHigh)
	most := b.addComparison(greater, xHigh, yLow)
	return wire{lo: least.lo, negHi: most.negHi}
}

func (b *pipelineBuilder) addComparison(c comparison, x, y *plan.Term) wire {
	a := atom{comparison: c, x: b.slotOf(x), y: b.slotOf(y), out: b.newWire()}
	b.pipeline.atoms = append(b.pipeline.atoms, a)
	b.termsRead = append(b.termsRead, x, y)
	return a.out
}

func (b *pipelineBuilder) addUntil(n *plan.Node) wire {
	if n.Left.IsTrue() {
		// The margin of eventually[A,B] comes B steps late, when its window is the last B-A+1 inputs.
		return b.addLookBack(windowOperator, b.output(n.Right).wire, n.Right.Horizon, n.B-n.A)
	}
	horizon := max(n.Left.Horizon, n.Right.Horizon)
	guard := b.aligned(n.Left, horizon)
	goal := b.aligned(n.Right, horizon)
	return b.add(operation{kind: untilOperator, left: guard, right: goal, firstStep: horizon, remembers: n.B})
}

func (b *pipelineBuilder) addSince(n *plan.Node) wire {
	guard := b.aligned(n.Left, n.Horizon)
	trigger := b.alignedAndMasked(n.Right, n.Horizon)
	switch {
	case n.B == plan.Forever:
		return b.add(operation{kind: sinceOperator, left: guard, right: trigger, firstStep: n.Horizon, remembers: 1})
	case n.Left.IsTrue():
		return b.addLookBack(windowOperator, trigger, n.Horizon, n.B)
	default:
		return b.add(operation{
			kind: boundedSinceOperator, left: guard, right: trigger, firstStep: n.Horizon, remembers: n.B,
		})
	}
}

// addLookBack adds a delay or a window that looks so many ticks back. One that looks 0 ticks back is its input.
func (b *pipelineBuilder) addLookBack(kind operatorKind, in wire, firstStep, ticks int64) wire {
	if ticks == 0 {
		return in
	}
	return b.add(operation{kind: kind, right: in, firstStep: firstStep, remembers: ticks})
}

// aligned delays the margins of ref, so that they come at the same steps as those of a formula with a longer horizon.
func (b *pipelineBuilder) aligned(ref plan.Ref, horizon int64) wire {
	in := b.output(ref).wire
	if ref.Kind == plan.True {
		return in // A constant is the same at every step.
	}
	return b.addLookBack(delayOperator, in, ref.Horizon, horizon-ref.Horizon)
}

// alignedAndMasked is aligned for the operand of a past operator. During the first horizon
// steps, a wire is about ticks before 0. A past operator would remember those, so they must be False.
func (b *pipelineBuilder) alignedAndMasked(ref plan.Ref, horizon int64) wire {
	if horizon == 0 {
		return b.output(ref).wire
	}
	return b.add(operation{kind: maskOperator, right: b.aligned(ref, horizon), firstStep: horizon})
}

// add returns the wire of an operation, and adds an operator for it if it is new.
func (b *pipelineBuilder) add(o operation) wire {
	p := b.pipeline
	index, ok := b.operators[o]
	if !ok {
		index = len(p.operators)
		p.operators = append(p.operators, b.newOperator(o))
		b.operators[o] = index
	}
	if o.remembers > 0 {
		b.current.operators = append(b.current.operators, index)
	}
	return p.operators[index].out
}

// newOperator gives an operation its wire and its memory.
func (b *pipelineBuilder) newOperator(o operation) operator {
	op := operator{operation: o, out: b.newWire()}
	// Besides the ticks that it remembers, a window has a cell for the newest and one for the empty suffix.
	windowCells := memory.Sum(o.remembers, 2)
	switch o.kind {
	case andOperator, maskOperator, sinceOperator: // These need no cells.
	case delayOperator:
		op.from, op.to = reserve(&b.pipeline.cells, o.remembers)
	case windowOperator:
		op.from, op.to = reserve(&b.pipeline.cells, windowCells)
		op.inputSpan = b.lookback.span(b.current.node.Right.Node)
	case boundedSinceOperator:
		op.from, op.to = reserve(&b.pipeline.cells, windowCells)
	case untilOperator:
		op.from, op.to = reserve(&b.pipeline.segments, windowCells)
	default:
		panic(o.kind.unhandled())
	}
	return op
}

// reserve adds count to a total, and returns the range that it added.
// The range overflows an int only in a pipeline that is refused for its size.
func reserve(total *int64, count int64) (from, to int) {
	from = int(*total)
	*total = memory.Sum(*total, count)
	return from, int(*total)
}

func (b *pipelineBuilder) newWire() wire {
	p := b.pipeline
	w := wire{lo: p.wireLength, negHi: p.wireLength + 1}
	p.wireLength += 2
	return w
}
