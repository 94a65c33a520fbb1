package robustness

// andBlock writes "left and right" at each tick.
func andBlock(left, right, out column) {
	lo, negHi := out.split(out.len())
	leftLo, leftNegHi := left.split(len(lo))
	rightLo, rightNegHi := right.split(len(lo))
	for i := range lo {
		m := margin{lo: leftLo[i], negHi: leftNegHi[i]}.and(margin{lo: rightLo[i], negHi: rightNegHi[i]})
		lo[i], negHi[i] = m.lo, m.negHi
	}
}

// maskBlock copies its input, except that it writes False for the first few ticks.
// Their number may be negative, or more than the block has.
func maskBlock(masked int64, in, out column) {
	out.copyFrom(in)
	masked = min(max(masked, 0), int64(out.len()))
	out.first(int(masked)).fill(surelyFalse)
}

// andAll returns the "and" of all ticks of a column, which is their least margin.
func andAll(in column) margin {
	all := surelyTrue
	lo, negHi := in.split(in.len())
	for i := range lo {
		all = all.and(margin{lo: lo[i], negHi: negHi[i]})
	}
	return all
}

// orAll returns the "or" of all ticks of a column, which is their greatest margin.
func orAll(in column) margin { return andAll(in.not()).not() }
