package batch

import "github.com/tristl/tristl/observer/internal/machine"

// comparePlain sets in yes the ticks at which x > y, or x == y for an equality,
// and in no those at which it is not so. A tick with a NaN is in neither.
func comparePlain(yes, no []machine.Bits, x, y []float64, equality bool) {
	for k := 0; k*perWord < len(x); k++ {
		from := k * perWord
		atLeast, atMost := order(x[from:min(from+perWord, len(x))], y[from:])
		if equality {
			yes[k], no[k] = atLeast&atMost, atLeast^atMost
		} else {
			yes[k], no[k] = atLeast&^atMost, atMost
		}
	}
}

// order returns the ticks, 64 at most, at which x >= y and those at which x <= y.
func order(x, y []float64) (atLeast, atMost machine.Bits) {
	y = y[:len(x)]
	for t := len(x) - 1; t >= 0; t-- {
		atLeast, atMost = 2*atLeast+bit(x[t] >= y[t]), 2*atMost+bit(x[t] <= y[t])
	}
	return atLeast, atMost
}

// bit compiles to no branch, which noisy input would have mispredicted.
func bit(set bool) machine.Bits {
	if set {
		return 1
	}
	return 0
}
