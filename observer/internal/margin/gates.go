package margin

func andBlock(left, right, out column) {
	n := out.len()
	left, right, out = left.first(n), right.first(n), out.first(n)
	for i := range n {
		out.set(i, left.at(i).and(right.at(i)))
	}
}

// startBlock gives False for so many early ticks, and then its input.
func startBlock(early int64, in, out column) {
	copy(out.yes, in.yes)
	copy(out.no, in.no)
	out.first(int(min(max(early, 0), int64(out.len())))).fill(surelyNot)
}

// least returns the and of a column.
func least(in column) bound {
	all, n := surely, in.len()
	in = in.first(n)
	for i := range n {
		all = all.and(in.at(i))
	}
	return all
}

// greatest returns the or of a column.
func greatest(in column) bound {
	negated := least(in.not())
	return bound{negated.no, negated.yes}
}
