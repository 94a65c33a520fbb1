package robustness

import "github.com/tristl/tristl/observer/internal/plan"

// The greatest depth of a sub-formula that a Trace leaves to a pipeline. That stays in the cache,
// but its windows must fill and drain, however short the trace is. Most that are scored are short.
const (
	shallow       = 2048
	shallowAtZero = 256
)

type stageKind uint8

const (
	piped   stageKind = iota // a root of the pipeline
	folded                   // eventually[from,ticks] of such a root, at tick 0 alone, which holds none of its margins
	both                     // left and right
	ahead                    // eventually[ticks,ticks] right
	behind                   // once[ticks,ticks] right
	within                   // left until_excl[0,ticks] right
	endless                  // left until_excl right
	lately                   // once[0,ticks] right
	ever                     // left since_excl right
)

// A stage is a sub-formula whose margins are held for a whole trace.
type stage struct {
	kind        stageKind
	left, right tap
	from, ticks int64 // its bounds
	feed        feed

	rest    int64 // the tick from which its margin never changes
	wanted  int64 // how many ticks are read, from tick 0 on
	margins column
}

// A feed is what a stage takes from the pipeline.
type feed struct {
	root
	lookback    int64
	first, last int64 // the ticks that it takes in this call
}

// A tap reads a stage, or its negation. With no stage it reads True.
type tap struct {
	*stage
	negated bool
}

func (p tap) not() tap { return tap{p.stage, !p.negated} }

type stager struct {
	pipeline *builder
	shallow  int64
	past     lookback
	taps     map[use]tap
	stages   []*stage // operands first
	fed      []*stage
}

type use struct {
	*plan.Node
	atZero bool
}

// tap returns the stage of ref. If it is wanted at tick 0 alone, its
// outermost operators have stages too, since those then need only one window.
func (b *stager) tap(ref plan.Ref, atZero bool) tap {
	key := use{ref.Node, atZero && ref.Horizon > 0}
	made, ok := b.taps[key]
	if !ok {
		made = b.build(key.Node, key.atZero)
		b.taps[key] = made
	}
	if ref.Negated {
		return made.not()
	}
	return made
}

func (b *stager) build(n *plan.Node, atZero bool) tap {
	switch {
	case n.Kind == plan.True:
		return tap{}
	case !atZero && b.past.depth(n) <= b.shallow:
		return b.feed(piped, 0, 0, plan.Ref{Node: n})
	case atZero && n.Kind == plan.Until && n.Left.IsTrue() && b.past.depth(n.Right.Node) <= b.shallow:
		return b.feed(folded, n.A, n.B, n.Right)
	case n.Kind == plan.And:
		return b.add(both, b.tap(n.Left, atZero), b.tap(n.Right, atZero), 0)
	case n.Kind == plan.Delay:
		return b.add(behind, tap{}, b.tap(n.Right, false), n.B)
	case n.Kind == plan.Until:
		return b.until(n.A, n.B, b.tap(n.Left, false), b.tap(n.Right, false))
	default:
		return b.since(n.B, b.tap(n.Left, false), b.tap(n.Right, false))
	}
}

func (b *stager) feed(kind stageKind, from, to int64, ref plan.Ref) tap {
	made := b.add(kind, tap{}, tap{}, to)
	made.from, made.feed = from, feed{root: b.pipeline.root(ref), lookback: b.past.of(ref.Node)}
	b.fed = append(b.fed, made.stage)
	return made
}

func (b *stager) until(from, to int64, hold, goal tap) tap {
	var made tap
	if to == plan.Forever {
		made = b.add(endless, hold, goal, 0)
	} else {
		made = b.add(within, hold, goal, to-from)
	}
	if from == 0 {
		return made
	}
	if made = b.add(ahead, tap{}, made, from); hold == (tap{}) {
		return made
	}
	if to == plan.Forever {
		hold = b.add(endless, tap{}.not(), hold, 0) // as hold, but anything past the end
	}
	return b.add(both, b.add(within, tap{}, hold.not(), from-1).not(), made, 0)
}

func (b *stager) since(bound int64, hold, trigger tap) tap {
	switch {
	case bound == plan.Forever:
		return b.add(ever, hold, trigger, 0)
	case hold == tap{}:
		return b.add(lately, hold, trigger, bound)
	default:
		return b.add(both, b.since(bound, tap{}, trigger), b.since(plan.Forever, hold, trigger), 0)
	}
}

func (b *stager) add(kind stageKind, left, right tap, ticks int64) tap {
	made := &stage{kind: kind, left: left, right: right, ticks: ticks}
	b.stages = append(b.stages, made)
	return tap{stage: made}
}
