package offline

import "github.com/tristl/tristl/observer/internal/machine"

// A relation is what a comparison asks of x and y.
type relation uint8

const (
	greater relation = iota
	greaterOrEqual
	equal
)

// A test says how to compare two blocks of numbers.
type test struct {
	relation relation
	constant bool // y is the same at every tick, so a kernel may read only its first values.
}

// comparePlain is the kernel that needs no vector instructions. It sets in yes the ticks at which
// x and y pass a test, and in no those at which they fail it. A tick with a NaN is in neither.
func comparePlain(yes, no []machine.Bits, x, y []float64, t test) {
	for k := 0; k*perWord < len(x); k++ {
		from := k * perWord
		to := min(from+perWord, len(x))
		atLeast, atMost := order(x[from:to], y[from:])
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

// order compares one word of ticks, or fewer. It returns those at which x >= y, and those at which x <= y.
func order(x, y []float64) (atLeast, atMost machine.Bits) {
	y = y[:len(x)]
	// Each tick enters at the top bit and moves down. Reading backwards would
	// take fewer shifts, but the processor would not fetch the samples in advance.
	const top = perWord - 1
	for t := range x {
		atLeast = atLeast>>1 | bit(x[t] >= y[t])<<top
		atMost = atMost>>1 | bit(x[t] <= y[t])<<top
	}
	unused := perWord - len(x)
	return atLeast >> unused, atMost >> unused
}

// bit returns 1 or 0. It compiles without a branch, which the processor would mispredict on noisy samples.
func bit(set bool) machine.Bits {
	if set {
		return 1
	}
	return 0
}
