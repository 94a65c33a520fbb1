// Package ticks has sets of ticks. They are kept as ranges, so a window of a
// trillion ticks costs no more than a window of one.
package ticks

// Forever stands for no bound. No run reaches this tick, yet it is small enough to add and negate.
const Forever = 1 << 59

// A Range is the ticks from From to To, both included.
type Range struct{ From, To int64 }

// Window returns the range between the bounds of an operator. A bound above [Forever] becomes Forever.
func Window(lower, upper int64) Range {
	return Range{From: min(lower, Forever), To: min(upper, Forever)}
}

// Plus returns the range of all sums of a tick of r and one of the offsets. Its ends stay within ±[Forever].
func (r Range) Plus(offsets Range) Range {
	return Range{From: clamp(r.From + offsets.From), To: clamp(r.To + offsets.To)}
}

func clamp(tick int64) int64 { return max(-Forever, min(tick, Forever)) }

// Mirror negates every tick, which turns the past into the future.
func (r Range) Mirror() Range { return Range{From: -r.To, To: -r.From} }
