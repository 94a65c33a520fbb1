package robustness

import (
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
)

// CodeRange saves or loads the two ends of a margin. Loaded ends must be in order, and not NaN.
func CodeRange(codec state.Codec, r *Range) {
	if codec.Loading() {
		*r = readMargin(codec.Reader).toRange()
	} else {
		writeRange(codec.Writer, *r)
	}
}

func writeRange(to *saved.Writer, r Range) {
	to.Float(r.Lo)
	to.Float(r.Hi)
}

func readMargin(from *saved.Reader) margin {
	lo := from.Float()
	hi := from.Float()
	if !from.Require(lo <= hi) {
		return unknown
	}
	return fromRange(Range{Lo: lo, Hi: hi})
}

// writeSeries writes the margins of so many ticks, newest first, as runs of equal margins.
// It calls marginAt once for each age, in rising order. The newest tick has the age 0.
func writeSeries(to *saved.Writer, length int, marginAt func(age int) margin) {
	var current margin
	var runLength int64
	endRun := func() {
		if runLength > 0 {
			to.Int(runLength)
			writeRange(to, current.toRange())
		}
		runLength = 0
	}
	for age := range length {
		m := marginAt(age)
		if m != current {
			endRun()
			current = m
		}
		runLength++
	}
	endRun()
}

// readSeries reads what writeSeries wrote, and calls set for each age. It stops if the state is damaged.
func readSeries(from *saved.Reader, length int, set func(age int, m margin)) {
	for age := 0; age < length && from.Require(true); {
		runLength := from.Int(1, int64(length-age))
		m := readMargin(from)
		for range runLength {
			set(age, m)
			age++
		}
	}
}
