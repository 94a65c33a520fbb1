package offline

import "github.com/tristl/tristl/observer/internal/machine"

const (
	perWord = machine.PerBits
	all     = ^machine.Bits(0)
)

// A plane has a yes or a no for each tick of a trace, and is not empty.
//
// Each operator below writes to out, which is as long as its operands and none of them.
// One that looks ahead takes beyond for its goal at the ticks after the last word.
type plane struct {
	words []machine.Bits
	flip  machine.Bits // all, if the words are the negation of what is meant, or else 0
}

// pad gives the ticks that only fill up the last word the value of those beyond it.
func (p plane) pad(ticks int, beyond machine.Bits) {
	last := len(p.words) - 1
	recorded := machine.FirstTicks(int64(ticks - last*perWord))
	p.words[last] = p.words[last]&recorded | (beyond^p.flip)&^recorded
}

func and(out []machine.Bits, x, y plane) {
	xs, ys := x.words[:len(out)], y.words[:len(out)]
	for k := range out {
		out[k] = (xs[k] ^ x.flip) & (ys[k] ^ y.flip)
	}
}

// once is once[0,window] goal.
func once(out []machine.Bits, goal plane, window int64) {
	goals, sweep := goal.words[:len(out)], machine.NewSweep(window, 0)
	for k := range out {
		out[k], sweep = sweep.Once(goals[k] ^ goal.flip)
	}
}

// eventually is eventually[0,window] goal.
func eventually(out []machine.Bits, goal plane, window int64, beyond machine.Bits) {
	goals, sweep := goal.words[:len(out)], machine.NewSweep(window, beyond)
	for k := len(out) - 1; k >= 0; k-- {
		out[k], sweep = sweep.Eventually(goals[k] ^ goal.flip)
	}
}

// since is hold since_excl goal, with no bounds.
func since(out []machine.Bits, hold, goal plane) {
	holds, goals, word := hold.words[:len(out)], goal.words[:len(out)], machine.Bits(0)
	for k := range out {
		word = machine.Since(holds[k]^hold.flip, goals[k]^goal.flip, word)
		out[k] = word
	}
}

// until is hold until_excl goal, with no bounds.
func until(out []machine.Bits, hold, goal plane, beyond machine.Bits) {
	holds, goals, word := hold.words[:len(out)], goal.words[:len(out)], beyond
	for k := len(out) - 1; k >= 0; k-- {
		word = machine.UntilExcl(holds[k]^hold.flip, goals[k]^goal.flip, word)
		out[k] = word
	}
}

// shift gives each tick the goal so many ticks later, or outside if there is no such tick.
func shift(out []machine.Bits, goal plane, ticks int64, outside machine.Bits) {
	at := func(k int64) machine.Bits {
		if uint64(k) < uint64(len(goal.words)) {
			return goal.words[k] ^ goal.flip
		}
		return outside
	}
	words, rest := ticks>>6, uint64(ticks&63) // rounded down, also for earlier ticks
	for k := range out {
		out[k] = machine.Splice(at(int64(k)+words), at(int64(k)+words+1), rest)
	}
}
