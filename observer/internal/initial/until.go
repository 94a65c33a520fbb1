package initial

import "github.com/tristl/tristl/kleene"

// until is hold until_excl[a,b] goal at tick 0, for operands that do not look
// ahead. It is the paper's observer, with room for missing samples.
type until struct {
	hold, goal *kleene.Value
	a, b       int64
	held       kleene.Value // hold, at every tick so far
	reached    kleene.Value // goal, at some tick of the window so far, with hold before it
}

func (u *until) step(now int64) kleene.Value {
	if now == 0 {
		u.held, u.reached = kleene.True, kleene.False
	}
	if u.a <= now && now <= u.b {
		u.reached = u.reached.Or(u.held.And(*u.goal))
	}
	if now >= u.b {
		return u.reached
	}
	u.held = u.held.And(*u.hold)
	return u.reached.Or(u.held.And(kleene.Unknown)) // the goal may yet come
}
