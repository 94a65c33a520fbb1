package machine

// Bits has a yes or a no for each of 64 ticks. Tick 0 of a word is its lowest bit.
//
// A whole trace is judged twice in plain Boolean logic: once with Unknown taken
// for False, which gives what is sure, and once for True, which gives what is possible.
type Bits uint64

// PerBits is the number of ticks in a Bits.
const PerBits = 64

// FirstTicks has tick t if and only if t < n.
func FirstTicks(n int64) Bits { return ^(^Bits(0) << uint64(max(n, 0))) }

// LastTicks has tick t if and only if 63-t < n.
func LastTicks(n int64) Bits { return ^(^Bits(0) >> uint64(max(n, 0))) }

// Splice has tick t if and only if tick t+from is set in two adjacent words. It needs from < 64.
func Splice(earlier, later Bits, from uint64) Bits {
	return earlier>>(from&63) | later<<1<<(^from&63)
}

// A Spread carries a tick over a window by doubling: each stride is at most what is covered so far.
type Spread struct{ A, B, C, D, E, F uint64 }

// SpreadOver returns the Spread of a window, which must not be negative.
func SpreadOver(window int64) Spread {
	return Spread{stride(window, 1), stride(window, 2), stride(window, 4), stride(window, 8), stride(window, 16), stride(window, 32)}
}

func stride(window, covered int64) uint64 { return uint64(min(max(window-covered+1, 0), covered)) }

// Once is once[0,window] within a word: it has tick t if and only if x has one from t-window to t.
func (s Spread) Once(x Bits) Bits {
	x |= x << (s.A & 63)
	x |= x << (s.B & 63)
	x |= x << (s.C & 63)
	x |= x << (s.D & 63)
	x |= x << (s.E & 63)
	return x | x<<(s.F&63)
}

// Eventually is eventually[0,window] within a word: it has tick t if and only if x has one from t to t+window.
func (s Spread) Eventually(x Bits) Bits {
	x |= x >> (s.A & 63)
	x |= x >> (s.B & 63)
	x |= x >> (s.C & 63)
	x |= x >> (s.D & 63)
	x |= x >> (s.E & 63)
	return x | x>>(s.F&63)
}

// Reach is how many ticks of the next word lie within a window of a tick that is
// set in this word or in one before it, if that is any. It takes the reach into this word,
// and the number of unset ticks at its end, which is 64 if none is set.
//
// For a future operator, the words are taken last to first, and their ticks too.
func Reach(reach, window, unset int64) int64 {
	reach -= PerBits
	if unset < PerBits {
		reach = window - unset
	}
	return reach
}

// Since is hold since_excl goal with no bounds, given the result for the word before.
// It has tick t if and only if goal has, or hold has and the result has t-1.
// That is how an adder's carries move, so one addition does it.
func Since(hold, goal, before Bits) Bits {
	either := hold | goal
	return goal | hold&((either+goal+before>>63)^either^goal)
}

// UntilExcl is hold until_excl goal with no bounds, given the result for the word after.
// It has tick t if and only if goal has, or hold has and the result has t+1.
// No carry runs that way, so it doubles the distance six times.
func UntilExcl(hold, goal, after Bits) Bits {
	goal |= hold & (after << 63)
	goal, hold = goal|hold&(goal>>1), hold&(hold>>1)
	goal, hold = goal|hold&(goal>>2), hold&(hold>>2)
	goal, hold = goal|hold&(goal>>4), hold&(hold>>4)
	goal, hold = goal|hold&(goal>>8), hold&(hold>>8)
	goal, hold = goal|hold&(goal>>16), hold&(hold>>16)
	return goal | hold&(goal>>32)
}
