package future

// A gate is and or or. One operand is enough to give it the dominant verdict,
// falses for and, while the other verdict takes both.
type gate struct {
	left, right *timeline
	dominant    word
	out         timeline
}

// step makes a gate a node. The engine does the same without the call.
func (n *gate) step(int64) {
	if n.stepHead() {
		n.stepLate()
	}
}

// stepHead reports whether there are late changes too.
func (n *gate) stepHead() bool {
	n.out.begin()
	n.out.head.word = n.join(n.left.head.word, n.right.head.word)
	return len(n.left.late)|len(n.right.late) != 0
}

func (n *gate) stepLate() {
	for _, c := range n.left.late {
		n.out.put(change{c.k, n.join(c.fresh, n.right.at(c.k).word)})
	}
	for _, c := range n.right.late {
		n.out.put(change{c.k, n.join(c.fresh, n.left.at(c.k).word)})
	}
}

func (n *gate) join(l, r word) word { return l&r | (l|r)&n.dominant }

func (n *gate) reset() {}

// not is needed only where a sub-formula cannot be built negated, or is read both ways.
type not struct {
	in  *timeline
	out timeline
}

func (n *not) step(int64) {
	n.out.begin()
	n.out.head.word = n.in.head.not()
	for _, c := range n.in.late {
		n.out.put(change{c.k, c.fresh.not()})
	}
}

func (n *not) reset() {}
