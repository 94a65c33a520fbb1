package margin

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
)

// The greatest depth of a sub-formula that a Trace leaves to a pipeline. That stays in the cache,
// but its windows must fill and drain, however short the trace is. Most that are scored are short.
const (
	shallow       = 2048
	shallowAtZero = 256
)

type stageKind uint8

const (
	piped   stageKind = iota // a root of the pipeline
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
	ticks       int64 // its bound, or how far back a piped one reads
	root        root

	rest    int64 // the tick from which its margin never changes
	wanted  int64 // how many ticks are read, from tick 0 on
	margins column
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
	taps     map[*plan.Node]tap
	stages   []*stage // operands first
}

// tap returns the stage of ref. If it is wanted at tick 0 alone, its
// outermost operators have stages too, since those then need only one window.
func (b *stager) tap(ref plan.Ref, atZero bool) tap {
	made, ok := b.taps[ref.Node]
	if !ok {
		made = b.build(ref.Node, atZero && ref.Horizon > 0)
		b.taps[ref.Node] = made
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
		made := b.add(piped, tap{}, tap{}, b.past.of(n))
		made.root = b.pipeline.root(plan.Ref{Node: n})
		return made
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

// findRest follows that of the operands, in a trace of so many ticks whose terms rest lag ticks later.
func (s *stage) findRest(ticks, lag int64) {
	s.rest, s.wanted = max(s.left.restsAt(), s.right.restsAt()), 0
	switch s.kind {
	case piped:
		s.rest = memory.Sum(ticks+s.ticks, lag)
	case endless:
		s.rest = ticks
	case behind, lately:
		s.rest = memory.Sum(s.rest, s.ticks)
	}
}

// passDemand must follow that of every reader of s.
func (s *stage) passDemand(ticks int64) {
	wanted := s.wanted
	switch s.kind {
	case ahead, within:
		wanted = memory.Sum(wanted, s.ticks)
	case behind:
		wanted -= s.ticks
	case endless:
		wanted = ticks
	}
	s.left.want(wanted)
	s.right.want(wanted)
}

func (p tap) restsAt() int64 {
	if p.stage == nil {
		return 0
	}
	return p.rest
}

// want asks for so many ticks. A stage has one at least, and none after it has come to rest.
func (p tap) want(ticks int64) {
	if p.stage != nil {
		p.wanted = max(p.wanted, min(ticks-1, p.rest)+1, 1)
	}
}
