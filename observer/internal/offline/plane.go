package offline

import "github.com/tristl/tristl/observer/internal/machine"

const (
	perWord = machine.PerBits // The ticks in a word. The earliest is its lowest bit.
	none    = machine.Bits(0)
	all     = ^none
)

// A plane has one bit for each tick of a trace. It has at least one word.
//
// Each operator below writes to out, which is as long as its operands and shares no memory with them.
// It cuts the operands to that length first, so that the compiler checks no index in the loop.
// An operator that looks ahead takes its goal to be beyond at the ticks after the last word.
type plane struct {
	words []machine.Bits
	flip  machine.Bits // It is all if the words are the negation of what is meant, and otherwise none.
}

// pad sets the bits of the last word that lie after the end of the trace.
func (p plane) pad(ticks int, beyond machine.Bits) {
	last := len(p.words) - 1
	inTrace := machine.FirstTicks(int64(ticks - last*perWord))
	padding := (beyond ^ p.flip) &^ inTrace
	p.words[last] = p.words[last]&inTrace | padding
}

func and(out []machine.Bits, x, y plane) {
	xs, ys := x.words[:len(out)], y.words[:len(out)]
	for k := range out {
		out[k] = (xs[k] ^ x.flip) & (ys[k] ^ y.flip)
	}
}

// once computes once[0,window] goal.
func once(out []machine.Bits, goal plane, window int64) {
	goals := goal.words[:len(out)]
	sweep := machine.NewSweep(window, none)
	for k := range out {
		out[k], sweep = sweep.Once(goals[k] ^ goal.flip)
	}
}

// eventually computes eventually[0,window] goal, from the end of the trace back to its start.
func eventually(out []machine.Bits, goal plane, window int64, beyond machine.Bits) {
	goals := goal.words[:len(out)]
	sweep := machine.NewSweep(window, beyond)
	for k := len(out) - 1; k >= 0; k-- {
		out[k], sweep = sweep.Eventually(goals[k] ^ goal.flip)
	}
}

// since computes left since_excl goal, with no bounds. Each word of the result follows from the one before.
func since(out []machine.Bits, left, goal plane) {
	lefts, goals := left.words[:len(out)], goal.words[:len(out)]
	word := none
	for k := range out {
		word = machine.Since(lefts[k]^left.flip, goals[k]^goal.flip, word)
		out[k] = word
	}
}

// until computes left until_excl goal, with no bounds. Each word of the result follows from the one after.
func until(out []machine.Bits, left, goal plane, beyond machine.Bits) {
	lefts, goals := left.words[:len(out)], goal.words[:len(out)]
	word := beyond
	for k := len(out) - 1; k >= 0; k-- {
		word = machine.UntilExcl(lefts[k]^left.flip, goals[k]^goal.flip, word)
		out[k] = word
	}
}

// shift gives each tick the goal of so many ticks later, or earlier if ticks is negative.
// Where the plane has no such tick, it gives outside.
func shift(out []machine.Bits, goal plane, ticks int64, outside machine.Bits) {
	wordAt := func(k int64) machine.Bits {
		if uint64(k) < uint64(len(goal.words)) { // A negative k is huge as a uint64.
			return goal.words[k] ^ goal.flip
		}
		return outside
	}
	// These divide by 64 and round down. The operator / would round a negative number up.
	wholeWords := ticks >> 6
	remainder := uint64(ticks & 63)
	for k := range out {
		first := int64(k) + wholeWords
		out[k] = machine.Splice(wordAt(first), wordAt(first+1), remainder)
	}
}
