package robustness

import "github.com/tristl/tristl/observer/internal/saved"

// WriteRange writes the two ends of a margin.
func WriteRange(to *saved.Writer, r Range) {
	to.Float(r.Lo)
	to.Float(r.Hi)
}

// ReadRange reads what WriteRange wrote. Neither end may be NaN.
func ReadRange(from *saved.Reader) Range { return readBound(from).floats() }

func readBound(from *saved.Reader) bound {
	lo, hi := from.Float(), from.Float()
	if !from.Require(lo <= hi) {
		return anything
	}
	return bound{scoreOf(lo), -scoreOf(hi)}
}

// writeSeries writes the margins of so many ticks, newest first, with equal neighbours as one.
func writeSeries(to *saved.Writer, length int, at func(age int) bound) {
	var last bound
	start := 0
	end := func(age int) {
		if age > start {
			to.Int(int64(age - start))
			WriteRange(to, last.floats())
		}
		start = age
	}
	for age := range length {
		if b := at(age); b != last {
			end(age)
			last = b
		}
	}
	end(length)
}

func readSeries(from *saved.Reader, length int, set func(age int, b bound)) {
	for age := 0; age < length && from.Require(true); {
		end := age + int(from.Int(1, int64(length-age)))
		for b := readBound(from); age < end; age++ {
			set(age, b)
		}
	}
}
