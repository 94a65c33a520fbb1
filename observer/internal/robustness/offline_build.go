package robustness

import "github.com/tristl/tristl/observer/internal/plan"

// These are the longest spans of sub-formulas that an Offline leaves to its pipeline. A pipeline stays
// in the cache, but its windows must fill and drain however short the trace is. The limit is
// lower for the margin at tick 0 alone, since that is mostly asked of many short traces.
const (
	maxPipelineSpan       = 2048
	maxPipelineSpanAtZero = 256
	maxPipelineSpanIfLong = 1 << 20

	// A trace is long if it has so many times the ticks of the longest span.
	spansInLongTrace = 4
)

// A stageBuilder divides a formula between the stages and the pipeline of a [division].
type stageBuilder struct {
	pipeline    *pipelineBuilder
	maxSpan     int64
	longestSpan int64 // of the sub-formulas that have been left to the pipeline

	built   map[stageKey]stageRef
	stages  []*stage // each after its operands
	sources []*stage // those that the pipeline feeds
}

type stageKey struct {
	node   *plan.Node
	atZero bool
}

func newStageBuilder(pipeline *pipelineBuilder, maxSpan int64) *stageBuilder {
	return &stageBuilder{
		pipeline: pipeline,
		maxSpan:  maxSpan,
		built:    map[stageKey]stageRef{},
	}
}

// stageOf returns the stage of a formula, and adds it if it is new. If only tick 0 is asked for, the
// outermost future operators are stages however short they are, since each then has just one window.
func (b *stageBuilder) stageOf(ref plan.Ref, atZero bool) stageRef {
	key := stageKey{node: ref.Node, atZero: atZero && ref.Horizon > 0}
	built, ok := b.built[key]
	if !ok {
		built = b.addNode(key.node, key.atZero)
		b.built[key] = built
	}
	if ref.Negated {
		return built.not()
	}
	return built
}

func (b *stageBuilder) addNode(n *plan.Node, atZero bool) stageRef {
	isEventually := n.Kind == plan.Until && n.Left.IsTrue()
	switch {
	case n.Kind == plan.True:
		return trueStage
	case !atZero && b.fitsPipeline(n):
		return b.addSource(stage{kind: pipelineStage}, plan.Ref{Node: n})
	case atZero && isEventually && b.fitsPipeline(n.Right.Node):
		return b.addSource(stage{kind: eventuallyAtZeroStage, lower: n.A, bound: n.B}, n.Right)
	case n.Kind == plan.And:
		return b.addAnd(b.stageOf(n.Left, atZero), b.stageOf(n.Right, atZero))
	case n.Kind == plan.Delay:
		return b.add(stage{kind: earlierStage, right: b.stageOf(n.Right, false), bound: n.B})
	case n.Kind == plan.Until:
		return b.addUntil(n.A, n.B, b.stageOf(n.Left, false), b.stageOf(n.Right, false))
	case n.Kind == plan.Since:
		return b.addSince(n.B, b.stageOf(n.Left, false), b.stageOf(n.Right, false))
	default:
		panic(noRuleFor(n))
	}
}

func (b *stageBuilder) fitsPipeline(n *plan.Node) bool {
	return b.pipeline.lookback.span(n) <= b.maxSpan
}

// addSource adds a stage that the pipeline feeds with the margins of ref.
func (b *stageBuilder) addSource(s stage, ref plan.Ref) stageRef {
	s.source = source{output: b.pipeline.output(ref), lookback: b.pipeline.lookback.of(ref.Node)}
	b.longestSpan = max(b.longestSpan, b.pipeline.lookback.span(ref.Node))
	added := b.add(s)
	b.sources = append(b.sources, added.stage)
	return added
}

// addUntil adds "guard until_excl[lower,upper] goal". With a lower bound above 0, that means:
// the guard holds for that many ticks, and at the tick after those an until from 0 holds.
func (b *stageBuilder) addUntil(lower, upper int64, guard, goal stageRef) stageRef {
	var fromZero stageRef
	if upper == plan.Forever {
		fromZero = b.add(stage{kind: unboundedUntilStage, left: guard, right: goal})
	} else {
		fromZero = b.add(stage{kind: untilStage, left: guard, right: goal, bound: upper - lower})
	}
	if lower == 0 {
		return fromZero
	}

	later := b.add(stage{kind: laterStage, right: fromZero, bound: lower})
	if guard == trueStage {
		return later
	}
	if upper == plan.Forever {
		// "false until_excl guard" equals the guard within the trace. Past its end it is
		// unknown, which is how an operator with no upper bound must see its operands there.
		guard = b.add(stage{kind: unboundedUntilStage, left: trueStage.not(), right: guard})
	}
	guardFails := b.add(stage{kind: untilStage, left: trueStage, right: guard.not(), bound: lower - 1})
	return b.addAnd(guardFails.not(), later)
}

// addSince adds "guard since_excl[0,bound] trigger". It splits one with a bound as a boundedSinceOperator does.
func (b *stageBuilder) addSince(bound int64, guard, trigger stageRef) stageRef {
	switch {
	case bound == plan.Forever:
		return b.add(stage{kind: unboundedSinceStage, left: guard, right: trigger})
	case guard == trueStage:
		return b.add(stage{kind: onceStage, right: trigger, bound: bound})
	default:
		return b.addAnd(b.addSince(bound, trueStage, trigger), b.addSince(plan.Forever, guard, trigger))
	}
}

func (b *stageBuilder) addAnd(left, right stageRef) stageRef {
	return b.add(stage{kind: andStage, left: left, right: right})
}

func (b *stageBuilder) add(s stage) stageRef {
	b.stages = append(b.stages, &s)
	return stageRef{stage: &s}
}
