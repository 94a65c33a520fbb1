// Package initial judges a formula at tick 0 alone. There an outermost temporal
// operator has one window, not one for each tick, so it needs no memory for it.
package initial

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/future"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/present"
)

// A Judge is a list of questions about tick 0, operands first.
type Judge struct {
	questions []*question
	root      answer
}

// A question is stepped until it has a verdict. Tick 0 starts it afresh.
type question struct {
	step    func(now int64) kleene.Value
	verdict kleene.Value
}

// An answer is the verdict of a question, or its negation.
type answer struct {
	*question
	negated bool
}

func (a answer) value() kleene.Value {
	if a.negated {
		return a.verdict.Not()
	}
	return a.verdict
}

// New returns a Judge of ref. It leaves the operands of the outermost temporal
// operators, which are needed at every tick, to the two builders.
func New(ref plan.Ref, p *plan.Plan, c *present.Builder, e *future.Builder, budget *memory.Budget) *Judge {
	b := builder{memory.New(budget, Judge{}), p, c, e, budget, map[*plan.Node]*question{}}
	b.judge.root = b.ask(ref)
	return b.judge
}

// Step takes tick now, after the circuit and the engine have.
func (j *Judge) Step(now int64) {
	for _, q := range j.questions {
		if q.verdict.IsUnknown() {
			q.verdict = q.step(now)
		}
	}
}

// Verdict returns the verdict so far.
func (j *Judge) Verdict() kleene.Value { return j.root.value() }

// Reset prepares for tick 0.
func (j *Judge) Reset() {
	for _, q := range j.questions {
		q.verdict = kleene.Unknown
	}
}

type builder struct {
	judge   *Judge
	plan    *plan.Plan
	present *present.Builder
	future  *future.Builder
	budget  *memory.Budget
	asked   map[*plan.Node]*question
}

func (b builder) ask(ref plan.Ref) answer {
	if b.asked[ref.Node] == nil {
		q := memory.New(b.budget, question{step: b.method(ref.Node)})
		b.asked[ref.Node], b.judge.questions = q, append(b.judge.questions, q)
	}
	return answer{b.asked[ref.Node], ref.Negated}
}

// method returns how n is judged at tick 0.
func (b builder) method(n *plan.Node) func(now int64) kleene.Value {
	switch {
	case n.Kind == plan.And:
		left, right := b.ask(n.Left), b.ask(n.Right)
		return func(int64) kleene.Value { return left.value().And(right.value()) }
	case n.Kind == plan.Delay: // there is no earlier tick
		return func(int64) kleene.Value { return kleene.False }
	case n.Kind == plan.Since: // only tick 0 can be the trigger
		trigger := b.ask(n.Right)
		return func(int64) kleene.Value { return trigger.value() }
	case n.Kind == plan.True || n.Kind == plan.Atom:
		return b.until(0, 0, b.plan.True(), plan.Ref{Node: n})
	case n.Left.Horizon == 0 && n.Right.Horizon == 0:
		return b.until(n.A, n.B, n.Left, n.Right)
	case n.Left.IsTrue():
		return future.NewSearch(b.future, n.A, n.B, n.Right).Step
	default:
		return future.NewSearch(b.future, 0, 0, plan.Ref{Node: n}).Step
	}
}

func (b builder) until(lo, hi int64, hold, goal plan.Ref) func(now int64) kleene.Value {
	return memory.New(b.budget, until{hold: b.present.Add(hold), goal: b.present.Add(goal), a: lo, b: hi}).step
}
