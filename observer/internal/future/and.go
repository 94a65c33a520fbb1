package future

// and is True at the ticks where both operands are, and False where either is.
type and struct {
	left, right, out timeline
}

func (n *and) step(int64) {
	n.out.clear()
	n.out.yes.head.bits = n.left.yes.head.bits & n.right.yes.head.bits
	n.out.no.head.bits = n.left.no.head.bits | n.right.no.head.bits
	for _, k := range n.left.words {
		n.update(k)
	}
	for _, k := range n.right.words {
		n.update(k)
	}
}

func (n *and) update(k int64) {
	n.out.put(k, n.left.yes.at(k).bits&n.right.yes.at(k).bits, n.left.no.at(k).bits|n.right.no.at(k).bits)
}
