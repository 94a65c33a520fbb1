package future

import "github.com/tristl/tristl/kleene"

// until is hold until_excl[a,b] goal, for operands that do not look ahead.
// Their verdicts come in order, so the ticks that can still turn True are all
// those from some tick on, and likewise for False.
type until struct {
	hold, goal *kleene.Value
	inclusive  bool // goal counts only with hold
	a, b       int64
	yes        word  // trues, or falses for the negation
	hopeful    int64 // hold has been True from this tick on
	barren     int64 // from this tick on, each window has seen goal only False
	out        timeline
}

// idle reports whether tick now decides nothing, so that step can be left out.
func (n *until) idle(now int64) bool {
	return *n.goal == kleene.False && *n.hold == kleene.True && n.barren+n.b != now
}

func (n *until) step(now int64) {
	hold, goal := *n.hold, *n.goal
	if n.inclusive {
		goal = goal.And(hold)
	}
	oldest, newest := now-n.b, now-n.a // the ticks whose windows contain now

	if goal != kleene.False {
		n.barren = max(n.barren, newest+1)
		if goal == kleene.True {
			n.out.fill(max(n.hopeful, oldest), newest, n.yes)
			n.hopeful = max(n.hopeful, newest+1)
		}
	}
	if hold != kleene.True {
		n.hopeful = now + 1
		if hold == kleene.False {
			n.out.fill(n.barren, now, ^n.yes)
			n.barren = now + 1
		}
	}
	if n.barren == oldest {
		n.barren++
		n.out.put(single(oldest, ^n.yes))
	}
}

func (n *until) reset() { n.hopeful, n.barren = 0, 0 }
