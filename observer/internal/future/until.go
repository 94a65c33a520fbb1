package future

import "github.com/tristl/tristl/kleene"

// until is hold until_excl[a,b] goal, for operands that do not look ahead.
// Their verdicts come in order, so the ticks that can still turn True are all
// those from some tick on, and likewise for False.
type until struct {
	hold, goal *kleene.Value
	a, b       int64
	hopeful    int64 // hold has been True from this tick on
	barren     int64 // from this tick on, each window has seen goal only False
	out        timeline
}

func (n *until) step(now int64) {
	n.out.clear()
	if now == 0 {
		n.hopeful, n.barren = 0, 0
	}
	hold, goal := *n.hold, *n.goal
	oldest, newest := now-n.b, now-n.a // the ticks whose window has now

	if goal != kleene.False {
		n.barren = max(n.barren, newest+1)
	}
	if goal == kleene.True {
		n.out.fill(n.out.yes, max(n.hopeful, oldest), newest)
		n.hopeful = max(n.hopeful, newest+1)
	}
	if hold != kleene.True {
		n.hopeful = now + 1
	}
	if hold == kleene.False {
		n.out.fill(n.out.no, n.barren, now)
		n.barren = now + 1
	} else if n.barren == oldest {
		n.out.fill(n.out.no, oldest, oldest)
		n.barren++
	}
}
