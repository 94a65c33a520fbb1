package margin

// window is the or of its last n inputs, by van Herk's method. The inputs are
// cut into blocks of n, so the last n are a suffix of one block and a prefix of
// the next. Prefixes are joined as they come, suffixes when a block is whole.
type window struct {
	in            wire
	block         tape[bound] // the inputs before next, the last block's suffixes from there on, and a blank
	prefix, saved bound
	out           bound
}

func (n *window) step(int64) {
	in, cells, i := n.in.read(), n.block.cells, n.block.next
	cells[i], n.prefix = in, n.prefix.or(in)
	n.out = cells[i+1].or(n.prefix)
	if n.block.next++; n.block.next < len(cells)-1 {
		return
	}
	for suffix := surelyNot; i > 0; i-- {
		suffix = cells[i].or(suffix)
		cells[i] = suffix
	}
	n.block.next, n.prefix = 0, surelyNot
}

func (n *window) reset()           { n.block.rewind(surelyNot); n.prefix = surelyNot }
func (n *window) save(steps int64) { n.block.save(steps); n.saved = n.prefix }
func (n *window) restore()         { n.block.restore(); n.prefix = n.saved }
