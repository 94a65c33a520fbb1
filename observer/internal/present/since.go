package present

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/plan"
)

// longestRun is 146 years of nanoseconds. A window is cut to it, so that adding a tick cannot overflow.
const longestRun = 1 << 62

// since is hold since[0,window] trigger, as two timers: one takes Unknown for
// False, and the other takes it for True. Each is the tick at which it runs out.
//
// A timer stands at Forever while the trigger is on, so those ticks can be
// slept through. It starts when the trigger goes off, and stops when hold does.
type since struct {
	rules          *[pairs]rule
	window         int64
	sure, possible int64
}

// A rule has masks that keep or stop each timer, and that set it to Forever.
type rule struct{ keepSure, setSure, keepPossible, setPossible int64 }

func ruleFor(hold, trigger kleene.Value) rule {
	mask := map[bool]int64{true: plan.Forever}
	return rule{mask[hold.IsTrue()], mask[trigger.IsTrue()], mask[!hold.IsFalse()], mask[!trigger.IsFalse()]}
}

var (
	exclusiveRules = tabulate(ruleFor)
	inclusiveRules = tabulate(func(hold, trigger kleene.Value) rule { return ruleFor(hold, hold.And(trigger)) })
)

func (s *since) step(now int64, operands pair) plan.Choice {
	r, latest, verdict := &s.rules[operands], now+s.window, plan.Undecided
	s.sure = min(s.sure, latest)&r.keepSure | r.setSure
	s.possible = min(s.possible, latest)&r.keepPossible | r.setPossible
	if now < s.sure {
		verdict = plan.Holds
	}
	if now >= s.possible {
		verdict = plan.Fails
	}
	return verdict
}

// alarm returns when the next timer runs out. The sure one is never the later.
func (s *since) alarm(now int64) int64 {
	switch {
	case now < s.sure:
		return s.sure
	case now < s.possible:
		return s.possible
	default:
		return plan.Forever
	}
}

func (s *since) reset() { s.sure, s.possible = 0, 0 }
