package machine

import "math/bits"

// Bits has a yes or a no for each of 64 ticks. Tick 0 of a word is its lowest bit.
//
// A whole trace is judged twice in plain Boolean logic: once with Unknown taken
// for False, which gives what is sure, and once for True, which gives what is possible.
type Bits uint64

// PerBits is the number of ticks in a Bits.
const PerBits = 64

// FirstTicks has tick t if and only if t < n.
func FirstTicks(n int64) Bits { return ^(^Bits(0) << uint64(max(n, 0))) }

// lastTicks has tick t if and only if 63-t < n.
func lastTicks(n int64) Bits { return ^(^Bits(0) >> uint64(max(n, 0))) }

// Splice has tick t if and only if tick t+from is set in two adjacent words. It needs from < 64.
func Splice(earlier, later Bits, from uint64) Bits {
	return earlier>>(from&63) | later<<1<<(^from&63)
}

// A Sweep takes a window of ticks over a trace, a word at a time: first to last
// for Once, and last to first for Eventually.
type Sweep struct {
	Window int64
	// Strides has six distances, a byte each. The sums of their subsets are exactly the numbers from
	// 0 to min(Window, 63). So six shifts spread each set tick over its window, within one word.
	Strides uint64
	// Reach, if it is above 0, is how many ticks of the next word have in their
	// windows a tick that was set in the words taken so far.
	Reach int64
}

// NewSweep returns a Sweep of a window from 0 to Longest. The ticks outside the
// trace are set if outside has all, and not if it is 0.
func NewSweep(window int64, outside Bits) Sweep {
	strides := stride(window, 0) | stride(window, 1) | stride(window, 2) |
		stride(window, 3) | stride(window, 4) | stride(window, 5)
	return Sweep{Window: window, Strides: strides, Reach: window & int64(outside)}
}

// stride returns distance i of Strides, in its byte. It doubles what those before it cover, but stops at the window.
func stride(window int64, i uint64) uint64 {
	covered := int64(1) << i
	return uint64(min(max(window-covered+1, 0), covered)) << (8 * i)
}

// Once returns a word of once[0,Window] goal: it has tick t if and only if goal
// has one from t-Window to t, in this word or in one that was taken before.
func (s Sweep) Once(goal Bits) (Bits, Sweep) {
	x := goal | goal<<(s.Strides&63)
	x |= x << (s.Strides >> 8 & 63)
	x |= x << (s.Strides >> 16 & 63)
	x |= x << (s.Strides >> 24 & 63)
	x |= x << (s.Strides >> 32 & 63)
	x |= x << (s.Strides >> 40 & 63)
	return x | FirstTicks(s.Reach), s.after(int64(bits.LeadingZeros64(uint64(goal))))
}

// Eventually returns a word of eventually[0,Window] goal: it has tick t if and only
// if goal has one from t to t+Window, in this word or in one that was taken before.
func (s Sweep) Eventually(goal Bits) (Bits, Sweep) {
	x := goal | goal>>(s.Strides&63)
	x |= x >> (s.Strides >> 8 & 63)
	x |= x >> (s.Strides >> 16 & 63)
	x |= x >> (s.Strides >> 24 & 63)
	x |= x >> (s.Strides >> 32 & 63)
	x |= x >> (s.Strides >> 40 & 63)
	return x | lastTicks(s.Reach), s.after(int64(bits.TrailingZeros64(uint64(goal))))
}

// after returns the Sweep for the next word, given how many ticks in a row are unset at the end that adjoins it.
func (s Sweep) after(unset int64) Sweep {
	reach := s.Reach - PerBits
	if unset < PerBits {
		reach = s.Window - unset
	}
	return Sweep{Window: s.Window, Strides: s.Strides, Reach: reach}
}

// Since is hold since_excl goal with no bounds, given the result for the word before.
// It has tick t if and only if goal has, or hold has and the result has t-1.
// That is how the carries of an addition move, so one addition does it.
func Since(hold, goal, before Bits) Bits {
	either := hold | goal
	return goal | hold&((either+goal+before>>63)^either^goal)
}

// UntilExcl is hold until_excl goal with no bounds, given the result for the word after.
// It has tick t if and only if goal has, or hold has and the result has t+1.
// No carry runs that way, so it takes six rounds, each of which doubles the distance covered.
// After a round, goal has the ticks that reach a goal within that distance, and hold those that hold throughout it.
func UntilExcl(hold, goal, after Bits) Bits {
	// The word after comes in last, so that the processor need not wait for it.
	carried := lastTicks(int64(bits.LeadingZeros64(uint64(^hold)))) & -(after & 1)
	goal, hold = goal|hold&(goal>>1), hold&(hold>>1)
	goal, hold = goal|hold&(goal>>2), hold&(hold>>2)
	goal, hold = goal|hold&(goal>>4), hold&(hold>>4)
	goal, hold = goal|hold&(goal>>8), hold&(hold>>8)
	goal, hold = goal|hold&(goal>>16), hold&(hold>>16)
	return goal | hold&(goal>>32) | carried
}
