package offline

import "github.com/tristl/tristl/observer/internal/machine"

// A relation is what a comparison asks of x and y.
type relation uint8

const (
	greater relation = iota
	greaterOrEqual
	equal
)

// A condition says how to compare two blocks of numbers.
type condition struct {
	relation  relation
	constantY bool // y is the same at every tick, so a kernel reads only its first word of ticks.
}

// yFrom returns the values of y from a tick on.
func (c condition) yFrom(y []float64, tick int) []float64 {
	if c.constantY {
		return y
	}
	return y[tick:]
}

// comparePlain is the kernel that needs no vector instructions. It writes the verdict of a condition at each
// tick of x. A tick with a NaN is Unknown, and so is the rest of the last word.
func comparePlain(trues, falses []machine.Bits, x, y []float64, c condition) {
	for k := 0; k*perWord < len(x); k++ {
		from := k * perWord
		to := min(from+perWord, len(x))
		atLeast, atMost := compareWord(x[from:to], c.yFrom(y, from))
		switch c.relation {
		case greater:
			trues[k], falses[k] = atLeast&^atMost, atMost
		case greaterOrEqual:
			trues[k], falses[k] = atLeast, atMost&^atLeast
		case equal:
			trues[k], falses[k] = atLeast&atMost, atLeast^atMost
		}
	}
}

// compareWord compares one word of ticks, or fewer. It returns those at which x >= y, and those at which x <= y.
func compareWord(x, y []float64) (atLeast, atMost machine.Bits) {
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
