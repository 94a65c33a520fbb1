package robustness

func andBlock(left, right, out column) {
	yes, no := out.halves(out.len())
	leftYes, leftNo := left.halves(len(yes))
	rightYes, rightNo := right.halves(len(yes))
	for i := range yes {
		b := bound{leftYes[i], leftNo[i]}.and(bound{rightYes[i], rightNo[i]})
		yes[i], no[i] = b.yes, b.no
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
	all := surely
	yes, no := in.halves(in.len())
	for i := range yes {
		all = all.and(bound{yes[i], no[i]})
	}
	return all
}

// greatest returns the or of a column.
func greatest(in column) bound {
	negated := least(in.not())
	return bound{negated.no, negated.yes}
}
