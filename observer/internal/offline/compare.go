package offline

import "github.com/tristl/tristl/observer/internal/machine"

// A relation is what a comparison asks of x and y.
type relation uint8

const (
	greater relation = iota
	greaterOrEqual
	equal
)

// A test is a relation, and what is known of y.
type test struct {
	relation relation
	constant bool // y is the same at every tick, so it need not pass through the cache
}

// comparePlain sets in yes the ticks at which x and y pass a test, and in no
// those at which they fail it. A tick with a NaN is in neither.
func comparePlain(yes, no []machine.Bits, x, y []float64, t test) {
	for k := 0; k*perWord < len(x); k++ {
		from := k * perWord
		atLeast, atMost := order(x[from:min(from+perWord, len(x))], y[from:])
		switch t.relation {
		case greater:
			yes[k], no[k] = atLeast&^atMost, atMost
		case greaterOrEqual:
			yes[k], no[k] = atLeast, atMost&^atLeast
		case equal:
			yes[k], no[k] = atLeast&atMost, atLeast^atMost
		}
	}
}

// order returns the ticks, 64 at most, at which x >= y and those at which x <= y.
func order(x, y []float64) (atLeast, atMost machine.Bits) {
	y = y[:len(x)]
	for t := range x { // reading backwards would save the shifts, but defeats the prefetcher
		atLeast, atMost = atLeast>>1|bit(x[t] >= y[t])<<63, atMost>>1|bit(x[t] <= y[t])<<63
	}
	return atLeast >> (perWord - len(x)), atMost >> (perWord - len(x))
}

// bit compiles to no branch, which noisy input would have mispredicted.
func bit(set bool) machine.Bits {
	if set {
		return 1
	}
	return 0
}
